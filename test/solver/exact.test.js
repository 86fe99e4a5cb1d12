import fc from 'fast-check';
import {expect, test} from 'vitest';
import {layGarden} from '../../source/garden/terrain.js';
import {solve} from '../../source/index.js';
import {whyNotExact} from '../../source/solver/exact-search.js';
import {anyGarden, bruteForce, trueLeaves} from '../helpers/gardens.js';

test.each([
	[4, 4],
	[3, 5],
	[2, 7],
])('exact and auto match brute force up to %i×%i', {tags: 'slow'}, async (rows, columns) => {
	await fc.assert(
		fc.asyncProperty(anyGarden(rows, columns), async garden => {
			const most = bruteForce(garden);
			for (const strategy of ['exact', 'auto']) {
				const {maze, optimal} = await solve(garden, {strategy, steps: 1000});
				expect(trueLeaves(maze)).toBe(most);
				expect(optimal).toBe(true);
			}
		}),
		{numRuns: 50},
	);
});

test('exact gives the same answer along and across', async () => {
	const leaves = async (rows, columns) =>
		(await solve(layGarden({rows, columns, kind: 'open'}), {strategy: 'exact'})).leaves;
	expect(await leaves(7, 8)).toBe(18);
	expect(await leaves(8, 7)).toBe(18);
});

test('exact takes what it promises and refuses the rest, with the reason', () => {
	for (const [rows, columns] of [
		[10, 10],
		[6, 1024],
		[1024, 6],
		[1, 4096],
	])
		expect(whyNotExact({rows, columns})).toBeUndefined();
	expect(whyNotExact({rows: 11, columns: 11})).toMatch(/too wide: 11 across/);
	expect(whyNotExact({rows: 1024, columns: 9})).toMatch(/too long: at 9 across/);
});
