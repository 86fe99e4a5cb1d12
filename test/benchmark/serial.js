import {readFileSync} from 'node:fs';
import {parseGarden, solve} from '../../distribution/index.js';
import {SharedMazes} from '../../distribution/run/shared-mazes.js';
import {refillBand} from '../../distribution/solver/strips/band.js';
import {effortFor} from '../../distribution/solver/strips/effort.js';
import {passBuffersFor} from '../../distribution/solver/strips/pass-buffers.js';
import {contestFile, percentile} from './measure.js';

const CORES = 16;
/** About as many as garden 08 gets in 30 s on two cores. */
const PASSES = 30;

function timed(work) {
	const start = performance.now();
	const result = work();
	return [performance.now() - start, result];
}

/** Times the parts of a pass that more cores do not shorten: labelling the maze for a band, and applying all windows. */
export async function serial() {
	const garden = parseGarden(readFileSync(contestFile('08')));
	const {maze} = await solve(garden, {seconds: 3});
	const {area} = garden;
	const buffers = passBuffersFor(garden);
	const job = {...effortFor(PASSES, 0.5), priceWeight: 0, area, band: area, orientation: 0, seed: 1};
	const thin = {...job, band: {...area, row: area.rows / 2, rows: area.rows / CORES}, keepsSkeleton: true};
	const view = maze.copy();
	const trials = Array.from({length: 5}, () => {
		const [whole, windows] = timed(() => [...refillBand(maze.copy(), job, buffers)]);
		const [labelling] = timed(() => {
			view.load(maze.cells);
			refillBand(view, thin, buffers).next();
		});
		const [mazes, own] = [SharedMazes.create(garden, maze), maze.copy()];
		const [applying] = timed(() => {
			for (const {changes} of structuredClone(windows)) {
				for (const cell of changes) own.toggle(cell);
				if (own.leaves > mazes.bestLeaves) mazes.keep(own);
			}
		});
		return [whole, labelling, applying];
	});
	const [whole, labelling, applying] = [0, 1, 2].map(part =>
		percentile(
			trials.map(trial => trial[part]),
			0.5,
		),
	);
	const gain = whole / (labelling + applying + whole / CORES);
	console.log(
		`A pass: ${whole.toFixed(0)} ms. Labelling: ${labelling.toFixed(0)} ms. Applying: ${applying.toFixed(0)} ms.`,
	);
	console.log(`Estimate for ${CORES} cores: ${gain.toFixed(1)} times one`);
}
