import {clamp} from '../../../basics/numbers.js';
import type {RecordedFrame} from '../../../run/recording.js';
import type {Candidate} from '../../model/candidate.js';
import type {RunCandidate} from '../../model/run-candidate.js';

/** One press of a key that seeks backwards or forwards moves by this share of the run's duration. */
const SCRUB_SHARE = 1 / 20;
/** A replay lasts about `REPLAY_SECONDS`, but plays at least `SLOWEST_REPLAY` frames a second. */
const REPLAY_SECONDS = 10;
const SLOWEST_REPLAY = 6;

/** Rewinds and replays runs. `moment` is a frame of one run; other runs show the frame that they had at that time. */
export class Rewind {
	moment?: {run: RunCandidate; frame: RecordedFrame};
	readonly #runs: RunCandidate[];
	#replay?: {framesPerSecond: number; steppedAt: number};

	constructor(runs: RunCandidate[]) {
		this.#runs = runs;
	}

	get isPossible(): boolean {
		return this.#runs.some(run => run.recording.frames.length > 1);
	}

	get isReplaying(): boolean {
		return this.#replay !== undefined;
	}

	get #longest(): RunCandidate {
		return this.#runs.reduce((longest, each) => (each.status.seconds > longest.status.seconds ? each : longest));
	}

	frameOf(run: Candidate): RecordedFrame | undefined {
		const {moment} = this;
		if (!moment || run.kind !== 'run') return undefined;
		return run === moment.run ? moment.frame : run.recording.latest(frame => frame.seconds <= moment.frame.seconds);
	}

	/** Moves by one frame of a run. A step past the last frame returns to the present. */
	step(wanted: Candidate, direction: -1 | 1): void {
		const run = wanted.kind === 'run' && wanted.recording.frames.length > 0 ? wanted : this.#longest;
		const {recording, status} = run;
		const step = this.frameOf(run)?.step ?? status.steps;
		this.#replay = undefined;
		const later = recording.frames.find(frame => frame.step > step);
		this.#goTo(run, direction < 0 ? recording.latest(frame => frame.step < step) : later);
	}

	scrub(direction: -1 | 1): void {
		const before = this.moment?.frame;
		const {seconds} = this.#longest.status;
		this.seek((before?.seconds ?? seconds) / seconds + direction * SCRUB_SHARE);
		if (this.moment?.frame === before && (before || direction < 0)) this.step(this.#longest, direction);
	}

	/** Goes to a point between the start (0) and the present (1). */
	seek(share: number): void {
		const run = this.#longest;
		const seconds = share * run.status.seconds;
		this.#replay = undefined;
		this.#goTo(run, share < 1 ? run.recording.latest(frame => frame.seconds <= seconds) : undefined);
	}

	toggleReplay(): void {
		const framesPerSecond = Math.max(SLOWEST_REPLAY, this.#longest.recording.frames.length / REPLAY_SECONDS);
		this.#replay = this.#replay ? undefined : {framesPerSecond, steppedAt: performance.now()};
	}

	shiftSpeed(doublings: number): void {
		if (this.#replay) this.#replay.framesPerSecond = clamp(this.#replay.framesPerSecond * 2 ** doublings, 1, 1e4);
	}

	/** Advances a replay by the elapsed time. Returns whether it has just reached the present. */
	advance(): boolean {
		const replay = this.#replay;
		if (!replay) return false;
		const count = Math.floor(((performance.now() - replay.steppedAt) / 1000) * replay.framesPerSecond);
		if (count === 0) return false;
		const run = this.#longest;
		const {frames} = run.recording;
		const step = this.frameOf(run)?.step ?? 0;
		replay.steppedAt += (1000 * count) / replay.framesPerSecond;
		this.#goTo(run, frames[frames.findLastIndex(frame => frame.step <= step) + count]);
		return this.moment === undefined;
	}

	#goTo(run: RunCandidate, frame: RecordedFrame | undefined): void {
		this.moment = frame && {run, frame};
		if (!frame) this.#replay = undefined;
		else for (const each of this.#runs) if (each.isRunning && !each.isPaused) each.send({type: 'pause'});
	}
}
