// Stands in for string-width in the bundle. The real one builds its patterns of emoji as it loads, so that is put off.
import type {Options} from 'string-width';
import {isNarrow} from '../../source/ui/terminal/narrow.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a style begins with one.
const STYLES = /\u001b\[[\d;]*m/g;

export default function stringWidth(text: string, options?: Options): number {
	const plain = text.replaceAll(STYLES, '');
	if (!options && isNarrow(plain)) return plain.length;
	return (require('string-width') as typeof import('string-width')).default(text, options);
}
