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

export class Kernel {
	readonly functions: KernelFunctions;
	readonly #exports = instantiate();
	#steps = new Int32Array(0);

	/** `weights` are the fitted terms of a state's rank. Without them, the rank counts only leaves. */
	constructor(statesPerLayer: number, weights: readonly number[] = []) {
		this.functions = this.#exports;
		this.functions.reserve(statesPerLayer);
		new Int32Array(this.#exports.memory.buffer, this.#exports.WEIGHTS.value).set(weights);
	}

	/** A view of the kernel's record for each cell. Do not keep it across a kernel call, which may replace the memory. */
	get steps(): Int32Array {
		if (this.#steps.length === 0) this.#steps = new Int32Array(this.#exports.memory.buffer, this.#exports.STEPS.value);
		return this.#steps;
	}

	/** Writes `Word.row` and `Word.context` for each cell. `sites` goes column by column, to one column past the end. */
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
