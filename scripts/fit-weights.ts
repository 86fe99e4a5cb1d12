// Fits the weights that rank the beam, and writes them to source/solver/strips/weights.ts.
// A wide beam refills windows of generated gardens. At sampled steps, a softmax over the beam's states learns to
// pick the one that the best refill went through. Usage: npm run fit-weights
import {writeFileSync} from 'node:fs';
import {Maze} from '../source/garden/maze.js';
import {Random} from '../source/garden/random.js';
import {type GenerateOptions, layGarden} from '../source/garden/terrain.js';
import {finish} from '../source/solver/finish.js';
import {growIn} from '../source/solver/growth/grow.js';
import {plantBestRegion} from '../source/solver/growth/starts.js';
import {ONE_LEAF, STEP_WORDS, Word} from '../source/solver/kernel/steps.js';
import {refillBand} from '../source/solver/strips/band.js';
import {fillGuide} from '../source/solver/strips/guide.js';
import {Kernel, type KernelFunctions} from '../source/solver/strips/kernel.js';
import {passBuffersFor} from '../source/solver/strips/pass-buffers.js';
import {weights as startingWeights} from '../source/solver/strips/weights.js';

const ROUNDS = 2;
const EPOCHS = 4;
const PASSES = 6;
const SAMPLED_SHARE = 0.05;
const GARDENS: Array<Partial<GenerateOptions>> = [
	...[1, 3, 6, 9, 12, 15, 18, 22, 26, 33].map(rocks => ({rocks})),
	...(['rooms', 'caves', 'pillars'] as const).map(kind => ({kind})),
];
const random = new Random(2017);

/** The kernel's exports that only this script uses. They are described in source/solver/kernel. */
type Internals = KernelFunctions & {
	memory: {buffer: ArrayBuffer};
	restingTerm(kind: number, right: number): number;
	headTerm(kind: number, right: number): number;
	cornerTerm(head: number, left: number, next: number, rightOfHead: number): number;
	pairTerm(upper: number, lower: number, upperRight: number, lowerRight: number): number;
	advance(step: number, beam: number, noise: number): void;
	trace(step: number, index: number, stepCount: number): void;
	stateCount(): number;
	stateAddress(index: number): number;
	rankOf(index: number): number;
	linkOf(index: number): number;
};

/** A state of the beam: the weights that count towards its rank, that rank, and its part that is real leaves. */
type State = {terms: Uint16Array; rank: number; leaves: number};
/** The states at one step, and the one that the best refill went through. */
type Sample = {states: State[]; winner: number};

/** The terms of a state that has just decided `step`. This is the sum that kernel/moves.ts keeps up to date. */
function termsOf(kernel: Kernel, state: Uint8Array, step: number, height: number): Uint16Array {
	const {restingTerm, headTerm, cornerTerm, pairTerm} = kernel.functions as Internals;
	const head = step % height;
	const siteAhead = (lane: number): number => {
		const decided = step - head + lane - (lane > head ? height : 0);
		return (kernel.steps[decided * STEP_WORDS + Word.context] >> 3) & 7;
	};

	const terms = [...state].filter((value, lane) => value === lane * 4 + 3).map(() => 0);
	for (let lane = 0; lane < height; lane++) {
		const [kind, lower] = [state[lane] & 3, state[lane + 1] & 3];
		if (lane === height - 1) terms.push(restingTerm(kind, siteAhead(lane)));
		else if (lane === head)
			terms.push(headTerm(kind, siteAhead(lane)), cornerTerm(kind, lower, siteAhead(lane + 1), siteAhead(lane)));
		else terms.push(restingTerm(kind, siteAhead(lane)), pairTerm(kind, lower, siteAhead(lane), siteAhead(lane + 1)));
	}

	return Uint16Array.from(terms);
}

/** A kernel whose refills also add to `samples`. */
function recordingKernel(weights: readonly number[], samples: Sample[]): Kernel {
	const kernel = new Kernel(4096, weights);
	const real = kernel.functions as Internals;
	const indices = (): number[] => Array.from({length: real.stateCount()}, (_, index) => index);
	const describe = (index: number, step: number, height: number): State => {
		const terms = termsOf(kernel, new Uint8Array(real.memory.buffer, real.stateAddress(index), 16), step, height);
		const rank = real.rankOf(index);
		return {terms, rank, leaves: terms.reduce((rest, term) => rest - weights[term], rank) / ONE_LEAF};
	};

	const refill: KernelFunctions['refill'] = (stepCount, height, beam, noise, seed) => {
		const layers: Array<{links: number[]; states?: State[]}> = [];
		real.begin(height, seed);
		for (let step = 0; step < stepCount; step++) {
			real.advance(step, beam, noise);
			const isSampled = step >= height && random.next() < SAMPLED_SHARE;
			layers.push({
				links: indices().map(index => real.linkOf(index)),
				states: isSampled ? indices().map(index => describe(index, step, height)) : undefined,
			});
		}

		real.trace(stepCount - 1, 0, stepCount);
		let winner = 0;
		for (const {links, states} of layers.toReversed()) {
			// The present maze's state is kept whatever its rank, so it says nothing if it is below all the others.
			if (states?.slice(1).some(state => state.rank <= states[winner].rank)) samples.push({states, winner});
			winner = links[winner] >>> 2;
		}
	};

	return Object.assign(kernel, {functions: {...real, refill}});
}

function collect(weights: readonly number[]): Sample[] {
	const samples: Sample[] = [];
	const kernel = recordingKernel(weights, samples);
	for (const options of GARDENS) {
		const garden = layGarden({rows: 80, columns: 80, seed: random.integer(1e6), ...options});
		const maze = new Maze(garden);
		finish(plantBestRegion(maze, growIn));
		const buffers = passBuffersFor(garden);
		finish(fillGuide(garden, buffers.guide, {area: garden.area, sweeps: 24}));
		for (let pass = 0; pass < PASSES; pass++) {
			const band = {
				area: garden.area,
				orientation: pass,
				band: garden.area,
				keepsSkeleton: false,
				isElastic: false,
				seed: random.integer(1e6),
			};
			finish(refillBand(maze, {...band, height: 7, length: 40, beam: 200, noise: 0.15, lean: 1}, buffers, kernel));
		}
	}

	return samples;
}

/** Adagrad on the softmax's loss. The last parameter is the softmax's sharpness. */
function refit(weights: readonly number[], samples: Sample[]): number[] {
	const parameters = Float64Array.from([...weights.map(weight => weight / ONE_LEAF), 2]);
	const sharpness = weights.length;
	const squares = new Float64Array(parameters.length).fill(1);
	const gradient = new Float64Array(parameters.length);
	for (let epoch = 0; epoch < EPOCHS; epoch++) {
		let loss = 0;
		for (const _ of samples) {
			const {states, winner} = random.pick(samples);
			const ranks = states.map(({terms, leaves}) => terms.reduce((rank, term) => rank + parameters[term], leaves));
			const odds = ranks.map(rank => Math.exp(parameters[sharpness] * (rank - ranks[winner])));
			const total = odds.reduce((sum, value) => sum + value);
			loss += Math.log(total);
			gradient.fill(0);
			for (const [index, {terms}] of states.entries()) {
				const pull = Number(index === winner) - odds[index] / total;
				for (const term of terms) gradient[term] += pull * parameters[sharpness];
				gradient[sharpness] += pull * ranks[index];
			}

			for (const [index, slope] of gradient.entries()) {
				squares[index] += slope ** 2;
				parameters[index] += (0.05 * slope) / Math.sqrt(squares[index]);
			}
		}

		console.log(`loss ${(loss / samples.length).toFixed(3)} on ${samples.length} samples`);
	}

	return [...parameters.subarray(0, sharpness)].map(weight => Math.round(weight * ONE_LEAF));
}

let weights = startingWeights;
for (let round = 0; round < ROUNDS; round++) weights = refit(weights, collect(weights));
writeFileSync(
	new URL('../source/solver/strips/weights.ts', import.meta.url),
	`/** What each term of \`../kernel/moves.ts\` is worth, in 1024ths of a leaf. \`npm run fit-weights\` writes this file. */
export const weights: readonly number[] = [${weights.join(', ')}];\n`,
);
