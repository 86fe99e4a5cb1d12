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
	['\u001b[<128;33;13M', []],
	['\u001b[<129;33;13m', []],
	['\u001b[<160;33;13M', []],
	['\u001b[<2;33;13M', []],
	['\u001b[<65;3;4m', []],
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

/** The inputs from pieces of text, and from the milliseconds of silence between them, as the terminal would time it. */
function decoded(...events) {
	const decoder = new InputDecoder();
	return events.flatMap(event => {
		if (typeof event === 'string') return decoder.push(event);
		const inputs = [];
		for (let left = event; left >= decoder.patienceMs; inputs.push(...decoder.flush())) left -= decoder.patienceMs;
		return inputs;
	});
}

test('a lone Escape is the key once nothing follows it', () => {
	expect([decoded('\u001b'), decoded('\u001b', 150)]).toEqual([[], [key('escape')]]);
	expect(decoded('\u001b\u001bq\u001b]11;rgb:0/0/0\u0007')).toEqual([key('escape'), key('alt+q')]);
});

test.each(['q', '[', 'O'])('%s typed just after Escape is a key of its own', typed => {
	for (const pause of [40, 400]) expect(decoded('\u001b', pause, typed, 1000)).toEqual([key('escape'), key(typed)]);
});

test.each([
	['[<0;33;13M', [{type: 'press', x: 32, y: 12}]],
	['[A', [key('up')]],
	['[6~', [key('pagedown')]],
	['[0n', [{type: 'echo'}]],
	['[Mqqq', []],
	['[200~q\u001b[201~', [{type: 'paste', text: 'q'}]],
])('%j never runs as keys, wherever a slow link splits it from its Escape', (rest, inputs) => {
	expect(decoded('\u001b', 80, rest)).toEqual(inputs);
	expect(decoded('\u001b', 2000, rest)).toEqual([key('escape'), ...inputs]);
	for (let cut = 1; cut < rest.length; cut++) {
		const pause = cut === 1 ? 400 : 2000;
		expect(decoded(`\u001b${rest.slice(0, cut)}`, pause, rest.slice(cut))).toEqual(inputs);
	}
});
