// Scans of a whole grid, four cells (one 32-bit word) at a time, since they dominate the time to reach k leaves on a
// large garden. Bytes after the last whole word can be skipped, since they belong to the grid's border of rock.
import {DEGREE, LEAF, OPEN, ROCK} from './garden.js';

export const EACH_BYTE = 0x01_01_01_01;

export function wordsOf(cells: Uint8Array): Int32Array {
	return new Int32Array(cells.buffer, cells.byteOffset, cells.length >> 2);
}

/** 1 in each byte of `word` that equals `value` under `mask`, and 0 in the others. The mask is below 128. */
function matches(word: number, mask: number, value: number): number {
	const differences = (word & Math.imul(mask, EACH_BYTE)) ^ Math.imul(value, EACH_BYTE);
	return (~(differences + 0x7f_7f_7f_7f) >> 7) & EACH_BYTE;
}

function select(cells: Uint8Array, mask: number, value: number): Uint8Array {
	const selected = new Uint8Array(cells.length);
	const [from, to] = [wordsOf(cells), wordsOf(selected)];
	for (let index = 0; index < from.length; index++) to[index] = matches(from[index], mask, value);
	return selected;
}

/** 1 for each open cell, and 0 for the rest. */
export function selectOpen(cells: Uint8Array): Uint8Array {
	return select(cells, OPEN, OPEN);
}

/** 1 for each cell that is not rock, and 0 for the rest. */
export function selectFree(cells: Uint8Array): Uint8Array {
	return select(cells, ROCK, 0);
}

export function haveSameRocks(cells: Uint8Array, others: Uint8Array): boolean {
	const [words, otherWords] = [wordsOf(cells), wordsOf(others)];
	let differences = 0;
	for (let index = 0; index < words.length; index++) differences |= words[index] ^ otherWords[index];
	return (differences & (ROCK * EACH_BYTE)) === 0;
}

/** Maps each cell to the byte that `codes` gives for its kind. */
export function encode(cells: Uint8Array, codes: {bush: number; open: number; rock: number}): Uint8Array {
	const encoded = new Uint8Array(cells.length);
	const [from, to] = [wordsOf(cells), wordsOf(encoded)];
	const {bush, open, rock} = codes;
	for (let index = 0; index < from.length; index++) {
		const isOpen = matches(from[index], ROCK | OPEN, OPEN);
		const isRock = matches(from[index], ROCK, ROCK);
		to[index] = Math.imul(isOpen, open) | Math.imul(isRock, rock) | Math.imul(EACH_BYTE ^ isOpen ^ isRock, bush);
	}

	return encoded;
}

export function countCells(cells: Uint8Array): {open: number; leaves: number; edges: number} {
	const words = wordsOf(cells);
	let open = 0;
	let leaves = 0;
	let ends = 0;
	for (let index = 0; index < words.length; index++) {
		// Multiplying by `EACH_BYTE` sums a word's four bytes into its top byte.
		const isOpen = matches(words[index], OPEN, OPEN);
		open += Math.imul(isOpen, EACH_BYTE) >> 24;
		ends += Math.imul(words[index] & (isOpen * DEGREE), EACH_BYTE) >> 24;
		leaves += Math.imul(matches(words[index], ROCK | OPEN | DEGREE, LEAF), EACH_BYTE) >> 24;
	}

	return {open, leaves, edges: ends / 2};
}
