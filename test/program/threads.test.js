import {expect, onTestFinished, test} from 'vitest';
import {terrains} from '../../distribution/garden/terrain.js';
import {formatGarden, formatMaze, generate, parseGarden, SolveError, solve} from '../../distribution/index.js';
import {usableCores} from '../../distribution/run/cores.js';
import {EXAMPLE, MEADOW, trueLeaves} from '../helpers/gardens.js';
import {skipUnless} from '../helpers/machine.js';

const large = generate({rows: 120, columns: 130, seed: 3});
const meadow = parseGarden(MEADOW);

test.each([1, 2, 3])('the same seed and steps give the same bytes on %i threads', {tags: 'slow'}, async threads => {
	const run = async seed => formatMaze((await solve(large, {seed, steps: 1200, threads})).maze);
	const [first, second, other] = [await run(5), await run(5), await run(6)];
	expect(second).toBe(first);
	expect(other).not.toBe(first);
});

test('when a helper dies the run goes on without it, and says so', async () => {
	skipUnless(usableCores() > 1, 'two cores');
	const kill = worker => worker.once('online', () => worker.terminate());
	process.once('worker', kill);
	onTestFinished(() => process.off('worker', kill));
	const {maze, steps, notes} = await solve(large, {steps: 1500, threads: 2});
	expect(steps).toBe(1500);
	expect(notes).toEqual([expect.stringContaining('a solver thread died')]);
	expect(trueLeaves(maze)).toBeGreaterThan(large.k);
});

test('a strategy that fails gives an error and the best maze so far', async () => {
	function* run({maze}) {
		for (const column of [0, 1]) maze.open(maze.garden.cellAt(0, column));
		yield;
		throw new Error('oops');
	}

	const error = await solve(parseGarden(EXAMPLE), {strategy: {name: 'mine', run}}).catch(caught => caught);
	expect(error).toBeInstanceOf(SolveError);
	expect(error.message).toMatch(/^mine failed: oops \(.*threads.test.js:\d+\)$/);
	expect(trueLeaves(error.maze)).toBe(2);
});

test('an abort ends a run with the best that it reported', async () => {
	const controller = new AbortController();
	const seen = [];
	const onProgress = ({leaves, phase}) => {
		seen.push(leaves);
		if (phase.startsWith('strips')) controller.abort();
	};

	const {maze, leaves} = await solve(large, {seconds: 600, signal: controller.signal, onProgress});
	expect(trueLeaves(maze)).toBe(seen.at(-1));
	expect(leaves).toBe(seen.at(-1));
	expect(seen).toEqual(seen.toSorted((a, b) => a - b));
	expect((await solve(large, {signal: AbortSignal.abort()})).steps).toBe(0);
});

test('an impossible k ends too', {tags: 'slow'}, async () => {
	expect((await solve(parseGarden(MEADOW.replace(/\d+\n/, '9999\n')))).leaves).toBeGreaterThan(meadow.k);
});

test('a run from a maze never ends below it', async () => {
	const {maze: from, leaves} = await solve(meadow, {steps: 2000});
	for (const strategy of ['random', 'greedy', 'strips', 'auto']) {
		expect((await solve(meadow, {strategy, from, steps: 30})).leaves).toBeGreaterThanOrEqual(leaves);
	}
});

test('bad options are refused by name', async () => {
	const {maze: from} = await solve(parseGarden(EXAMPLE));
	await expect(solve(meadow, {from})).rejects.toThrow('a maze of another garden');
	await expect(solve(meadow, {threads: 0})).rejects.toThrow('threads is 0');
	await expect(solve(meadow, {seconds: Number.NaN})).rejects.toThrow('seconds is NaN');
	await expect(solve(meadow, {strategy: 'best'})).rejects.toThrow('the strategies are auto, random');
	await expect(solve(meadow, {strategy: 'exact'})).rejects.toThrow('too wide');
});

test.each(Object.keys(terrains))('a generated garden of the kind %s has a k that solve reaches', async kind => {
	const garden = generate({rows: 40, columns: 55, kind, seed: 9});
	expect(formatGarden(generate({rows: 40, columns: 55, kind, seed: 9}))).toBe(formatGarden(garden));
	expect(garden.k).toBeGreaterThan(50);
	expect((await solve(garden)).score).toBe(10);
});
