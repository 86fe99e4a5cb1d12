const END = Number.POSITIVE_INFINITY;
const SCROLLS: Record<string, number> = {up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10, home: -END, end: END};

/** A page of text that covers the screen until it is closed. */
export class Overlay {
	readonly kind: 'help' | 'log';
	/** At the end it stays there, as the text grows. */
	#first: number;
	#last = 0;

	constructor(kind: Overlay['kind']) {
		this.kind = kind;
		this.#first = kind === 'log' ? END : 0;
	}

	scroll(key: string): void {
		const first = Math.max(0, Math.min(this.#first, this.#last) + (SCROLLS[key] ?? 0));
		this.#first = first >= this.#last ? END : first;
	}

	/** Takes the furthest line that can be at the top, and returns the one that is. */
	settle(last: number): number {
		this.#last = last;
		return Math.min(this.#first, last);
	}
}
