import {firstBytesOf} from './paths.js';

/** Whether a file begins as a garden or a maze. Unlike `sniffGridKind`, this is synchronous and tolerates no damage. */
export function gridKindOf(file: string): 'garden' | 'maze' | undefined {
	const [, header, rows] = /^([\d ]+\r?\n)?([.#X][.#X\r\n]*)$/.exec(firstBytesOf(file)) ?? [];
	if (rows === undefined) return undefined;
	return header === undefined || rows.includes('X') ? 'maze' : 'garden';
}
