import {expect, test} from 'vitest';
import {outputName} from '../../source/files/names.js';
import {pairNames} from '../../source/files/pairing.js';

function pair(gardens, mazes) {
	const namedGardens = gardens.split(' ').map(garden => ({garden: `in/${garden}`, ownName: outputName(garden)}));
	const files = mazes.split(' ').map(name => `out/${name}`);
	const {pairs, leftOver} = pairNames(namedGardens, files, 'out');
	const names = pairs.map(({file, isAmbiguous}) => file?.slice(4) ?? (isAmbiguous ? '?' : '-'));
	return [names.join(' '), leftOver.map(file => file.slice(4)).join(' ')];
}

test.each([
	['our own name comes first', '1.in', '1.ans 1.in 1.out', '1.out', '1.ans 1.in'],
	['in any letter case', 'a.in B.IN', 'A.OUT b.out', 'A.OUT b.out', ''],
	['but the exact case before another', 'a.in', 'A.OUT a.out', 'a.out', 'A.OUT'],
	['then the same name', '0000.txt', '0000.ans 0000.TXT', '0000.TXT', '0000.ans'],
	['then the stem', 'big.in 7.in.txt', '07.sol 7.ans BIG.a', 'BIG.a 7.ans', '07.sol'],
	['then the number', '01.in 10.in', 'nowruz1.out.txt nowruz10.out.txt', 'nowruz1.out.txt nowruz10.out.txt', ''],
	['all the numbers count', '1-2.in 2.in', 'maze_01_02.txt', 'maze_01_02.txt -', ''],
	['a number is no extension', 'g.1 g.2', 'm.2 m.1', 'm.1 m.2', ''],
	['two mazes that fit are no pair', '1.in 2.in', '1.ans 1.txt 2.ans', '? 2.ans', '1.ans 1.txt'],
	['nor are two gardens that fit', 'a1.in b1.in', '1.out', '? ?', '1.out'],
	['a maze that is taken is not paired again', 'a1.in b1.in', 'a1.out', 'a1.out -', ''],
	['names without numbers do not match by them', 'a.in', 'b.out', '-', 'b.out'],
	[
		'in a zip, the top comes before a folder',
		'1.in 2.in',
		'old/1.out 1.out a/2.out b/2.out',
		'1.out ?',
		'old/1.out a/2.out b/2.out',
	],
])('%s', (_, gardens, mazes, pairs, leftOver) => {
	expect(pair(gardens, mazes)).toEqual([pairs, leftOver]);
});
