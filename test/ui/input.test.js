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
	['\u001b[0n', [{type: 'status'}]],
	['\u001b[1;5P', []],
	['\u001b[[A', []],
	['\u001b[Mqqq', []],
	['\u001b[200~q\u001b[A\r\u001b[201~', [{type: 'paste', text: 'q\u001b[A\r'}]],
	['\u001bf', [key('alt+f')]],
	['\u001b\u007f', [key('alt+backspace')]],
	['\u001b[3~', [key('delete')]],
	...['P>|Konsole 25.04.2\u001b\\', ']11;rgb:ffff/ffff/ffff\u0007', ']1337;ReportCellSize=17.0;7.0;2.0\u001b\\'].map(
		text => [`\u001b${text}`, [{type: 'reply', text}]],
	),
	...['[1;12R', '[?62;4c', '[>1;95;0c', '[6;19;8t', '[?2;0;640;408S', '_Gi=31;OK\u001b\\'].map(text => [
		`\u001b${text}`,
		[{type: 'reply', text}],
	]),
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
		for (let left = event; left >= decoder.timeoutMs; inputs.push(...decoder.flush())) left -= decoder.timeoutMs;
		return inputs;
	});
}

test('a lone Escape is the key once nothing follows it', () => {
	expect(decoded('\u001b')).toEqual([]);
	expect(decoded('\u001b', 150)).toEqual([key('escape')]);
	expect(decoded('\u001b\u001bq\u001b]10;rgb:0/0/0\u0007')).toEqual([key('escape'), key('alt+q')]);
});

test('a key that is typed just after Escape is a key of its own', () => {
	expect(decoded('\u001b', 40, 'q')).toEqual([key('escape'), key('q')]);
	expect(decoded('\u001b', 200, '[', 100, '0')).toEqual([key('escape'), key('['), key('0')]);
	expect(decoded('\u001b', 5000, '[A')).toEqual([key('escape'), key('['), key('A')]);
});

test('a slow link may pause anywhere in a sequence, and several times', () => {
	const sequences = SEQUENCES.filter(([text]) => /^.[[O]./s.test(text));
	const pauses = fc.array(fc.constantFrom(0, 5, 80, 140, 1500), {minLength: 20, maxLength: 20});
	fc.assert(
		fc.property(fc.constantFrom(...sequences), pauses, ([text, inputs], [first, ...rest]) => {
			const events = [...text].flatMap((character, at) => [character, at === 0 ? Math.min(first, 140) : rest[at]]);
			expect(decoded(...events)).toEqual(inputs);
		}),
		{numRuns: 500},
	);
});

test('if the pause after its Escape is longer still, that counts as the key, but the rest does not run as keys', () => {
	for (const [text, inputs] of SEQUENCES.filter(([each]) => /^.\[[^[]/s.test(each) && each !== '\u001b[1;5P')) {
		expect(decoded('\u001b', 1500, text.slice(1))).toEqual([key('escape'), ...inputs]);
	}
});

test('an answer that is a string is no keys, however late its second character and the rest come', () => {
	for (const [text, inputs] of SEQUENCES.filter(([each]) => /^.[_P\]]/s.test(each))) {
		expect(decoded('\u001b', 80, text.slice(1, 3), 500, text.slice(3))).toEqual(inputs);
		expect(decoded('\u001b', 1500, text.slice(1, 3), 500, text.slice(3))).toEqual([key('escape'), ...inputs]);
	}

	expect(decoded('\u001b', 40, 'P')).toEqual([key('escape'), key('P')]);
});
