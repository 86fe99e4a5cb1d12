import {BUILDING} from '../../run/run.js';
import type {RunCandidate} from '../model/run-candidate.js';

const END = Number.POSITIVE_INFINITY;
const SCROLLS: Record<string, number> = {up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, home: -END, end: END};

/** Text that covers the page until it is closed: the help, or what a run has printed. */
export class Overlay {
	readonly subject: 'help' | RunCandidate;
	/** The furthest line that can be at the top. */
	last = 0;
	/** At the end it stays there, as the text grows. */
	#wanted: number;

	constructor(subject: Overlay['subject']) {
		this.subject = subject;
		// A compiler's first error is the one to mend.
		this.#wanted = subject === 'help' || subject.status.phase === BUILDING ? 0 : END;
	}

	get first(): number {
		return Math.min(this.#wanted, this.last);
	}

	scroll(key: string): void {
		const first = Math.max(0, this.first + (SCROLLS[key] ?? 0));
		this.#wanted = first >= this.last ? END : first;
	}
}
