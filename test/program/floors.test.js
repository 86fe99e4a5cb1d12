// The least that the solver must find. A run of so many steps is repeatable, so no figure here depends on the machine.
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {check, formatMaze, generate, parseGarden, solve} from '../../distribution/index.js';
import {folderWith} from '../helpers/folder.js';
import {skipUnless} from '../helpers/machine.js';
import {hasOfficial, OFFICIAL_NAMES, official} from '../helpers/paths.js';

const needsOfficial = () => skipUnless(hasOfficial, 'the official gardens (see docs/building.md)');

async function leavesAfter(steps, garden) {
	const {maze} = await solve(garden, {steps, threads: 2});
	return check(garden, formatMaze(maze)).leaves;
}

// Each floor is about 0.3% below the worst of five seeds, or equal to it where all five agree.
test.each([
	[{rows: 16, columns: 16, rocks: 7}, 1000, 79],
	[{rows: 64, columns: 64, rocks: 9}, 1000, 1239],
	[{rows: 64, columns: 64, rocks: 9}, 2000, 1243],
	[{rows: 100, columns: 100, kind: 'open'}, 3000, 3332],
	[{rows: 64, columns: 256, rocks: 12}, 1500, 4771],
	[{rows: 128, columns: 128, rocks: 25}, 1500, 3865],
	[{rows: 200, columns: 200, rocks: 15}, 900, 10_892],
	[{rows: 80, columns: 80, kind: 'caves'}, 1000, 891],
	[{rows: 80, columns: 80, kind: 'rooms'}, 1000, 1704],
])(
	'a generated garden of %j has, after %i steps, at least %i leaves',
	{tags: 'slow'},
	async (options, steps, leaves) => {
		expect(await leavesAfter(steps, generate({...options, seed: 1}))).toBeGreaterThanOrEqual(leaves);
	},
);

test("a generated garden of the contest's largest size gets as much for its size as the contest asks", {
	tags: 'slow',
}, async () => {
	const garden = generate({rows: 1024, columns: 1024, rocks: 20, seed: 1});
	// This is k in garden 09, which has the same size and share of rocks.
	expect(garden.k).toBeGreaterThan(232_619);
	expect(check(garden, formatMaze((await solve(garden)).maze)).score).toBe(10);
});

test.each(OFFICIAL_NAMES)('the official garden %s scores 10 with no flags', async name => {
	needsOfficial();
	const {stdout} = await folderWith().call(['solve', official(name)]);
	expect(check(parseGarden(readFileSync(official(name))), stdout).score).toBe(10);
});

test.each([
	['01', 1500, 77],
	['03', 1500, 1238],
	['03', 2500, 1239],
	['04', 2000, 21_844],
	['05', 3000, 19_845],
])('the official garden %s has, after %i steps, at least %i leaves', {tags: 'slow'}, async (name, steps, leaves) => {
	needsOfficial();
	expect(await leavesAfter(steps, parseGarden(readFileSync(official(name))))).toBeGreaterThanOrEqual(leaves);
});
