import {expect, test} from 'vitest';
import {outputName, outputPaths} from '../../source/files/names.js';

test.each([
	['input.txt', 'output.txt'],
	['03.in', '03.out'],
	['input_03.txt', 'output_03.txt'],
	['nowruz3.in.txt', 'nowruz3.out.txt'],
	['INPUT.TXT', 'OUTPUT.TXT'],
	['input.in', 'input.out'],
	['in3.txt', 'out3.txt'],
	['main.txt', 'main.out.txt'],
	['garden.info', 'garden.out.info'],
	['garden', 'garden.out'],
])('%s gives %s', (input, output) => {
	expect(outputName(input)).toBe(output);
});

test('no output is shared, or is an input', () => {
	expect(outputPaths(['a/1.in', 'b/1.in', 'c/1.IN'], 'o')).toEqual(['o/1.out', 'o/1-2.out', 'o/1-3.OUT']);
	expect(outputPaths(['input.txt', 'output.txt'])).toEqual(['output-2.txt', 'output.out.txt']);
});

test.each([
	['01.in', 'output_01.txt'],
	['nowruz3.in.txt', 'output_nowruz3.txt'],
	['v1.2.txt', 'output_v1.2.txt'],
	['$&.in', 'output_$&.txt'],
	['garden', 'output_garden.txt'],
])('a pattern turns %s into %s', (input, output) => {
	expect(outputName(input, 'output_{}.txt')).toBe(output);
});
