import {grouped} from '../basics/words.js';
import type {Area, Cell, Garden} from '../garden/garden.js';
import type {SavedStartingMaze} from './growth/starts.js';
import {Choice, ONE_LEAF, Site, STEP_WORDS, Word} from './kernel/steps.js';
import {OrientedArea} from './oriented-area.js';
import type {Step} from './strategy.js';
import {Kernel} from './strips/kernel.js';

/** Entry n is about how many states an exact search keeps per cell in an area n rows high with no rocks (the worst). */
const STATE_COUNTS = [0, 4, 12, 60, 250, 900, 3500, 12_000, 40_000, 140_000, 480_000];
/** The most states that an exact search may keep, summed over all cells. Each takes eight bytes until the end. */
const MOST_WORK = 53e6;

/** An estimate of the states that an exact search of the area keeps, summed over all its cells. */
export function exactWork({rows, columns}: Pick<Area, 'rows' | 'columns'>): number {
	return (STATE_COUNTS[Math.min(rows, columns)] ?? Number.POSITIVE_INFINITY) * rows * columns;
}

export function whyNotExact({rows, columns}: Garden): string | undefined {
	if (exactWork({rows, columns}) <= MOST_WORK) return undefined;
	const narrow = Math.min(rows, columns);
	if (narrow >= STATE_COUNTS.length) return `too wide: ${narrow} across, and the limit is ${STATE_COUNTS.length - 1}`;
	return `too long: at ${narrow} across, the limit is ${grouped(Math.floor(MOST_WORK / STATE_COUNTS[narrow] / narrow))}`;
}

/**
 * Runs the strips' search over a whole area, keeping every state. Returns a maze with the most leaves there, or
 * undefined if memory runs out. The kernel counts one cell of a two-cell maze as trunk, so 1 leaf is corrected to 2.
 */
export function* searchExactly(garden: Garden, area: Area): Generator<Step, SavedStartingMaze | undefined> {
	const oriented = new OrientedArea(garden, area, Number(area.rows > area.columns));
	const height = oriented.depth;
	const stepCount = height * oriented.length;
	const cellOf = (step: number): Cell => oriented.cellAt(Math.floor(step / height), step % height);
	const sites = new Uint8Array(stepCount + 2 * height).map((_, step) =>
		step >= stepCount || garden.isRock(cellOf(step)) ? Site.blocked : Site.inner,
	);
	const kernel = new Kernel(2 ** Math.ceil(Math.log2(3 * STATE_COUNTS[height])));
	const {functions} = kernel;
	kernel.writeContexts(sites, height, stepCount + height);
	functions.begin(height, 1);

	for (let step = 0; step < stepCount; step++) {
		if (!functions.advanceAll(step)) {
			yield {note: 'the exact search ran out of memory, so the strips took over and nothing is proved'};
			return undefined;
		}

		functions.noteWholeTrees(step);
		const decided = {row: 0, column: Math.floor(step / height), rows: (step % height) + 1, columns: 1};
		yield {phase: 'searching every maze', focus: [oriented.toGarden(decided)]};
	}

	const leaves = Math.max(0, functions.traceWholeTree(stepCount)) / ONE_LEAF;
	const {steps} = kernel;
	const cells: Cell[] = [];
	for (let step = 0; step < stepCount; step++) {
		if (steps[step * STEP_WORDS + Word.choice] !== Choice.closed) cells.push(cellOf(step));
	}

	return {area, leaves: leaves === 1 ? 2 : leaves, cells: Int32Array.from(cells)};
}
