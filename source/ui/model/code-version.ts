import {versionTextOf} from '../../run/programs/code.js';
import type {Solver} from '../../run/solver.js';

/** A run that is repeated: the digest of its code if that was built, and the seed to take if the code is the same. */
export type Rerun = {digest?: string; newSeed: number};

/** The digests that each solver's code has had, in the order of their first runs. */
const histories = new WeakMap<Solver, string[]>();

/** Which version of a solver's code a run has, and with that its seed. After an edit, a rerun keeps the old seed. */
export class CodeVersion {
	seed: number;
	digest?: string;
	readonly #history: string[];
	readonly #rerun?: Rerun;

	constructor(solver: Solver, seed: number, rerun?: Rerun) {
		this.seed = seed;
		this.#rerun = rerun;
		this.#history = histories.get(solver) ?? [];
		histories.set(solver, this.#history);
		if (!solver.program) this.settle(solver.file === undefined ? '' : versionTextOf([solver.file]));
	}

	/** What follows the solver's name, such as " v2", once its code has had more than one version. */
	get suffix(): string {
		return this.digest === undefined || this.#history.length < 2 ? '' : ` v${this.#history.indexOf(this.digest) + 1}`;
	}

	/** Takes text that stands for the code, and returns the seed. A program's comes only after its build. */
	settle(digest: string): number {
		this.digest = digest;
		if (!this.#history.includes(digest)) this.#history.push(digest);
		if (digest === this.#rerun?.digest) this.seed = this.#rerun.newSeed;
		return this.seed;
	}
}
