import {printable} from '../../basics/words.js';

/** Lays rows out in columns. The first and the last are aligned left, and those between, being numbers, right. */
export function formatTable(rows: string[][]): string {
	const cells = rows.map(row => row.map(printable));
	const widths = cells[0].map((_, column) => Math.max(...cells.map(row => row[column].length)));
	const pad = (text: string, column: number): string =>
		column === 0 || column === widths.length - 1 ? text.padEnd(widths[column]) : text.padStart(widths[column]);
	return cells.map(row => row.map(pad).join('  ').trimEnd()).join('\n');
}
