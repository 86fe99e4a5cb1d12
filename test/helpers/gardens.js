import {readFileSync} from 'node:fs';
import fc from 'fast-check';
import {Maze} from '../../source/garden/maze.js';
import {Random} from '../../source/garden/random.js';
import {layGarden, terrains} from '../../source/garden/terrain.js';
import {formatMaze, parseGarden, strategies} from '../../source/index.js';
import {finish} from '../../source/solver/finish.js';
import {noHelpers} from '../../source/solver/strips/helpers.js';
import {fixture} from './paths.js';

export {finish};
export const EXAMPLE = readFileSync(fixture('example.txt'), 'utf8');
export const EXAMPLE_MAZE = readFileSync(fixture('example.out.txt'), 'utf8');
export const MEADOW = readFileSync(fixture('meadow.txt'), 'utf8');

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const gardenOf = (rows, k = 1) => parseGarden(lines(`${rows.length} ${rows[0].length} ${k}`, ...rows));

/** Gardens of every kind, with sides up to the given ones. */
export function anyGarden(rows, columns = rows) {
	const side = max => fc.integer({min: 1, max});
	const sort = fc.oneof(
		fc.record({kind: fc.constantFrom(...Object.keys(terrains))}),
		fc.record({rocks: fc.integer({min: 0, max: 60})}),
	);
	return fc
		.tuple(side(rows), side(columns), fc.boolean(), sort, fc.nat())
		.map(([m, n, isTurned, options, seed]) =>
			layGarden({rows: isTurned ? n : m, columns: isTurned ? m : n, seed, ...options}),
		);
}

/** What a strategy needs to run on this thread alone, for a budget of `steps`. */
export function contextFor(garden, {seed = 1, steps, maze = new Maze(garden)} = {}) {
	const context = {garden, maze, random: new Random(seed), helpers: noHelpers(garden), taken: 0};
	context.budget = {steps, used: () => (steps ? context.taken / steps : 0)};
	return context;
}

/** The maze of a built-in strategy that ends by itself. */
export function grown(garden, name, seed = 1) {
	const context = contextFor(garden, {seed});
	finish(strategies.find(strategy => strategy.name === name).run(context));
	return context.maze;
}

/** The leaves of a maze's text, or -1 if it is no tree. It shares no code with the program. */
export function referenceLeaves(text) {
	const grid = `${text.trimEnd()}\n`;
	const width = grid.indexOf('\n') + 1;
	const around = at => [at - width, at + width, at - 1, at + 1].filter(next => grid[next] === '.');
	const open = [...grid.matchAll(/\./g)].map(({index}) => index);
	if (open.length === 0) return 0;
	const reached = new Set([open[0]]);
	const degrees = [];
	for (const at of reached) {
		const neighbors = around(at);
		degrees.push(neighbors.length);
		for (const next of neighbors) reached.add(next);
	}

	const isTree =
		reached.size === open.length && degrees.reduce((sum, degree) => sum + degree) === 2 * (open.length - 1);
	return isTree ? degrees.filter(degree => degree === 1).length : -1;
}

export const trueLeaves = maze => referenceLeaves(formatMaze(maze));

/** The most leaves in a garden of up to about 16 cells, by trying every set of cells. */
export function bruteForce(garden) {
	const free = garden.freeCells();
	const sides = free.map(cell => garden.neighbors(cell).reduce((mask, next) => mask | (1 << free.indexOf(next)), 0));
	const bits = mask => (mask === 0 ? 0 : 1 + bits(mask & (mask - 1)));
	let best = 0;
	for (let set = 1; set < 2 ** free.length; set++) {
		const degrees = sides.flatMap((mask, index) => (set & (1 << index) ? [bits(mask & set)] : []));
		if (degrees.reduce((sum, degree) => sum + degree) !== 2 * (degrees.length - 1)) continue;
		let reached = set & -set;
		for (const _ of degrees)
			reached = sides.reduce((all, mask, index) => (all & (1 << index) ? all | (mask & set) : all), reached);
		if (reached === set) best = Math.max(best, degrees.filter(degree => degree === 1).length);
	}

	return best;
}
