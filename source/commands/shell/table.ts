import stringWidth from 'string-width';
import {printable} from '../../basics/words.js';

/** The width of the widest text, in terminal columns. A Chinese character takes two. */
export function widestOf(texts: string[]): number {
	return texts.reduce((widest, text) => Math.max(widest, stringWidth(printable(text))), 0);
}

export function paddingOf(text: string, width: number): string {
	return ' '.repeat(Math.max(0, width - widestOf([text])));
}

/** Lays rows out in columns. The first and the last are aligned left, and those between, being numbers, right. */
export function formatTable(rows: string[][]): string {
	const widths = rows[0].map((_, column) => widestOf(rows.map(row => row[column])));
	const pad = (text: string, column: number): string => {
		const padding = paddingOf(text, widths[column]);
		return column === 0 || column === widths.length - 1 ? text + padding : padding + text;
	};

	return rows.map(row => printable(row.map(pad).join('  ')).trimEnd()).join('\n');
}
