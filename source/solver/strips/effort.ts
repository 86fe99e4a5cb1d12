import type {PassEffort} from './band.js';

/** The typical time that the beam search takes to advance one state by one cell, in a garden with dense rocks. */
const SECONDS_PER_STATE = 17e-9;
/** Setting up a cell of a window takes as long as searching it with this many more states in the beam. */
const SET_UP_STATES = 13;
const WIDEST_BEAM = 120;
const WINDOW_LENGTH = 140;
/** The rows of a window when the beam is narrow. It gains a row as the beam reaches each of `EXTRA_ROW_BEAMS`. */
const BASE_HEIGHT = 8;
const EXTRA_ROW_BEAMS = [20, 38];

/** The largest random bonus to a choice's rank, in leaves. It falls linearly from a run's first pass to its last. */
const NOISE = {first: 0.045, last: 0.007};
/** The factor on the cell prices in a state's rank. It falls linearly from a run's first pass to its last. */
const PRICE_WEIGHT = {first: 0.7, last: 0.12};

/** A garden gets the full `NOISE` if at least this share of its cells are rocks. */
const FULL_NOISE_ROCK_SHARE = 0.01;
/** The factor on `NOISE` in a garden with no rocks, where random choices only spoil the comb. */
const OPEN_NOISE = 0.3;

/** A run of fewer passes has no time to compute cell prices. */
const FEWEST_PRICED_PASSES = 4;
const MOST_SWEEPS = 64;
/** In the moving average of a run's speed, a pass's weight falls to 1/e after this share of the run's time limit. */
const DECAY_SHARE = 0.2;
/** In the average of a run's speed, the first guess weighs as much as a pass that took this share of the time limit. */
const PRIOR_SHARE = 0.02;

/** The search settings for a run of `passes` at `progress` (0 to 1). Longer runs get wider beams and taller windows. */
export function effortFor(passes: number, progress = 0, rockShare = FULL_NOISE_ROCK_SHARE): PassEffort {
	const beam = Math.min(WIDEST_BEAM, Math.round(4 + 6 * Math.sqrt(passes)));
	const height = BASE_HEIGHT + EXTRA_ROW_BEAMS.filter(least => beam >= least).length;
	const falling = ({first, last}: typeof NOISE): number => first + (last - first) * progress;
	const noiseFactor = OPEN_NOISE + (1 - OPEN_NOISE) * Math.min(1, rockShare / FULL_NOISE_ROCK_SHARE);
	return {
		beam,
		height,
		length: WINDOW_LENGTH,
		noise: noiseFactor * falling(NOISE),
		priceWeight: sweepsFor(passes) > 0 ? falling(PRICE_WEIGHT) : 0,
	};
}

export function sweepsFor(passes: number): number {
	return passes < FEWEST_PRICED_PASSES ? 0 : Math.min(MOST_SWEEPS, 2 * Math.round(2 + passes / 5));
}

export function secondsFor(passes: number, load: number): number {
	return passes * load * (effortFor(passes).beam + SET_UP_STATES) * SECONDS_PER_STATE;
}

/** About how many passes fit in `seconds`. `load` is the area's size in cells, weighted by how slow they are. */
export function passesIn(seconds: number, load: number): number {
	let passes = 1;
	while (secondsFor(passes, load) < seconds) passes *= 1.05;
	return passes;
}

/** Estimates how many passes fit in a timed run, from the speed measured so far. */
export class PassPlanner {
	readonly #seconds: number;
	readonly #load: number;
	#work: number;
	#spent: number;

	/** Until a pass is measured, each thread is assumed to work at the speed that `secondsFor` estimates. */
	constructor(seconds: number, load: number, threads: number) {
		this.#spent = PRIOR_SHARE * seconds;
		this.#work = this.#spent * threads;
		this.#seconds = seconds;
		this.#load = load;
	}

	get passes(): number {
		return passesIn((this.#seconds * this.#work) / this.#spent, this.#load);
	}

	/** Records that one pass took `share` of the run's time limit. Its settings were those for a run of `passes`. */
	record(passes: number, share: number): void {
		const kept = Math.exp(-share / DECAY_SHARE);
		this.#work = kept * this.#work + secondsFor(passes, this.#load) / passes;
		this.#spent = kept * this.#spent + share * this.#seconds;
	}
}
