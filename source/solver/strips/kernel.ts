import {AT_BOTTOM, AT_TOP, Site, STEP_WORDS, Word} from '../kernel/steps.js';
import {instancesOf} from '../webassembly.js';
import {base64} from './kernel.generated.js';

/** The exports of `../kernel`, which documents them. */
export type KernelFunctions = {
	reserve(statesPerLayer: number): void;
	refill(stepCount: number, height: number, beam: number, noise: number, seed: number): void;
	begin(height: number, seed: number): void;
	advanceAll(step: number): number;
	noteWholeTrees(step: number): void;
	traceWholeTree(stepCount: number): number;
};

const instantiate = instancesOf<KernelFunctions & {STEPS: {value: number}; WEIGHTS: {value: number}}>(base64);

/** One instance of the profile search, with memory of its own. */
export class Kernel {
	readonly functions: KernelFunctions;
	readonly #exports = instantiate();
	#steps = new Int32Array(0);

	/** With no weights, a state's rank is its leaves alone. */
	constructor(statesPerLayer: number, weights: readonly number[] = []) {
		this.functions = this.#exports;
		this.functions.reserve(statesPerLayer);
		new Int32Array(this.#exports.memory.buffer, this.#exports.WEIGHTS.value).set(weights);
	}

	/** The words of the steps. Read this getter again after any kernel call: growing the memory detaches old views. */
	get steps(): Int32Array {
		if (this.#steps.length === 0) this.#steps = new Int32Array(this.#exports.memory.buffer, this.#exports.STEPS.value);
		return this.#steps;
	}

	/** Writes each step's row and context. `sites` runs column by column, and has a column more than the steps. */
	writeContexts(sites: Uint8Array, height: number, stepCount: number): void {
		const {steps} = this;
		for (let top = 0; top < stepCount; top += height) {
			for (let row = 0; row < height; row++) {
				const step = top + row;
				const upperRight = row === 0 ? AT_TOP : sites[step + height - 1] << 6;
				const below = row === height - 1 ? AT_BOTTOM | (Site.blocked << 9) : sites[step + 1] << 9;
				steps[step * STEP_WORDS + Word.row] = row;
				steps[step * STEP_WORDS + Word.context] = sites[step] | (sites[step + height] << 3) | upperRight | below;
			}
		}
	}
}
