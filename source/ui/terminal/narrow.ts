/** Latin, punctuation, arrows, box drawing, Braille, and our star, pointer, tick and cross. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u017f\u2010-\u2027\u2190-\u21ff\u2500-\u25fc\u2800-\u28ff★❯✔✖]*$/;

/** Whether every character of some text is one narrow glyph, so that it can be measured without Unicode's tables. */
export function isNarrow(text: string): boolean {
	return NARROW.test(text);
}
