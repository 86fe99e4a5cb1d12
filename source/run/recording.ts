import type {Maze} from '../garden/maze.js';
import {packMaze} from '../garden/packed.js';

/** A maze as it was yielded. `size` counts its open cells. */
export type RecordedFrame = {step: number; seconds: number; leaves: number; size: number; packed: Int32Array};

/** Recording earns this much credit a second, and a frame costs its cells. A million a second use 0.1% of a core. */
const CELLS_PER_SECOND = 8e6;
const MOST_CREDIT_CELLS = 5e5;
/** A frame of a smaller garden is charged as if it had this many cells. */
const FEWEST_CELLS = 4096;
/** A growing maze outruns the credit, so a frame is also recorded each time this share of all cells has opened. */
const GROWTH_SHARE = 1 / 80;

const MOST_FRAMES = 4000;
const MOST_BYTES = 16e6;
const FEWEST_FRAMES = 8;
/** When frames are dropped to save memory, this share of them, the newest ones, is always kept. */
const RECENT_SHARE = 0.25;

/** Records frames on a solver's thread. It skips steps when recording them all would take too much time. */
export class Recorder {
	#frames: RecordedFrame[] = [];
	#credit = MOST_CREDIT_CELLS;
	#creditedAt = performance.now();
	#step = -1;
	#largest = 0;

	/** Records a frame if there is credit for it, the maze has grown, or `isForced`. A step never gets two frames. */
	offer({cells, leaves, size}: Maze, step: number, seconds: number, isForced = false): void {
		const cost = Math.max(cells.length, FEWEST_CELLS);
		const now = performance.now();
		const earned = ((now - this.#creditedAt) / 1000) * CELLS_PER_SECOND;
		this.#credit = Math.min(Math.max(MOST_CREDIT_CELLS, cost), this.#credit + earned);
		this.#creditedAt = now;
		const hasGrown = size > this.#largest + GROWTH_SHARE * cells.length;
		if (step === this.#step || !(isForced || hasGrown || this.#credit >= cost)) return;
		this.#credit = Math.max(0, this.#credit - cost);
		this.#step = step;
		this.#largest = Math.max(this.#largest, size);
		this.#frames.push({step, seconds, leaves, size, packed: packMaze(cells)});
	}

	take(): RecordedFrame[] {
		return this.#frames.splice(0);
	}
}

/** Picks at most `count` frames, including the first and last, evenly spaced by time and open cells combined. */
export function spreadFrames(frames: RecordedFrame[], count: number): RecordedFrame[] {
	if (frames.length <= count) return frames;
	const largest = frames.reduce((most, frame) => Math.max(most, frame.size), 1);
	const last = frames.at(-1) as RecordedFrame;
	let grown = 0;
	const places = frames.map(frame => {
		// The size is the largest so far, so a maze that shrinks and grows back makes no progress.
		grown = Math.max(grown, frame.size);
		return grown / largest + (frame.seconds - frames[0].seconds) / (last.seconds - frames[0].seconds || 1);
	});
	const slotOf = (index: number): number => Math.floor((places[index] / 2) * (count - 2));
	return frames.filter((frame, index) => index === 0 || frame === last || slotOf(index) > slotOf(index - 1));
}

/** The frames of a run, in bounded memory. When it is full, the older ones are thinned out. */
export class Recording {
	frames: RecordedFrame[] = [];

	get bytes(): number {
		return this.frames.length * (this.frames[0]?.packed.byteLength ?? 0);
	}

	add(frames: RecordedFrame[]): void {
		for (const frame of frames) {
			const room = Math.max(FEWEST_FRAMES, Math.min(MOST_FRAMES, MOST_BYTES / frame.packed.byteLength));
			if (this.frames.push(frame) <= room) continue;
			const recent = this.frames.splice(-Math.ceil(RECENT_SHARE * room));
			this.frames = [...spreadFrames(this.frames, Math.floor(room / 2)), ...recent];
		}
	}

	/** At most `count` frames for an animation, which ends on `best`. */
	gifFrames(count: number, best: Maze): Int32Array[] {
		return [...spreadFrames(this.frames, count - 1).map(frame => frame.packed), packMaze(best.cells)];
	}

	/** Frees memory by keeping at most three frames. */
	shrink(): void {
		this.frames = spreadFrames(this.frames, 3);
	}

	/** The last frame for which `isPast` holds, or else the first. `isPast` must hold for a prefix of the frames. */
	latest(isPast: (frame: RecordedFrame) => boolean): RecordedFrame | undefined {
		return this.frames.findLast(isPast) ?? this.frames[0];
	}
}
