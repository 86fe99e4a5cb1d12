/** Formats 12345 as "12,345". Loading Intl would take longer than solving a small garden. */
export function grouped(value: number): string {
	return String(value).replaceAll(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, one: string, many = `${one}s`): string {
	return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function leafCount(leaves: number): string {
	return counted(leaves, 'leaf', 'leaves');
}

/** Escapes control and text-direction characters, so that a terminal displays them and does not interpret them. */
export function printable(text: string): string {
	return text.replaceAll(/[\p{Cc}\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu, character => {
		const code = character.charCodeAt(0);
		return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
	});
}

/** The start of some text, in quotes, for a message. */
export function quoted(text: string, longest = 24): string {
	return `"${printable(text.length > longest ? `${text.slice(0, longest)}...` : text)}"`;
}

/** Quotes a character for a message, and adds its code point unless it is visible ASCII. */
export function named(character: string): string {
	const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
	return /[!-~]/.test(character) ? `"${character}"` : `${quoted(character)} (${code})`;
}

/** The percentage is rounded down, so that 100.0% appears only when `part` reaches `whole`. */
export function percentOf(part: number, whole: number): string {
	return `${(whole === 0 ? 100 : Math.floor((1000 * part) / whole) / 10).toFixed(1)}%`;
}

const MOST_LISTED = 10;

/** Formats "a, b and c". A long list is cut to its first items and a count of the others. */
export function listed(items: string[], conjunction: 'and' | 'or'): string {
	const shown = items.slice(0, MOST_LISTED);
	const last = items.length > MOST_LISTED ? `${grouped(items.length - MOST_LISTED)} more` : (shown.pop() ?? '');
	return shown.length === 0 ? last : `${shown.join(', ')} ${conjunction} ${last}`;
}
