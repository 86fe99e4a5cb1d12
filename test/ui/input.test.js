import fc from 'fast-check';
import {expect, test} from 'vitest';
import {InputDecoder} from '../../source/ui/terminal/input.js';

const key = name => ({type: 'key', key: name});
const SEQUENCES = [
	['j', [key('j')]],
	['é', [key('é')]],
	['\r', [key('enter')]],
	['\u007f', [key('backspace')]],
	['\u0003', [key('ctrl+c')]],
	['\u001b[A', [key('up')]],
	['\u001bOD', [key('left')]],
	['\u001b[1;5C', [key('ctrl+right')]],
	['\u001b[6~', [key('pagedown')]],
	['\u001b[1~', [key('home')]],
	['\u001b[<65;3;4M', [{type: 'wheel', across: 0, down: 1}]],
	['\u001b[<32;3;4M', [{type: 'drag', x: 2, y: 3}]],
	['\u001b[0n', [{type: 'echo'}]],
	['\u001b[1;5P', []],
	['\u001b[[A', []],
	['\u001b[Mqqq', []],
	['\u001b[?62;4c', []],
	['\u001b[200~q\u001b[A\r\u001b[201~', [{type: 'paste', text: 'q\u001b[A\r'}]],
	['\u001bf', [key('alt+f')]],
	['\u001b\u007f', [key('alt+backspace')]],
	['\u001b[3~', [key('delete')]],
	['\u001b[1;12R', [{type: 'cursor', x: 11}]],
];

test('every key counts once and the rest is dropped, however the text is cut up', () => {
	fc.assert(
		fc.property(fc.array(fc.constantFrom(...SEQUENCES)), fc.integer({min: 1, max: 9}), (picks, size) => {
			const decoder = new InputDecoder();
			const chunks =
				picks
					.map(([text]) => text)
					.join('')
					.match(new RegExp(`.{1,${size}}`, 'gs')) ?? [];
			expect(chunks.flatMap(chunk => decoder.push(chunk))).toEqual(picks.flatMap(([, inputs]) => inputs));
		}),
		{numRuns: 500},
	);
});

test('a lone Escape is the key once nothing follows it', () => {
	const decoder = new InputDecoder();
	expect([decoder.push('\u001b'), decoder.flush()]).toEqual([[], [key('escape')]]);
	expect(decoder.push('\u001b\u001bq\u001b]11;rgb:0/0/0\u0007')).toEqual([key('escape'), key('alt+q')]);
});
