import {clamp} from '../../../basics/numbers.js';
import type {OpenGarden, UnreadableGarden} from '../../model/open-garden.js';
import type {GardenView} from '../garden/view.js';

/** Bounds are computed only for the gardens within this many lines of the cursor. */
const NEAR_LINES = 60;

export class ScoreboardPage {
	readonly kind = 'scoreboard';
	readonly lines: Array<OpenGarden | UnreadableGarden>;
	cursor = 0;
	view?: GardenView;

	constructor(lines: Array<OpenGarden | UnreadableGarden>) {
		this.lines = lines;
	}

	get nearby(): OpenGarden[] {
		const after = this.lines.slice(this.cursor, this.cursor + NEAR_LINES);
		const before = this.lines.slice(Math.max(0, this.cursor - NEAR_LINES), this.cursor).reverse();
		return [...after, ...before].filter(line => line.kind === 'garden');
	}

	moveCursor(lines: number): void {
		this.cursor = clamp(this.cursor + lines, 0, this.lines.length - 1);
	}

	/** Shows the chosen garden's latest run, or else its best maze. */
	preview(viewOf: (openGarden: OpenGarden) => GardenView): void {
		const line = this.lines[this.cursor];
		if (this.view?.openGarden !== line) this.dropPreview();
		if (line.kind !== 'garden') return;
		this.view ??= viewOf(line);
		const candidate = line.running.at(-1) ?? line.best ?? line.candidates.at(0);
		if (candidate && candidate !== this.view.chosen) this.view.show([candidate]);
	}

	dropPreview(): void {
		this.view?.viewport.analysis.close();
		this.view = undefined;
	}
}
