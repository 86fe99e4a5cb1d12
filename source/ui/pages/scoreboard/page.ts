import {clamp} from '../../../basics/numbers.js';
import type {Entry, Unreadable} from '../../work/entry.js';
import type {View} from '../garden/view.js';

/** The gardens that get a bound lie within so many lines of the cursor. */
const NEAR_LINES = 60;

/** The list of all the gardens. */
export class ScoreboardPage {
	readonly kind = 'scoreboard';
	readonly lines: Array<Entry | Unreadable>;
	cursor = 0;
	/** The preview of the chosen garden, if there is room for one. */
	view?: View;

	constructor(lines: Array<Entry | Unreadable>) {
		this.lines = lines;
	}

	get nearby(): Entry[] {
		const after = this.lines.slice(this.cursor, this.cursor + NEAR_LINES);
		const before = this.lines.slice(Math.max(0, this.cursor - NEAR_LINES), this.cursor).reverse();
		return [...after, ...before].filter(line => line.kind === 'garden');
	}

	moveCursor(lines: number): void {
		this.cursor = clamp(this.cursor + lines, 0, this.lines.length - 1);
	}

	/** Shows the chosen garden's latest run, or else its best maze. */
	preview(viewOf: (entry: Entry) => View): void {
		const line = this.lines[this.cursor];
		if (this.view?.entry !== line) this.dropPreview();
		if (line.kind !== 'garden') return;
		this.view ??= viewOf(line);
		const work = line.running.at(-1) ?? line.best ?? line.works.at(0);
		if (work && work !== this.view.chosen) this.view.show([work]);
	}

	dropPreview(): void {
		this.view?.viewport.analysis.close();
		this.view = undefined;
	}
}
