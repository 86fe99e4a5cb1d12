import {createHash} from 'node:crypto';

const SAMPLED_CELLS = 256;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A little that stands for a maze's text: a digest of it all, and its characters at places that are spread evenly. */
export type MazePrint = {digest: string; sample: string};

export function digestOf(text: string | Uint8Array): string {
	return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

export function printOf(text: string): MazePrint {
	const placeOf = (index: number): number => Math.floor(((index * GOLDEN_RATIO) % 1) * text.length);
	return {
		digest: digestOf(text),
		sample: Array.from({length: SAMPLED_CELLS}, (_, index) => text[placeOf(index)]).join(''),
	};
}

/** About the share of the free cells in which two mazes of one garden differ. */
export function distanceBetween(first: MazePrint, second: MazePrint): number {
	const free = [...first.sample].flatMap((cell, index) =>
		'.X'.includes(cell) ? Number(cell !== second.sample[index]) : [],
	);
	return free.filter(Boolean).length / Math.max(free.length, 1);
}
