// The size of a terminal's characters, in pixels. On some terminals that is not a whole number.
import type {Size} from '../../basics/geometry.js';
import {CSI, moveTo} from '../terminal/ansi.js';
import type {Terminal} from '../terminal/terminal.js';
import type {SizeSource} from './known-terminals.js';
import {queryText, repliesTo, replyTo, type TerminalQuery} from './queries.js';
import {transparentSixel} from './sixel.js';

const SIDE = {least: 3, most: 160};
const SIDES = Array.from({length: SIDE.most - SIDE.least + 1}, (_, at) => SIDE.least + at);
/** The sizes of the transparent pictures that measure the font, as shares of the largest that the terminal allows. */
const TRIALS = [0.9, 0.83, 0.74, 0.61];
/** The private mode in which a sixel picture leaves the cursor just right of its last line. */
const CURSOR_BESIDE = `${CSI}?8452`;
/** A fractional size is rounded down to a multiple of this step, which floating point multiplies exactly. */
const FINEST = 1 / 1024;

type Reader = (replies: string[], screen: Size) => Size | undefined;

const usable = (size: Size): Size | undefined =>
	[size.width, size.height].every(side => side >= SIDE.least && side <= SIDE.most) ? size : undefined;
const roundedDown = (side: number): number => Math.floor(side / FINEST) * FINEST;

function ofCharacter(replies: string[]): Size | undefined {
	const [height, width] = replyTo('character', replies);
	return usable({width, height});
}

/** The size of a character in a pixel area that `screen` fills, if that comes to whole pixels. */
function dividedEvenly({width, height}: Size, screen: Size): Size | undefined {
	const isEven = width % screen.width === 0 && height % screen.height === 0;
	return isEven ? usable({width: width / screen.width, height: height / screen.height}) : undefined;
}

function windowIn(replies: string[]): Size {
	const [height, width] = replyTo('window', replies);
	return {width, height};
}

/** For each source of the font size, the queries to send and how to read the size from the replies. */
export const SIZE_SOURCES: Record<SizeSource, {queries: TerminalQuery[]; read: Reader}> = {
	/** Uses the character size that the terminal reports. Without one, divides the window by its columns and lines. */
	character: {
		queries: ['character', 'window'],
		read: (replies, screen) => ofCharacter(replies) ?? dividedEvenly(windowIn(replies), screen),
	},
	/**
	 * The reported size of a character, unless the window's size contradicts it. Then either the window has a margin or
	 * the character's size was rounded, and there is no way to know which.
	 */
	agreement: {
		queries: ['character', 'window'],
		read(replies, screen) {
			const [stated, window] = [ofCharacter(replies), windowIn(replies)];
			if (!(window.width > 0)) return stated;
			const divided = dividedEvenly(window, screen);
			return !stated || (stated.width === divided?.width && stated.height === divided.height) ? divided : undefined;
		},
	},
	/**
	 * The window divided by its columns and lines. The window's size is itself rounded, so half a pixel is taken off: a
	 * picture that was even slightly too large would cover a whole further line or column.
	 */
	window: {
		queries: ['window'],
		read(replies, screen) {
			const window = windowIn(replies);
			const sideOf = (axis: keyof Size): number =>
				roundedDown((window[axis] - (window[axis] % screen[axis] === 0 ? 0 : 0.5)) / screen[axis]);
			return usable({width: sideOf('width'), height: sideOf('height')});
		},
	},
	/** Divides the largest allowed sixel picture by the columns and lines. On some terminals it is the window's size. */
	sixelArea: {
		queries: ['largest'],
		read(replies, screen) {
			const [width, height] = replyTo('largest', replies);
			return dividedEvenly({width, height}, screen);
		},
	},
	/** The size in points, times the scale of the display. */
	points: {
		queries: ['points'],
		read(replies) {
			const [height, width, scale] = replyTo('points', replies);
			return usable({width: roundedDown(width * scale), height: roundedDown(height * scale)});
		},
	},
};

/**
 * xterm, as most systems set it up, reports only its `largest` picture: the window, but at most 1,000 pixels a side. So
 * its font is measured by sending a few transparent pictures and asking how far each has moved the cursor.
 */
export async function measuredFontSize(replies: string[], terminal: Terminal): Promise<Size | undefined> {
	const [width, height] = replyTo('largest', replies);
	const hasReportedSize = replyTo('character', replies).length + replyTo('window', replies).length > 0;
	if (hasReportedSize || !(width > 0 && height > 0)) return undefined;
	const trials = TRIALS.map(share => ({width: Math.ceil(share * width), height: Math.ceil(share * height)}));
	const text = trials.map(size => moveTo(0, 0) + transparentSixel(size) + queryText('cursor')).join('');
	const places = repliesTo('cursor', (await terminal.ask(`${CURSOR_BESIDE}h${text}${CURSOR_BESIDE}l`)) ?? []);
	const covered = places.map(([line, column]) => ({width: column - 1, height: line}));
	const sideOf = (axis: keyof Size, largest: number): number | undefined => {
		const sides = SIDES.filter(side =>
			trials.every((size, at) => Math.ceil(size[axis] / side) === covered[at]?.[axis]),
		);
		return sides.length === 1 ? sides[0] : sides.find(side => side * terminal[axis] === largest);
	};

	const [across, down] = [sideOf('width', width), sideOf('height', height)];
	return across && down ? {width: across, height: down} : undefined;
}
