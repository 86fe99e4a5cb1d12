// Which of a program's runs had luck of their own. One that ignores the seed, or takes the clock's seconds, repeats
// itself.
import {distanceBetween, type MazePrint} from '../../../files/maze-print.js';
import {mean} from '../statistics.js';

/** Mazes that differ in this share of their cells have grown from different luck. Random ones differ in about 45%. */
const UNRELATED = 0.2;

/** A valid run, and the print of its maze if that is known. */
export type Draw = {seed: number; leaves: number; print?: MazePrint};
/** One garden's runs on each side, in the order of their seeds. Neither is empty. */
export type Sides = {before: Draw[]; now: Draw[]};

export const leavesIn = (draws: Draw[]): number[] => draws.map(({leaves}) => leaves);

/** Mazes that are no longer at hand are taken to be the same if their leaves are. */
export function isSameMaze(first: Draw, second: Draw): boolean {
	return first.print && second.print ? first.print.digest === second.print.digest : first.leaves === second.leaves;
}

/**
 * Makes one draw of seeds in a row that gave the same maze. A program that works until a deadline repeats itself only
 * nearly, which shows if its mazes are much more like each other than like those of the other side.
 */
export function withoutRepeats({before, now}: Sides): Sides {
	const distanceOf = (first: Draw, second: Draw): number =>
		first.print && second.print ? distanceBetween(first.print, second.print) : Number.NaN;
	const apart = mean(now.map((draw, index) => distanceOf(draw, before[index % before.length])));
	const isRepeat = (first: Draw, second: Draw): boolean =>
		isSameMaze(first, second) || (apart > UNRELATED && distanceOf(first, second) < apart / 2);
	const merged = (draws: Draw[]): Draw[] => {
		const starts = [...draws.keys()].filter(index => index === 0 || !isRepeat(draws[index - 1], draws[index]));
		return starts.map((start, index) => ({
			...draws[start],
			leaves: mean(leavesIn(draws.slice(start, starts[index + 1]))),
		}));
	};

	return {before: merged(before), now: merged(now)};
}
