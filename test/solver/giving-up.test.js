import {expect, onTestFinished, test, vi} from 'vitest';
import {layGarden} from '../../source/garden/terrain.js';
import {solve} from '../../source/index.js';
import {BoundPlan} from '../../source/solver/bound/plan.js';
import {BoundTaskRunner} from '../../source/solver/bound/tasks.js';
import {finish, trueLeaves} from '../helpers/gardens.js';

const garden = layGarden({rows: 5, columns: 40, kind: 'open'});

/** Makes every exact search run out of room at its tenth step. */
function starveExactSearch() {
	const {Instance} = WebAssembly;
	const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function starved(module) {
		const {exports} = new Instance(module);
		return {exports: {...exports, advanceAll: step => step < 10 && exports.advanceAll(step)}};
	});
	onTestFinished(() => spy.mockRestore());
}

test.each(['auto', 'exact'])(
	'when the exact search gives up, %s goes on with the strips and says so',
	{tags: 'slow'},
	async strategy => {
		const {leaves: most} = await solve(garden, {strategy: 'exact'});
		starveExactSearch();
		const {maze, optimal, notes} = await solve(garden, {strategy, steps: 1500});
		expect(trueLeaves(maze)).toBeGreaterThanOrEqual(most - 1);
		expect(optimal).toBe(false);
		expect(notes).toEqual([expect.stringContaining('the strips took over')]);
	},
);

test('and the bound goes on with the relaxation', {tags: 'slow'}, async () => {
	const {leaves: most} = await solve(garden, {strategy: 'exact'});
	starveExactSearch();
	const [plan, taskRunner] = [
		new BoundPlan(garden, {threads: 1, mostStates: 100, secondsLeft: () => Number.POSITIVE_INFINITY}),
		new BoundTaskRunner(),
	];
	const planning = plan.run();
	for (let next = planning.next(); !next.done; )
		next = planning.next(next.value.map(task => finish(taskRunner.do(task))));
	expect(plan.value).toSatisfy(bound => bound >= most && bound <= most + 4);
});

test.each(['auto', 'random', 'greedy', 'pattern', 'strips'])(
	'%s, cut short while it grows, says so',
	async strategy => {
		const {leaves, notes} = await solve(layGarden({rows: 300, columns: 300}), {strategy, steps: 20, threads: 1});
		expect(leaves).toBeGreaterThan(100);
		expect(notes).toEqual([expect.stringContaining('before the first maze was grown')]);
	},
);

test('an open garden has leaves long before its trunk is whole, and a grown maze gets no note', async () => {
	const open = layGarden({rows: 300, columns: 300, kind: 'open'});
	expect((await solve(open, {steps: 100, threads: 1})).leaves).toBeGreaterThan(3000);
	expect((await solve(garden, {strategy: 'strips', steps: 300})).notes).toEqual([]);
});

test('a best maze that only a full check can prove is kept, even between two checks', async () => {
	const open = layGarden({rows: 300, columns: 300, kind: 'open'});
	function* run({maze}) {
		for (const teeth of [5, 50, 10]) {
			maze.clear();
			for (let tooth = 0; tooth < teeth; tooth++) maze.open(open.cellAt(0, 2 * tooth + 1));
			for (let column = 0; column < 300; column++) maze.open(open.cellAt(1, column));
			yield;
		}
	}

	expect((await solve(open, {strategy: {name: 'peak', finishes: true, run}})).leaves).toBe(52);
});
