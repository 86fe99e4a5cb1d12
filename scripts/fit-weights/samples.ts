// Collects what the fit learns from. Generated gardens are improved as a real run would do it, and some of the windows
// get a wide beam. A sample is the states at one step of such a window, and the one that its best refill went through.
import {Maze} from '../../source/garden/maze.js';
import type {Random} from '../../source/garden/random.js';
import {type GenerateOptions, layGarden} from '../../source/garden/terrain.js';
import {finish} from '../../source/solver/finish.js';
import {growRegion} from '../../source/solver/growth/grow.js';
import {growBestRegion} from '../../source/solver/growth/starts.js';
import {ONE_LEAF, Site, STEP_WORDS, Word} from '../../source/solver/kernel/steps.js';
import {refillBand} from '../../source/solver/strips/band.js';
import {fillCellPrices} from '../../source/solver/strips/cell-prices.js';
import {effortFor, sweepsFor} from '../../source/solver/strips/effort.js';
import {Kernel, type KernelFunctions} from '../../source/solver/strips/kernel.js';
import {anyOrientation} from '../../source/solver/strips/pass.js';
import {passBuffersFor} from '../../source/solver/strips/pass-buffers.js';

const SIDE = 120;
const GARDENS: Array<Partial<GenerateOptions>> = [
	...[1, 3, 6, 9, 12, 15, 15, 18, 20, 22, 25, 28, 33].map(rocks => ({rocks})),
	...(['rooms', 'caves', 'pillars'] as const).map(kind => ({kind})),
];
/** The passes of the runs on each garden. The shortest has no cell prices. */
const RUNS = [2, 12, 50];
/** A wide beam is so many times the run's own. A run's windows get one until it has had about so many passes' worth. */
const WIDE = {times: 4, passes: 6};
const SAMPLED_SHARE = 0.06;

/** The kernel's exports that only this script uses. They are described in source/solver/kernel. */
type Internals = KernelFunctions & {
	memory: {buffer: ArrayBuffer};
	TERMS: {value: number};
	PLACES: {value: number};
	FEATURES: {value: number};
	laneTerm(kind: number, right: number): number;
	headTerm(kind: number, right: number): number;
	cornerTerm(head: number, left: number, next: number, rightOfHead: number): number;
	pairTerm(upper: number, lower: number, upperRight: number, lowerRight: number): number;
	lookAheadTerm(step: number, height: number, place: number, feature: number): number;
	advance(step: number, beam: number, noise: number): void;
	trace(step: number, index: number, stepCount: number): void;
	stateCount(): number;
	stateAddress(index: number): number;
	rankOf(index: number): number;
	linkOf(index: number): number;
};

export const TERMS: number = (new Kernel(1).functions as Internals).TERMS.value;

/**
 * Every state of a sample draws on the same look-ahead values, four for each lane, and each is the sum of some terms. A state's
 * `terms` name value `n` as `TERMS + n`. They lie one state after another, up to its place in `ends`.
 */
export type Sample = {
	lookAheads: number[][];
	terms: Uint16Array;
	ends: number[];
	/** The part of each state's rank that is no guess, in leaves. */
	leaves: number[];
	winner: number;
};

/** The states that have just decided `step`, but for the present maze's, which is kept whatever its rank. */
function sampleAt(kernel: Kernel, weights: readonly number[], step: number, height: number): Omit<Sample, 'winner'> {
	const real = kernel.functions as Internals;
	const {laneTerm, headTerm, cornerTerm, pairTerm} = real;
	const head = step % height;
	const decided = Array.from({length: height}, (_, lane) => step - head + lane - (lane > head ? height : 0));
	const contexts = decided.map(at => kernel.steps[at * STEP_WORDS + Word.context]);
	const ahead = contexts.map(context => (context >> 3) & 7);
	const lookAheads = decided.flatMap((at, lane) => {
		const length = (contexts[lane] & 7) === Site.blocked ? 0 : real.PLACES.value * real.FEATURES.value;
		const features = real.FEATURES.value;
		const firsts = Array.from({length}, (_, index) =>
			real.lookAheadTerm(at, height, Math.floor(index / features), index % features),
		);
		return [0, 1, 2, 3].map(kind => firsts.map(first => first + kind));
	});
	const lookAheadWeights = lookAheads.map(lookAhead => lookAhead.reduce((sum, term) => sum + (weights[term] ?? 0), 0));
	const weightOf = (term: number): number => (term < TERMS ? (weights[term] ?? 0) : lookAheadWeights[term - TERMS]);

	// This is the sum that kernel/moves.ts and kernel/look-ahead.ts keep up to date.
	const [terms, ends, leaves]: number[][] = [[], [], []];
	for (let index = 1; index < real.stateCount(); index++) {
		const state = new Uint8Array(real.memory.buffer, real.stateAddress(index), 16);
		const start = terms.length;
		for (let lane = 0; lane < state.length; lane++) if (state[lane] === lane * 4 + 3) terms.push(0);
		for (let lane = 0; lane < height; lane++) {
			const [kind, lower] = [state[lane] & 3, state[lane + 1] & 3];
			const [right, lowerRight] = [ahead[lane], ahead[lane + 1]];
			terms.push(TERMS + 4 * lane + kind);
			if (lane === height - 1) terms.push(laneTerm(kind, right));
			else if (lane === head) terms.push(headTerm(kind, right), cornerTerm(kind, lower, lowerRight, right));
			else terms.push(laneTerm(kind, right), pairTerm(kind, lower, right, lowerRight));
		}

		ends.push(terms.length);
		leaves.push(terms.slice(start).reduce((rest, term) => rest - weightOf(term), real.rankOf(index)) / ONE_LEAF);
	}

	return {lookAheads, terms: Uint16Array.from(terms), ends, leaves};
}

/** A kernel that gives `share` of its refills a wide beam, and adds samples of those to `samples`. */
function recordingKernel(weights: readonly number[], share: number, random: Random, samples: Sample[]): Kernel {
	const kernel = new Kernel(4096, weights);
	const real = kernel.functions as Internals;
	const refill: KernelFunctions['refill'] = (stepCount, height, beam, noise, seed) => {
		if (random.next() >= share) return real.refill(stepCount, height, beam, noise, seed);
		const search = (visit: (step: number) => void): void => {
			real.begin(height, seed);
			for (let step = 0; step < stepCount; step++) {
				real.advance(step, WIDE.times * beam, noise);
				visit(step);
			}
		};

		// The first search finds the winners, and the second, which is the same, stops at the steps that are sampled.
		const links: number[][] = [];
		search(() => links.push(Array.from({length: real.stateCount()}, (_, index) => real.linkOf(index))));
		const winners = new Int32Array(stepCount);
		for (let step = stepCount - 1; step > 0; step--) winners[step - 1] = links[step][winners[step]] >>> 2;
		search(step => {
			if (step >= height && winners[step] > 0 && random.next() < SAMPLED_SHARE)
				samples.push({...sampleAt(kernel, weights, step, height), winner: winners[step] - 1});
		});
		real.trace(stepCount - 1, 0, stepCount);
	};

	return Object.assign(kernel, {functions: {...real, refill}});
}

export function collect(weights: readonly number[], random: Random): Sample[] {
	const samples: Sample[] = [];
	for (const passes of RUNS) {
		const kernel = recordingKernel(weights, WIDE.passes / passes, random, samples);
		for (const options of GARDENS) {
			const garden = layGarden({rows: SIDE, columns: SIDE, seed: random.integer(1e6), ...options});
			const {area} = garden;
			const maze = new Maze(garden);
			finish(growBestRegion(maze, growRegion));
			const buffers = passBuffersFor(garden);
			finish(fillCellPrices(garden, buffers.cellPrices, {area, sweeps: sweepsFor(passes)}));
			for (let pass = 0; pass < passes; pass++) {
				const job = {
					...effortFor(passes, pass / passes),
					area,
					orientation: anyOrientation(pass % 2 === 1, random),
					band: area,
					keepsSkeleton: false,
					canEndEarly: false,
					seed: random.integer(1e6),
				};
				finish(refillBand(maze, job, buffers, kernel));
			}
		}
	}

	return samples;
}
