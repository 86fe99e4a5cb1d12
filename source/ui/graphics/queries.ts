// The escape sequences that ask a terminal about graphics, and the patterns of its replies.
import {CSI, OSC, STRING_END} from '../terminal/ansi.js';

const QUERIES = {
	name: [`${CSI}>0q`, /^P>\|([ -~]+)/],
	features: [`${CSI}c`, /^\[\?([\d;]*)c$/],
	model: [`${CSI}>c`, /^\[>([\d;]*)c$/],
	/** The height and the width of a character, in pixels. */
	character: [`${CSI}16t`, /^\[6;([\d;]*)t$/],
	/** The height and the width of the whole screen, in pixels. */
	window: [`${CSI}14t`, /^\[4;([\d;]*)t$/],
	/** The height and the width of a character in points, and the pixels to a point. Only iTerm2 is asked this. */
	points: [`${OSC}1337;ReportCellSize${STRING_END}`, /^]1337;ReportCellSize=([\d.;]*)/],
	/** The width and the height of the largest sixel picture. Kitty logs an error for this question and the next. */
	largest: [`${CSI}?2;1;0S`, /^\[\?2;0;([\d;]*)S$/],
	colors: [`${CSI}?1;1;0S`, /^\[\?1;0;([\d;]*)S$/],
	/** The cursor's line and column, counted from 1. */
	cursor: [`${CSI}6n`, /^\[([\d;]*)R$/],
} satisfies Record<string, [text: string, answer: RegExp]>;

const LONGEST_NAME = 40;

export type TerminalQuery = keyof typeof QUERIES;

export function queryText(...queries: TerminalQuery[]): string {
	return queries.map(query => QUERIES[query][0]).join('');
}

/** The numbers in each reply to a query. */
export function repliesTo(query: TerminalQuery, replies: string[]): number[][] {
	return replies.flatMap(reply => QUERIES[query][1].exec(reply)?.[1] ?? []).map(text => text.split(';').map(Number));
}

export function replyTo(query: TerminalQuery, replies: string[]): number[] {
	return repliesTo(query, replies)[0] ?? [];
}

export function nameIn(replies: string[]): string | undefined {
	return replies.flatMap(reply => QUERIES.name[1].exec(reply)?.[1] ?? [])[0]?.slice(0, LONGEST_NAME);
}
