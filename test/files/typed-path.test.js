import {homedir} from 'node:os';
import {expect, test} from 'vitest';
import {completionOf, readTypedPath} from '../../source/files/typed-path.js';
import {folderWith} from '../helpers/folder.js';

test.each([
	[' a b.out ', 'a b.out'],
	['"a b.out"', 'a b.out'],
	["'it'\\''s.out' ", "it's.out"],
	['a\\ \\(1\\).out', 'a (1).out'],
	["it's.out", "it's.out"],
	['~', homedir()],
	['~/a', `${homedir()}/a`],
	['~a', '~a'],
])('%s is %s', (typed, file) => {
	expect(readTypedPath(typed)).toBe(file);
});

test('Tab adds what all the matching names share', () => {
	const folder = folderWith({'mazes/01.out': '', 'mazes/02.out': ''});
	const typed = ['ma', 'mazes/', 'mazes/02', 'nothing', 'no/folder'];
	expect(typed.map(start => completionOf(`${folder.path()}/${start}`))).toEqual(['zes/', '0', '.out', '', '']);
});
