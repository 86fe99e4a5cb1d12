import {BUILDING} from '../../run/run.js';
import type {RunCandidate} from '../model/run-candidate.js';

const END = Number.POSITIVE_INFINITY;
const SCROLLS: Record<string, number> = {up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, home: -END, end: END};

/** Text that covers the page until it is closed: the help, or what a run has printed. */
export class Overlay {
	readonly content: 'help' | RunCandidate;
	/** The largest scroll offset, in lines. */
	maxOffset = 0;
	/** The scroll offset before clamping. `END` keeps the last line in view as the text grows. */
	#offset: number;

	constructor(content: Overlay['content']) {
		this.content = content;
		// A build log opens at the top, since a compiler's first error is the one to fix.
		this.#offset = content === 'help' || content.status.phase === BUILDING ? 0 : END;
	}

	get first(): number {
		return Math.min(this.#offset, this.maxOffset);
	}

	scroll(key: string): void {
		const first = Math.max(0, this.first + (SCROLLS[key] ?? 0));
		this.#offset = first >= this.maxOffset ? END : first;
	}
}
