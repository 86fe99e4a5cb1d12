// What release 0.1.0 offered, used as its manual described it. These tests are a promise: add to them, never change them.
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import * as library from '../../distribution/index.js';
import {folderWith, jsonLines} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {fixture} from '../helpers/paths.js';

const PLUGIN = `export default {name: 'burrow', description: 'Digs', finishes: true, refuse: () => undefined,
	*run({garden, maze, random, budget}) {
		const path = [random.pick(garden.freeCells())];
		maze.clear();
		maze.open(path[0]);
		while (path.length > 0 && budget.used() < 1) {
			const next = garden.neighbors(path.at(-1)).find(cell => maze.canSprout(cell));
			if (next === undefined) { path.pop(); continue; }
			path.push(next);
			maze.open(next);
			yield {phase: 'digging', focus: [{row: garden.rowOf(next), column: garden.columnOf(next), rows: 1, columns: 1}]};
		}
	}};`;
const SOLVED = 'input output strategy seed leaves k score seconds optimal';
const contest = () =>
	folderWith({'gardens/1.in': EXAMPLE, 'gardens/2.in': MEADOW, mine: EXAMPLE_MAZE, 'burrow.mjs': PLUGIN});

test.each([
	['solve gardens/2.in --time 0.3 --seed 2 --threads 2 --force -o 2.out', SOLVED],
	['solve gardens/1.in --from mine --strategy strips --steps 50 --bound', `${SOLVED} bound maze`],
	['gardens/2.in --plugin ./burrow.mjs --strategy burrow --ascii', `${SOLVED} maze`],
	['check gardens/1.in mine', 'valid leaves k score reason'],
	['bound gardens/1.in --time 5 --threads 1', 'input bound k impossible seconds'],
])('%s', (words, fields) => {
	const result = contest().run(`${words} --json`);
	expect(result.code).toBe(0);
	expect(Object.keys(JSON.parse(result.stdout))).toEqual(expect.arrayContaining(fields.split(' ')));
});

test('a whole contest, with its exit codes', () => {
	const folder = contest();
	const codes = [
		'solve gardens -o mazes --zip submission.zip',
		'solve gardens -o mazes --from mazes --time 0.2',
		'check gardens mazes',
		'generate --rows 9 --columns 9 --kind caves --rocks 20 --seed 3 -o caves.in',
		'render gardens/1.in mazes/1.out -o 1.png',
		'check gardens/2.in mine',
		'solve missing.in',
	].map(words => folder.run(words).code);
	expect(codes).toEqual([0, 0, 0, 0, 0, 1, 2]);
	expect(folder.list('mazes')).toEqual(['1.out', '2.out']);
});

test('a zip that it saved opens whole, and can be added to', () => {
	const folder = contest();
	folder.write('old.zip', readFileSync(fixture('saved-by-0.1.0.zip')));
	const leaves = () => jsonLines(folder.run('check gardens old.zip --json')).map(verdict => verdict.leaves);
	expect(leaves()).toEqual([5, 265]);
	expect(folder.run('solve gardens/2.in --strategy random --zip old.zip').code).toBe(0);
	expect(leaves()).toEqual([5, 265]);
});

test('the library', async () => {
	const {check, formatGarden, formatMaze, generate, parseGarden, parseMaze, score, solve, strategies} = library;
	const garden = parseGarden(formatGarden(generate({rows: 9, columns: 12, kind: 'rooms', rocks: 5, seed: 1})));
	const first = await solve(garden, {strategy: strategies.find(({name}) => name === 'greedy'), seed: 3});
	const from = parseMaze(garden, formatMaze(first.maze));
	const result = await solve(garden, {from, steps: 100, seconds: 60, threads: 1, signal: new AbortController().signal});
	expect(Object.keys(result)).toEqual(
		expect.arrayContaining(['maze', 'leaves', 'score', 'optimal', 'steps', 'seconds']),
	);
	expect(check(garden, formatMaze(result.maze)).score).toBe(score(result.leaves, garden.k));
	expect(() => parseGarden('')).toThrow(library.ParseError);
	expect(strategies.map(({name}) => name)).toEqual(
		expect.arrayContaining(['auto', 'random', 'greedy', 'pattern', 'strips', 'exact']),
	);
});
