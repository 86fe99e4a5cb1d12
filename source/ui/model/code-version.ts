import {versionTextOf} from '../../run/programs/code.js';
import type {Solver} from '../../run/solver.js';

/** A rerun switches to `newSeed` if its code still has `digest`, the hash of the code that the earlier run used. */
export type PreviousRunCode = {digest?: string; newSeed: number};

/** The digests that each solver's code has had, in the order of their first runs. */
const histories = new WeakMap<Solver, string[]>();

/** The version of a solver's code that a run uses, and the run's seed. After an edit, a rerun keeps its seed. */
export class CodeVersion {
	seed: number;
	digest?: string;
	readonly #history: string[];
	readonly #rerun?: PreviousRunCode;

	constructor(solver: Solver, seed: number, rerun?: PreviousRunCode) {
		this.seed = seed;
		this.#rerun = rerun;
		this.#history = histories.get(solver) ?? [];
		histories.set(solver, this.#history);
		if (!solver.program) this.setDigest(solver.file === undefined ? '' : versionTextOf([solver.file]));
	}

	/** What follows the solver's name, such as " v2", once its code has had more than one version. */
	get suffix(): string {
		return this.digest === undefined || this.#history.length < 2 ? '' : ` v${this.#history.indexOf(this.digest) + 1}`;
	}

	/** Records the code's digest, and returns the seed to use. A program's digest is known only after its build. */
	setDigest(digest: string): number {
		this.digest = digest;
		if (!this.#history.includes(digest)) this.#history.push(digest);
		if (digest === this.#rerun?.digest) this.seed = this.#rerun.newSeed;
		return this.seed;
	}
}
