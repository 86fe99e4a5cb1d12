// The bundle measures and cuts narrow text without Unicode's tables. These hold its stand-ins against the real things.
import fc from 'fast-check';
import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {Segmenter} from '../../scripts/quick-start/segmenter.js';
import quickWidth from '../../scripts/quick-start/string-width.js';
import {isNarrow} from '../../source/ui/terminal/narrow.js';

const NARROW = Array.from({length: 0x1_00_00}, (_, code) => String.fromCharCode(code)).filter(isNarrow);
const OTHERS = ['\u001b[1m', '\u001b[38;5;22m', '庭', '🌳', '\u0301', '\ufe0f', '\u200d', '\r\n'];
const texts = fc.string({
	unit: fc.oneof({weight: 9, arbitrary: fc.constantFrom(...NARROW)}, fc.constantFrom(...OTHERS)),
});

test('every character that is called narrow is a glyph of its own, one column wide', () => {
	expect(NARROW.filter(character => stringWidth(`a${character}${character}`) !== 3)).toEqual([]);
});

test('the stand-in for string-width gives the same widths', () => {
	fc.assert(fc.property(texts, text => quickWidth(text) === stringWidth(text)));
});

test('the stand-in for Intl.Segmenter gives the same graphemes, in a row and by their places', () => {
	const read = (segmenter, text) => {
		const segments = segmenter.segment(text);
		const byPlace = Array.from({length: text.length + 1}, (_, index) => segments.containing(index));
		return [...segments, ...byPlace].map(found => [found?.segment, found?.index]);
	};

	fc.assert(
		fc.property(texts, text => void expect(read(new Segmenter(), text)).toEqual(read(new Intl.Segmenter(), text))),
	);
});
