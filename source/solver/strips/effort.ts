import type {PassEffort} from './band.js';

/**
 * The unit of work, a nominal second: a pass takes so many for each cell of its load (see `loadOf`) and each unit of its
 * beam, counting set-up as `SET_UP_STATES` more. A timed run measures how many it gets through.
 */
const SECONDS_PER_STATE = 17e-9;
const SET_UP_STATES = 13;
const WIDEST_BEAM = 120;
const WINDOW_LENGTH = 140;
/** A window has so many rows, and one more from each of these beams on. */
const BASE_HEIGHT = 8;
const EXTRA_ROW_BEAMS = [20, 38];

/** The noise, in leaves, and the guide's weight both fall in a straight line over a run. */
const NOISE = {first: 0.045, last: 0.007};
const PRICE_WEIGHT = {first: 0.7, last: 0.12};

/** On open ground a comb is nearly perfect, and noise only spoils it. It has its full strength from this share of rocks. */
const FULL_NOISE_ROCK_SHARE = 0.01;
const OPEN_NOISE = 0.3;

/** A run of fewer passes has no time for a guide. */
const FEWEST_PRICED_PASSES = 4;
const MOST_SWEEPS = 64;
/** The measured speed is mostly that of this last share of the run, and what was expected weighs as much as the second. */
const DECAY_SHARE = 0.2;
const PRIOR_SHARE = 0.02;

/** The effort for a run of so many passes, when `progress` of it is done. A long run earns a wider, taller search. */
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

/** The sweeps of the relaxation that a run of so many passes can spend on its guide. */
export function sweepsFor(passes: number): number {
	return passes < FEWEST_PRICED_PASSES ? 0 : Math.min(MOST_SWEEPS, 2 * Math.round(2 + passes / 5));
}

export function secondsFor(passes: number, load: number): number {
	return passes * load * (effortFor(passes).beam + SET_UP_STATES) * SECONDS_PER_STATE;
}

/** The number of passes, each with the effort that suits that number, that fills so many nominal seconds. */
export function passesIn(seconds: number, load: number): number {
	let passes = 1;
	while (secondsFor(passes, load) < seconds) passes *= 1.05;
	return passes;
}

/** Plans a timed run by the speed that it has had. */
export class PassPlanner {
	readonly #seconds: number;
	readonly #load: number;
	#work: number;
	#spent: number;

	/** Until the first pass is done, it expects a nominal second from each thread in each second. */
	constructor(seconds: number, load: number, threads: number) {
		this.#spent = PRIOR_SHARE * seconds;
		this.#work = this.#spent * threads;
		this.#seconds = seconds;
		this.#load = load;
	}

	/** The passes that the whole run has room for. */
	get passes(): number {
		return passesIn((this.#seconds * this.#work) / this.#spent, this.#load);
	}

	/** Notes that a pass with the effort for `passes` took some share of the run. */
	note(passes: number, share: number): void {
		const kept = Math.exp(-share / DECAY_SHARE);
		this.#work = kept * this.#work + secondsFor(passes, this.#load) / passes;
		this.#spent = kept * this.#spent + share * this.#seconds;
	}
}
