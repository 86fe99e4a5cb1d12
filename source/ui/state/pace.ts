import type {Garden} from '../../garden/garden.js';
import {clamp} from '../../garden/numbers.js';
import {grouped} from '../../garden/words.js';
import type {Status} from '../../run/run.js';

const FLAT_OUT = Number.POSITIVE_INFINITY;
const PACES = [1, 3, 10, 20, 40, 80, 160, 320, 640, 1300, 2500, FLAT_OUT];
/** Gardens with more cells than this are slowed only while their first maze grows. */
const LARGEST_PACED = 128 * 128;
/** Growth takes about a step for each so many cells, and should last about so long. */
const CELLS_PER_STEP = 6;
const GROWTH_SECONDS = 4;
/** A pace that nobody has set holds for a while, then quickens step by step, so that a run still comes to its end. */
const SMALL = {hold: 10, quicken: 1.5};
const LARGE = {hold: 1.2, quicken: 0.25, pace: 20};

/** How many steps a second a watched run takes. */
export class Pace {
	readonly #isLarge: boolean;
	#level: number;
	#quickenAt: number;

	constructor({rows, columns}: Garden, isFlatOut: boolean) {
		this.#isLarge = rows * columns > LARGEST_PACED;
		const wanted = this.#isLarge
			? LARGE.pace
			: Math.max(3, Math.min(rows * columns, 4096) / CELLS_PER_STEP / GROWTH_SECONDS);
		this.#level = PACES.findIndex(pace => pace >= (isFlatOut ? FLAT_OUT : wanted));
		this.#quickenAt = (this.#isLarge ? LARGE : SMALL).hold;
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
		this.#level = clamp(this.#level + levels, 0, PACES.length - 1);
		this.#quickenAt = Number.POSITIVE_INFINITY;
	}

	/** Returns whether the pace has changed by this point in the run. */
	quicken({seconds, steps, isGrowing}: Status): boolean {
		if (this.isFlatOut || this.#quickenAt === Number.POSITIVE_INFINITY) return false;
		const isGrown = this.#isLarge && steps > 0 && !isGrowing;
		if (!isGrown && seconds < this.#quickenAt) return false;
		this.#level = isGrown ? PACES.length - 1 : this.#level + 1;
		this.#quickenAt = seconds + (this.#isLarge ? LARGE : SMALL).quicken;
		return true;
	}
}
