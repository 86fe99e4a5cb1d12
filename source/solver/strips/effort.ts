import type {Effort} from './band.js';

const P = (process.env.P ? JSON.parse(process.env.P) : {}) as Record<string, number>;

/** A pass takes about this long for each cell and each state of its beam, counting set-up as `SET_UP_STATES` more. */
const SECONDS_PER_STATE = 22e-9;
const SET_UP_STATES = 12;
const WIDEST_BEAM = P.wide ?? 120;

const FIRST_NOISE = P.n0 ?? 0.3;
const LAST_NOISE = P.n1 ?? 0.04;

/** The effort for a run of so many passes, when `progress` of it is done. A long run earns a wider, taller search. */
export function effortFor(passes: number, progress: number): Effort {
	const beam = Math.min(WIDEST_BEAM, Math.round((P.b0 ?? 8) + (P.b1 ?? 0.9) * passes ** 0.7));
	const height = P.h ?? (beam < 11 ? 5 : beam < 18 ? 6 : beam < 35 ? 7 : 8);
	// A few passes have no time to win back what strong noise loses.
	const first = Math.min(FIRST_NOISE, 0.1 + passes / 100);
	return {beam, height, length: P.len ?? 50, noise: first + (LAST_NOISE - first) * progress};
}

export function secondsFor(passes: number, cells: number): number {
	return passes * cells * (effortFor(passes, 0).beam + SET_UP_STATES) * SECONDS_PER_STATE;
}

/** The number of passes, each with the effort that suits that number, that fills so many seconds of one thread. */
export function passesIn(seconds: number, cells: number): number {
	let passes = 1;
	while (secondsFor(passes, cells) < seconds) passes *= 1.05;
	return passes;
}
