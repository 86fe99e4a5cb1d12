// Compiles the kernel and wraps its bytes in a module, so that the solver needs no file access to load it.
import {writeFileSync} from 'node:fs';
import {fileURLToPath} from 'node:url';
import asc from 'assemblyscript/asc';

const here = fileURLToPath(new URL('.', import.meta.url));
const flags =
	'-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112 --debug --outFile kernel.wasm'.split(
		' ',
	);
let binary;
const {error} = await asc.main(['index.ts', '--baseDir', here, ...flags], {
	stderr: process.stderr,
	writeFile(_name, contents) {
		binary = contents;
	},
});
if (error) throw error;

const source = `export const kernelBase64: string = '${Buffer.from(binary).toString('base64')}';\n`;
writeFileSync(new URL('../strips/kernel.generated.ts', import.meta.url), source);
