import type {PassEffort} from './band.js';

/**
 * Work is measured in nominal seconds. A pass takes this many for each cell of its load (see `loadOf`) and each unit of
 * its beam, with set-up counted as `SET_UP_STATES` more units. A timed run measures the machine's real speed.
 */
const SECONDS_PER_STATE = 17e-9;
const SET_UP_STATES = 13;
const WIDEST_BEAM = 120;
const WINDOW_LENGTH = 140;
/** A window has `BASE_HEIGHT` rows, plus one for each of the `EXTRA_ROW_BEAMS` that the beam reaches. */
const BASE_HEIGHT = 8;
const EXTRA_ROW_BEAMS = [20, 38];

/** The noise, in leaves, and the weight of the cell prices both fall linearly over a run. */
const NOISE = {first: 0.045, last: 0.007};
const PRICE_WEIGHT = {first: 0.7, last: 0.12};

/** Noise only spoils a comb on open ground, so it is scaled from `OPEN_NOISE` with no rocks to 1 at this share. */
const FULL_NOISE_ROCK_SHARE = 0.01;
const OPEN_NOISE = 0.3;

/** A run of fewer passes has no time to compute cell prices. */
const FEWEST_PRICED_PASSES = 4;
const MOST_SWEEPS = 64;
/** As shares of the run: the decay time of the measured speed's average, and the weight of the initial guess. */
const DECAY_SHARE = 0.2;
const PRIOR_SHARE = 0.02;

/** The effort for a run of `passes`, when `progress` of it is done. Longer runs get wider beams and taller windows. */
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

/** The sweeps of the relaxation that a run of `passes` can afford for its cell prices. */
export function sweepsFor(passes: number): number {
	return passes < FEWEST_PRICED_PASSES ? 0 : Math.min(MOST_SWEEPS, 2 * Math.round(2 + passes / 5));
}

export function secondsFor(passes: number, load: number): number {
	return passes * load * (effortFor(passes).beam + SET_UP_STATES) * SECONDS_PER_STATE;
}

/** The inverse of `secondsFor`: the number of passes that fills `seconds` nominal seconds. */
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

	/** The initial guess is that each thread does one nominal second of work per second. */
	constructor(seconds: number, load: number, threads: number) {
		this.#spent = PRIOR_SHARE * seconds;
		this.#work = this.#spent * threads;
		this.#seconds = seconds;
		this.#load = load;
	}

	get passes(): number {
		return passesIn((this.#seconds * this.#work) / this.#spent, this.#load);
	}

	/** Records that one pass, with the effort for `passes`, took `share` of the run's time. */
	record(passes: number, share: number): void {
		const kept = Math.exp(-share / DECAY_SHARE);
		this.#work = kept * this.#work + secondsFor(passes, this.#load) / passes;
		this.#spent = kept * this.#spent + share * this.#seconds;
	}
}
