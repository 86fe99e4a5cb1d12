import fc from 'fast-check';
import {expect, test} from 'vitest';
import {packMaze, unpackMaze} from '../../source/garden/packed.js';
import {layGarden} from '../../source/garden/terrain.js';
import {formatMaze, solve, strategies} from '../../source/index.js';
import {Recording} from '../../source/run/recording.js';
import {SharedMazes} from '../../source/run/shared-mazes.js';
import {runStrategy} from '../../source/run/strategy-engine.js';
import {Rewind} from '../../source/ui/pages/garden/rewind.js';
import {anyGarden} from '../helpers/gardens.js';

test('a packed maze comes back byte for byte', async () => {
	await fc.assert(
		fc.asyncProperty(anyGarden(15), async garden => {
			const {maze} = await solve(garden, {strategy: 'random'});
			expect(unpackMaze(garden, packMaze(maze.cells)).cells).toEqual(maze.cells);
		}),
	);
});

test('a maze that is rewound to is the one that was yielded at that step', async () => {
	const garden = layGarden({rows: 20, columns: 30});
	const yielded = [];
	function* run(context) {
		yielded.push(formatMaze(context.maze));
		for (const step of strategies[0].run(context)) {
			if (!step.isIdle) yielded.push(formatMaze(context.maze));
			yield step;
		}
	}

	const recording = new Recording();
	const settings = {seed: 1, threads: 1, limits: {steps: 300}, isRecorded: true};
	const listener = {onFrames: frames => recording.add(frames)};
	const solver = runStrategy({name: 'spy', run}, {mazes: SharedMazes.create(garden), settings, listener});
	await solver.ended;
	const attempt = {kind: 'run', recording, status: solver.status};
	const rewind = new Rewind([attempt]);
	const steps = [];
	do {
		rewind.step(attempt, -1);
		const {packed, step, leaves} = rewind.frameOf(attempt);
		const maze = unpackMaze(garden, packed);
		expect(formatMaze(maze)).toBe(yielded[step]);
		expect(maze.leaves).toBe(leaves);
		steps.unshift(step);
	} while (steps[0] > 0);
	expect(steps.slice(0, 100)).toEqual([...new Array(100).keys()]);
	rewind.seek(1);
	expect(rewind.moment).toBeUndefined();
});

test('a long recording stays within its memory, and keeps its growth and its latest steps', () => {
	const recording = new Recording();
	const packed = new Int32Array(33_000);
	for (let step = 0; step <= 5000; step++) {
		recording.add([
			{step, seconds: step < 50 ? step / 1000 : step, size: 1000 * Math.min(step, 50), leaves: 0, packed},
		]);
		expect(recording.bytes).toBeLessThanOrEqual(16e6);
	}

	const steps = recording.frames.map(({step}) => step);
	expect(steps[0]).toBe(0);
	expect(steps.slice(-3)).toEqual([4998, 4999, 5000]);
	for (const [from, to] of [
		[0, 50],
		[50, 2500],
		[2500, 4900],
	]) {
		expect(steps.filter(step => step >= from && step < to).length).toBeGreaterThan(5);
	}
});

test.each(['random', 'greedy', 'pattern', 'strips', 'auto'])(
	'%s takes up a moment instead of starting afresh',
	async name => {
		const garden = layGarden({rows: 20, columns: 30});
		const {maze: from} = await solve(garden, {strategy: 'random', steps: 20});
		const settings = {seed: 2, threads: 1, limits: {steps: 10}, isResumed: true};
		const mazes = SharedMazes.create(garden, from);
		const strategy = strategies.find(each => each.name === name);
		await runStrategy(strategy, {mazes, settings, listener: {}}).ended;
		const maze = mazes.best();
		expect(maze.size).toBeGreaterThan(from.size);
		expect(garden.freeCells().every(cell => maze.isOpen(cell) || !from.isOpen(cell))).toBe(true);
	},
);
