import {fileURLToPath} from 'node:url';

/** The path of a file in `runtime/`. This module's folder is a sibling of `runtime/`, bundled or not. */
export function runtimeFile(name: string): string {
	return fileURLToPath(new URL(`../runtime/${name}`, import.meta.url));
}
