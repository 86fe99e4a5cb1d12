import {clamp} from '../../basics/numbers.js';
import type {Area} from '../../garden/garden.js';
import {growWithin} from '../growth/grow.js';
import {OrientedArea} from '../oriented-area.js';
import type {BuiltInContext, Step} from '../strategy.js';
import {refillBand} from './band.js';
import {cellPriceAreas, fillCellPrices} from './cell-prices.js';
import {effortFor, passesIn, sweepsFor} from './effort.js';
import {loadOf, rockShareOf} from './load.js';
import {anyOrientation, windowsPerPass} from './pass.js';
import {passBuffersFor} from './pass-buffers.js';

/** With no step limit, `refillArea` makes as many passes as should take this long, clamped to the range `PASSES`. */
const NOMINAL_SECONDS = 1.5;
const PASSES = {fewest: 4, most: 200};
/** Each pass scans the whole maze to find its pieces. Scanning this many cells takes as long as refilling one. */
const CELLS_PER_LABELLED = 150;

/** Improves one area of a maze with strips, changing no cell outside it. Ends with the best maze seen. */
export function* refillArea({garden, maze, random}: BuiltInContext, area: Area, steps?: number): Generator<Step> {
	let best = {mark: maze.mark(), leaves: maze.leaves};
	const trackBest = function* (all: Iterable<Step>): Generator<Step> {
		for (const step of all) {
			if (maze.leaves > best.leaves) best = {mark: maze.mark(), leaves: maze.leaves};
			yield step;
		}
	};

	const load = loadOf(area, rockShareOf(garden, area)) + garden.cells.length / CELLS_PER_LABELLED;
	const passes =
		steps === undefined
			? clamp(Math.round(passesIn(NOMINAL_SECONDS, load)), PASSES.fewest, PASSES.most)
			: Math.ceil(steps / windowsPerPass(area, effortFor(PASSES.most)));
	const buffers = passBuffersFor(garden);
	try {
		yield* trackBest(growWithin(maze, area));
		const sweeps = sweepsFor(passes);
		for (const part of sweeps > 0 ? cellPriceAreas(area) : []) {
			for (const done of fillCellPrices(garden, buffers.cellPrices, {area: part, sweeps}))
				if (done) yield {phase: 'pricing the cells'};
		}

		for (let pass = 0; pass < passes; pass++) {
			const orientation = anyOrientation(pass % 2 === 1, random);
			const band = new OrientedArea(garden, garden.area, orientation).fromGarden(area);
			const job = {
				...effortFor(passes, pass / passes),
				area: garden.area,
				orientation,
				band,
				clipArea: area,
				keepsSkeleton: false,
				canEndEarly: false,
				seed: random.integer(2 ** 32),
			};
			const windows = function* (): Generator<Step> {
				for (const refill of refillBand(maze, job, buffers))
					yield {phase: `strips, pass ${pass + 1} of ${passes}`, focus: [refill.area]};
			};

			yield* trackBest(windows());
		}
	} finally {
		// The best maze is restored even if the caller stops the generator early.
		maze.undo(best.mark);
	}
}
