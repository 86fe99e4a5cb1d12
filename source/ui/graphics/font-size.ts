// The size of a terminal's characters, in pixels.
import type {Size} from '../../basics/geometry.js';
import {CSI, moveTo} from '../terminal/ansi.js';
import type {Terminal} from '../terminal/terminal.js';
import {answersTo, answerTo, textOf} from './questions.js';
import {clearSixel} from './sixel.js';

const SIDE = {least: 3, most: 160};
const SIDES = Array.from({length: SIDE.most - SIDE.least + 1}, (_, at) => SIDE.least + at);
/** The sizes of the trial pictures, as shares of the largest. */
const TRIALS = [0.9, 0.83, 0.74, 0.61];
/** While this mode is set, a sixel picture leaves the cursor just right of its last line. */
const CURSOR_BESIDE = `${CSI}?8452`;

/** The size that is told in the answers to `character` or `window`. */
export function toldFontSize(replies: string[], screen: Size): Size | undefined {
	const [own, window] = [answerTo('character', replies), answerTo('window', replies)];
	const sizes = [
		{width: own[1], height: own[0]},
		{width: Math.floor(window[1] / screen.width), height: Math.floor(window[0] / screen.height)},
	];
	return sizes.find(({width, height}) => SIDES.includes(width) && SIDES.includes(height));
}

/**
 * xterm, as most systems set it up, tells only its `largest` picture: the window, but at most 1,000 pixels a side. So it
 * is sent a few pictures that are wholly clear, and asked how far each has moved the cursor.
 */
export async function measuredFontSize(replies: string[], terminal: Terminal): Promise<Size | undefined> {
	const [width, height] = answerTo('largest', replies);
	if (!(width > 0 && height > 0)) return undefined;
	const trials = TRIALS.map(share => ({width: Math.ceil(share * width), height: Math.ceil(share * height)}));
	const text = trials.map(size => moveTo(0, 0) + clearSixel(size) + textOf('cursor')).join('');
	const places = answersTo('cursor', (await terminal.ask(`${CURSOR_BESIDE}h${text}${CURSOR_BESIDE}l`)) ?? []);
	const covered = places.map(([line, column]) => ({width: column - 1, height: line}));
	const sideOf = (way: keyof Size, largest: number): number | undefined => {
		const sides = SIDES.filter(side => trials.every((size, at) => Math.ceil(size[way] / side) === covered[at]?.[way]));
		return sides.length === 1 ? sides[0] : sides.find(side => side * terminal[way] === largest);
	};

	const [across, down] = [sideOf('width', width), sideOf('height', height)];
	return across && down ? {width: across, height: down} : undefined;
}
