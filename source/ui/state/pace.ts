import type {Garden} from '../../garden/garden.js';
import {grouped} from '../../garden/words.js';

const FLAT_OUT = Number.POSITIVE_INFINITY;
const PACES = [1, 3, 10, 20, 40, 80, 160, 320, 640, 1300, 2500, FLAT_OUT];
/** Gardens with more cells than this start flat out. */
const LARGEST_PACED = 128 * 128;
/** Growth takes about a step for each so many cells, and should last about so long. */
const CELLS_PER_STEP = 6;
const GROWTH_SECONDS = 4;
/** A pace that nobody has set holds for a while, then quickens step by step, so that a run still comes to its end. */
const HOLD_SECONDS = 10;
const QUICKEN_SECONDS = 1.5;

/** How many steps a second a watched run takes. */
export class Pace {
	#level: number;
	#quickenAt = HOLD_SECONDS;

	constructor({rows, columns}: Garden, isFlatOut: boolean) {
		const wanted = Math.min(rows * columns, 4096) / CELLS_PER_STEP / GROWTH_SECONDS;
		const isPaced = !isFlatOut && rows * columns <= LARGEST_PACED;
		this.#level = isPaced ? PACES.findIndex(pace => pace >= Math.max(wanted, 3)) : PACES.length - 1;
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
		this.#level = Math.max(0, Math.min(PACES.length - 1, this.#level + levels));
		this.#quickenAt = Number.POSITIVE_INFINITY;
	}

	/** Returns whether the pace has changed by this time in the run. */
	quicken(seconds: number): boolean {
		if (this.isFlatOut || seconds < this.#quickenAt) return false;
		this.#level++;
		this.#quickenAt = seconds + QUICKEN_SECONDS;
		return true;
	}
}
