import stringWidth from 'string-width';
import {grouped, percentOf, printable} from '../basics/words.js';
import {type ScorableMaze, validLeavesOf} from './model/candidate.js';
import {isNarrow} from './terminal/narrow.js';
import type {Theme} from './theme.js';

/** Makes text safe to show: no control characters, and only ASCII if the theme is ASCII. */
export function safeText(text: string, {symbols}: Theme): string {
	const safe = printable(text);
	return symbols.isAscii ? safe.replaceAll(/[^ -~]/gu, '?') : safe;
}

/** Applies `safeText`, and cuts the result to at most `width` columns, with an ellipsis at the cut. */
export function clipped(text: string, width: number, theme: Theme, keep: 'start' | 'end' = 'start'): string {
	const whole = safeText(text, theme);
	if (widthOf(whole) <= width) return whole;
	const characters = keep === 'start' ? [...whole].slice(0, width) : [...whole].slice(-width);
	while (characters.length > 0 && widthOf(characters.join('')) >= width)
		characters.splice(keep === 'start' ? -1 : 0, 1);
	const {ellipsis} = theme.symbols;
	return keep === 'start' ? characters.join('') + ellipsis : ellipsis + characters.join('');
}

/** Applies `safeText`, and cuts or pads the result to exactly `width` columns. */
export function fitted(text: string, width: number, theme: Theme, keep: 'start' | 'end' = 'start'): string {
	const part = clipped(text, width, theme, keep);
	return part + ' '.repeat(Math.max(0, width - widthOf(part)));
}

/** Applies `safeText`, and cuts the result into at most `most` rows of `width` columns. */
export function wrapped(text: string, width: number, most: number, theme: Theme): string[] {
	const rows = [''];
	let used = 0;
	for (const character of safeText(text.slice(0, width * most), theme)) {
		used += widthOf(character);
		if (used > width) used = widthOf(character);
		if (used === widthOf(character) && rows.at(-1) !== '') rows.push(character);
		else rows[rows.length - 1] += character;
	}

	return rows.slice(0, most);
}

/** Applies `safeText`, and breaks the result between words into at least one and at most `most` lines. */
export function wordWrapped(text: string, width: number, most: number, theme: Theme): string[] {
	const lines = [''];
	for (const word of safeText(text, theme).split(' ')) {
		const joined = `${lines.at(-1)} ${word}`.trimStart();
		if (widthOf(joined) <= width || lines.length === most || lines.at(-1) === '') lines[lines.length - 1] = joined;
		else lines.push(word);
	}

	return lines.map(line => clipped(line, width, theme, line.includes(' ') ? 'start' : 'end'));
}

export function widthOf(text: string): number {
	return isNarrow(text) ? text.length : stringWidth(text);
}

export function duration(seconds: number): string {
	if (seconds < 60) return `${seconds.toFixed(1)} s`;
	return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

/** The maze's number of leaves, as text. If the judge would not accept it: "invalid", "refused", or "-" for no maze. */
export function leavesText(scorable: ScorableMaze, write = grouped): string {
	if (validLeavesOf(scorable) >= 0) return write(scorable.leaves);
	return scorable.treeError ? 'invalid' : scorable.formatError ? 'refused' : '-';
}

export function percentOfK(leaves: number, k: number): string {
	return k === 0 ? '' : `${percentOf(leaves, k)} of k`;
}

/** The slice of a list that fits in `room` lines and includes the item at `cursor`. */
export function visibleSlice<Item>(items: Item[], cursor: number, room: number): {shown: Item[]; first: number} {
	const first = Math.max(0, Math.min(cursor - (room >> 1), items.length - room));
	return {shown: items.slice(first, first + room), first};
}
