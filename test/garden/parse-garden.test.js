import fc from 'fast-check';
import {expect, test} from 'vitest';
import {GardenReader} from '../../source/garden/parse-garden.js';
import {formatGarden, ParseError, parseGarden} from '../../source/index.js';
import {anyGarden, EXAMPLE, EXAMPLE_MAZE, lines} from '../helpers/gardens.js';

const utf16 = text => Buffer.from(text, 'utf16le');
const latin1 = text => Buffer.from(text, 'latin1');

const FORMS = {
	'a byte-order mark': `\ufeff${EXAMPLE}`,
	"PowerShell's UTF-16": utf16(`\ufeff${EXAMPLE.replaceAll('\n', '\r\n')}`),
	'big-endian UTF-16': utf16(`\ufeff${EXAMPLE}`).swap16(),
	'UTF-16 with no mark': utf16(EXAMPLE),
	CRLF: EXAMPLE.replaceAll('\n', '\r\n'),
	CR: EXAMPLE.replaceAll('\n', '\r'),
	'no final newline': EXAMPLE.trimEnd(),
	'blank lines': `\n \n${EXAMPLE.replaceAll('\n', '\n\n')}`,
	'indentation and trailing spaces': EXAMPLE.replaceAll(/^(.+)$/gm, '  \t$1  '),
	'tabs in the header': EXAMPLE.replaceAll(' ', '\t'),
	'no-break spaces': EXAMPLE.replaceAll(' ', '\u00a0'),
	'no-break spaces in Latin-1': latin1(EXAMPLE.replaceAll(' ', '\u00a0')),
	'a title': `# Garden 3 of 10\n${EXAMPLE}`,
	'a title in Persian': `نوروز\n${EXAMPLE}`,
	'a title in Latin-1 above UTF-8': Buffer.concat([
		latin1('Jardim de João\n'),
		Buffer.from(EXAMPLE.replaceAll('...', '…')),
	]),
	'a title in Shift JIS': Buffer.concat([Buffer.from([0x92, 0xeb, 0x89, 0x80, 0x0a]), Buffer.from(EXAMPLE)]),
	'a Markdown fence': `Example:\n\`\`\`text\n${EXAMPLE}\`\`\`\n`,
	'spaces between cells': EXAMPLE.replaceAll(/[.#]/g, '$& '),
	'an ellipsis': EXAMPLE.replaceAll('...', '…'),
	"Windows' ellipsis": latin1(EXAMPLE.replaceAll('...', '\u0085')),
	"DOS's end-of-file mark": `${EXAMPLE}\u001a`,
};

test.each(Object.entries(FORMS))('reads a garden with %s, whole or a byte at a time', (_, form) => {
	const bytes = Buffer.from(form);
	const reader = new GardenReader();
	for (const byte of bytes) reader.push(Uint8Array.of(byte));
	expect([parseGarden(form), parseGarden(bytes), reader.end()].map(formatGarden)).toEqual([EXAMPLE, EXAMPLE, EXAMPLE]);
});

test.each([
	[EXAMPLE.replace('.#..#', '.#...#'), 'line 3, column 6: row 2 has 6 cells; expected 5'],
	[EXAMPLE.replace('.#..#', '  . # . .'), 'line 3, column 10: row 2 has 4 cells; expected 5'],
	[EXAMPLE.replace('.#..#\n', ''), 'line 5, column 1: the file ends after 3 rows; expected 4'],
	['4 5 5\n', 'line 2, column 1: the file ends after 0 rows; expected 4'],
	[`${EXAMPLE}.....\n`, 'line 6, column 1: extra row; expected only 4 rows'],
	[EXAMPLE + EXAMPLE, 'line 6, column 1: text after the last row'],
	[
		EXAMPLE.replace('4 5', '5 4'),
		'line 1, column 1: m and n look swapped: the garden has 4 rows of 5 cells; expected "4 5 5"',
	],
	[lines('2 3 1', '..', '..', '..'), 'line 1, column 1: m and n look swapped'],
	[EXAMPLE.replace('4 5 5', '4 5'), 'line 1, column 4: found no k; expected the header'],
	[`Title\n${EXAMPLE.replace('4 5 5', '4 5 1,338')}`, 'line 2, column 5: found "1,338"'],
	[EXAMPLE.replace('4 5 5', '4 5 5 5'), 'line 1, column 7: found "5"'],
	[EXAMPLE.replace('4 5 5', '4 -5 5'), 'line 1, column 3: found "-5"'],
	[EXAMPLE.replace('4 5 5', '0 5 5'), 'line 1, column 1: m is "0"; expected 1 to 4096'],
	['1 4097 5\n', 'line 1, column 3: n is "4097"; expected 1 to 4096'],
	[EXAMPLE.replace('4 5 5\n', ''), 'line 1, column 1: found "....#"; expected the header'],
	[EXAMPLE.replace('...#.', '…o.'), 'line 4, column 2: unknown character "o"; expected "." or "#"'],
	[EXAMPLE_MAZE, 'line 1, column 1: this is a maze, not a garden'],
	[`4 5 5\n${EXAMPLE_MAZE}`, 'line 2, column 2: found the bush "X"'],
	[' \n', 'line 1, column 1: the file is empty'],
	[Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'this is a binary file'],
])('refuses %j with a place and a cause', (text, message) => {
	expect(() => parseGarden(text)).toThrow(message);
});

test.each([['y\n'], ['\n'], ['\0'], ['.'], ['4 5 5\n'], ['.....\n']])(
	'refuses endless %j, with or without a header',
	unit => {
		for (const start of ['', '4 5 5\n']) {
			const reader = new GardenReader().push(Buffer.from(start));
			const chunk = Buffer.from(unit.repeat(4096));
			expect(() => {
				for (let count = 0; count < 20; count++) reader.push(chunk);
			}).toThrow(ParseError);
		}
	},
);

test('a garden is written as it is read', () => {
	fc.assert(fc.property(anyGarden(20), garden => void expect(parseGarden(formatGarden(garden))).toEqual(garden)));
});

test('damaged text gives a garden, or one printable line with a place in that text', () => {
	const scrap = fc.oneof(
		fc.uint8Array({maxLength: 4}),
		fc.constantFrom(...'.#X \n\r9…\u001b', '```').map(text => Buffer.from(text)),
	);
	const damage = fc.array(fc.tuple(fc.nat(), fc.nat(8), scrap), {minLength: 1, maxLength: 4});
	fc.assert(
		fc.property(fc.constantFrom(EXAMPLE, ...Object.values(FORMS)), damage, (form, edits) => {
			const bytes = edits.reduce((text, [place, cut, put]) => {
				const at = place % (text.length + 1);
				return Buffer.concat([text.subarray(0, at), put, text.subarray(at + cut)]);
			}, Buffer.from(form));
			let garden;
			try {
				garden = parseGarden(bytes);
			} catch (error) {
				expect(error).toBeInstanceOf(ParseError);
				expect(error.message).toMatch(/^line [1-9]\d*, column [1-9]\d*: \P{Cc}+$/u);
				expect(error.line).toBeLessThanOrEqual(bytes.filter(byte => byte === 10 || byte === 13).length + 2);
				return;
			}

			expect(parseGarden(formatGarden(garden))).toEqual(garden);
		}),
		{numRuns: 3000},
	);
});
