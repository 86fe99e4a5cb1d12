// Packs a maze into one bit per cell, so that many mazes fit in memory.
import {EACH_BYTE, wordsOf} from './bytes.js';
import {type Garden, OPEN} from './garden.js';
import {Maze} from './maze.js';

const OPEN_BIT = Math.log2(OPEN);

/** Packs each eight 32-bit words, of four cells each, into one: the i-th of them supplies bit i of each byte. */
export function packMaze(cells: Uint8Array): Int32Array {
	const words = wordsOf(cells);
	const packed = new Int32Array(Math.ceil(words.length / 8));
	for (let index = 0; index < words.length; index++) {
		packed[index >> 3] |= ((words[index] >> OPEN_BIT) & EACH_BYTE) << (index & 7);
	}

	return packed;
}

export function unpackMaze(garden: Garden, packed: Int32Array): Maze {
	const {stride} = garden;
	// The buffer has a spare row at either end, so that reading any cell's four neighbours stays in bounds.
	const open = new DataView(new ArrayBuffer(garden.cells.length + 2 * stride));
	const cells = garden.cells.slice();
	const words = wordsOf(cells);
	for (let index = 0; index < words.length; index++) {
		open.setInt32(stride + 4 * index, (packed[index >> 3] >> (index & 7)) & EACH_BYTE, true);
	}

	const at = (place: number): number => open.getInt32(place, true);
	for (let index = 0, place = stride; index < words.length; index++, place += 4) {
		words[index] += (at(place) << OPEN_BIT) + at(place - stride) + at(place - 1) + at(place + 1) + at(place + stride);
	}

	for (let cell = 4 * words.length; cell < cells.length; cell++) cells[cell] += open.getUint8(cell);
	return Maze.from(garden, cells);
}
