import {clamp} from '../../basics/numbers.js';
import {grouped} from '../../basics/words.js';
import type {Garden} from '../../garden/garden.js';
import type {RunStatus} from '../../run/run.js';

const FLAT_OUT = Number.POSITIVE_INFINITY;
const PACES = [1, 3, 10, 20, 40, 80, 160, 320, 640, 1300, 2500, 10_000, 40_000, 160_000, 640_000, FLAT_OUT];
/** No built-in strategy takes more steps a second than this. */
const FASTEST_BUILT_IN = 2500;
/** On a garden with more cells than this, a run goes flat out as soon as its first maze has been grown. */
const LARGEST_PACED = 128 * 128;
/** Growing a first maze takes about one step for this many cells. The pace makes it last about `GROWTH_SECONDS`. */
const CELLS_PER_STEP = 6;
const GROWTH_SECONDS = 4;
/**
 * On a small garden, the pace rises by itself after `hold` seconds, and again every `interval` seconds, so that the run
 * ends. `LARGE` is the same for a large garden, whose runs start at `pace` steps a second.
 */
const SMALL = {hold: 10, interval: 1.5};
const LARGE = {hold: 1.2, interval: 0.25, pace: 20};
/**
 * A step of user code may do very little, so its pace also rises while it gains less than `shareOfKPerSecond` × k
 * leaves a second. Each measurement of the gain spans at least `sampleSeconds` seconds and `steps` steps.
 */
const USER_CODE = {sampleSeconds: 0.2, steps: 4, shareOfKPerSecond: 0.03};

export class Pace {
	readonly listeners: Array<(stepsPerSecond: number) => void> = [];
	readonly #isLarge: boolean;
	readonly #hasUserCode: boolean;
	readonly #k: number;
	#lastSample = {seconds: 0, best: 0, steps: 0};
	#level: number;
	#speedUpAt: number;

	constructor({rows, columns, k}: Garden, isFlatOut: boolean, hasUserCode = false) {
		this.#isLarge = rows * columns > LARGEST_PACED;
		this.#hasUserCode = hasUserCode;
		this.#k = k;
		const wanted = this.#isLarge
			? LARGE.pace
			: Math.max(3, Math.min(rows * columns, 4096) / CELLS_PER_STEP / GROWTH_SECONDS);
		this.#level = PACES.findIndex(pace => pace >= (isFlatOut ? FLAT_OUT : wanted));
		this.#speedUpAt = (this.#isLarge ? LARGE : SMALL).hold;
	}

	get stepsPerSecond(): number {
		return PACES[this.#level];
	}

	get isFlatOut(): boolean {
		return this.stepsPerSecond === FLAT_OUT;
	}

	get label(): string {
		return this.isFlatOut ? 'flat out' : `${grouped(this.stepsPerSecond)} steps/s`;
	}

	shift(levels: number): void {
		this.#move(levels);
		this.#speedUpAt = Number.POSITIVE_INFINITY;
	}

	/** Raises the pace if that is due, unless the user has set the pace. */
	speedUpIfDue(status: RunStatus, isUserCode: boolean): void {
		const {seconds, steps, isGrowing} = status;
		if (this.isFlatOut || this.#speedUpAt === Number.POSITIVE_INFINITY) return;
		if (this.#isLarge && steps > 0 && !isGrowing) {
			this.#move(PACES.length);
		} else if (seconds >= this.#speedUpAt) {
			this.#move(1);
			this.#speedUpAt = seconds + (this.#isLarge ? LARGE : SMALL).interval;
		} else if (isUserCode && this.#isGainingSlowly(status)) {
			this.#move(1);
		}
	}

	#move(levels: number): void {
		const paces = this.#hasUserCode ? PACES : PACES.filter(pace => pace <= FASTEST_BUILT_IN || pace === FLAT_OUT);
		this.#level = PACES.indexOf(paces[clamp(paces.indexOf(this.stepsPerSecond) + levels, 0, paces.length - 1)]);
		for (const listener of this.listeners) listener(this.stepsPerSecond);
	}

	#isGainingSlowly({seconds, best, steps}: RunStatus): boolean {
		const before = this.#lastSample;
		if (seconds < before.seconds + USER_CODE.sampleSeconds || steps < before.steps + USER_CODE.steps) return false;
		this.#lastSample = {seconds, best, steps};
		return best - before.best < Math.max(1, USER_CODE.shareOfKPerSecond * this.#k * (seconds - before.seconds));
	}
}
