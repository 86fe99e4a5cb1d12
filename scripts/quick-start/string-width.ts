// Stands in for string-width in the bundle. The real one builds its patterns of emoji as it loads, so that is put off.
import type {Options} from 'string-width';
import {isNarrow} from '../../source/ui/terminal/narrow.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a style begins with one.
const STYLES = /\u001b\[[\d;]*m/g;

export default function stringWidth(text: string, options?: Options): number {
	const plain = text.replaceAll(STYLES, '');
	return !options && isNarrow(plain) ? plain.length : require('string-width').default(text, options);
}
