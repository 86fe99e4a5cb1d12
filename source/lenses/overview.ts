import type {AnalyzedMaze} from './analyzed-maze.js';
import type {Lens} from './lens.js';
import type {Swatch} from './swatches.js';

const UNKNOWN = -1;

/** A maze zoomed out, with a pixel for each block of cells. A pixel is worked out when it is first asked for. */
export class ZoomedOutMaze {
	readonly lens: Lens;
	/** The height of a block, in cells. Like `columns`, it is at least 1, and may be fractional. */
	readonly rows: number;
	readonly columns: number;
	readonly width: number;
	readonly height: number;
	readonly #analyzed: AnalyzedMaze;
	readonly #samples: Int32Array;

	constructor(analyzed: AnalyzedMaze, lens: Lens, rows: number, columns = rows) {
		this.lens = lens;
		this.rows = rows;
		this.columns = columns;
		this.width = Math.ceil(analyzed.garden.columns / columns - 1e-9);
		this.height = Math.ceil(analyzed.garden.rows / rows - 1e-9);
		this.#analyzed = analyzed;
		this.#samples = new Int32Array(this.width * this.height).fill(UNKNOWN);
	}

	invalidate(): void {
		this.#samples.fill(UNKNOWN);
	}

	swatchAt(x: number, y: number): Swatch {
		return this.lens.refine?.(x, y, this.#sampleAt) ?? this.#sampleAt(x, y);
	}

	readonly #sampleAt = (x: number, y: number): number => {
		if (x >= this.width || y >= this.height) return 0;
		const index = y * this.width + x;
		if (this.#samples[index] === UNKNOWN) {
			const {garden} = this.#analyzed;
			const [row, column] = [Math.floor(y * this.rows), Math.floor(x * this.columns)];
			const rows = Math.min(garden.rows, Math.floor((y + 1) * this.rows)) - row;
			const columns = Math.min(garden.columns, Math.floor((x + 1) * this.columns)) - column;
			this.#samples[index] = this.lens.sample(this.#analyzed, {row, column, rows, columns});
		}

		return this.#samples[index];
	};
}
