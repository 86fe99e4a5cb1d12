import {type Area, type Garden, OPEN} from '../garden/garden.js';
import type {Clusters} from '../solver/bound/clusters.js';
import {likelyPrice} from '../solver/bound/patterns.js';
import {Relaxation, type SweepSchedule} from '../solver/bound/relaxation.js';
import {bandsOf, type ClusterTile, tileOf} from '../solver/bound/tiles.js';
import {finish} from '../solver/finish.js';

const BAND = {clusters: 1 << 16, fewestRows: 24};

/** The bands in which losses are computed. A cluster has 256 bytes of messages, so a band takes about 16 MB. */
export function lossBandsOf(garden: Garden): Area[] {
	return bandsOf(garden, BAND.clusters, BAND.fewestRows);
}

/** The sweeps for each band. A `small` garden, whose bands all stay cached, can afford more, for a sharper picture. */
const SWEEPS = {small: 64, large: 20};
const CACHED_BANDS = 4;
/** The messages between two bands are computed from this many rows of each. */
const SEAM_ROWS = 6;
const MOST_LOSS = 0xff_ff;

/** A range of rows of clusters, as wide as the garden. The border is included, so the first band starts at row -1. */
type Band = {row: number; rows: number};
type SolvedBand = {clusters: Clusters; bests: Int32Array};

/**
 * Finds where a maze loses leaves. A cluster's loss is how far its pattern's value is below that of its best pattern,
 * and the losses add up to the relaxation's bound less the maze's leaves. To fit in memory, a garden is cut into bands.
 * The messages between bands are fixed first, so the sum still holds and the bands can be done in any order.
 */
export class LossMeter {
	readonly bands: Band[];
	readonly price: number;
	readonly #garden: Garden;
	readonly #relaxation = new Relaxation();
	readonly #schedule: SweepSchedule;
	/** The messages between each two adjacent bands, keyed by the index of the lower band. */
	readonly #seams = new Map<number, Int16Array>();
	/** An LRU cache by band index, with the most recently used band last. */
	readonly #cache = new Map<number, SolvedBand>();

	constructor(garden: Garden, bands: Band[] = lossBandsOf(garden)) {
		this.bands = bands;
		this.#garden = garden;
		this.price = likelyPrice([this.#tileOf(bands[bands.length >> 1])]);
		this.#schedule = {price: this.price, sweeps: this.cachesAllBands ? SWEEPS.small : SWEEPS.large};
	}

	get cachesAllBands(): boolean {
		return this.bands.length <= CACHED_BANDS;
	}

	/** Writes the losses of band `index`, and returns its total. The bound is `price` plus all the bands' totals. */
	measure(index: number, cells: Uint8Array, losses: Uint16Array): number {
		const {clusters, bests} = this.#solved(index);
		const {stride} = this.#garden;
		const first = (this.bands[index].row + 1) * stride;
		const isOpen = (cell: number): number => (cell >= 0 && cell < cells.length && cells[cell] & OPEN ? 1 : 0);
		const columnAt = (cell: number): number =>
			(isOpen(cell - stride) << 2) | (isOpen(cell) << 5) | (isOpen(cell + stride) << 8);
		let pattern = columnAt(first);
		let total = 0;
		for (let cluster = 0; cluster < bests.length; cluster++) {
			pattern = ((pattern >> 1) & 0b011_011_011) | columnAt(first + cluster + 1);
			// `deficit` is negative if an invalid maze has a cycle here that is worth more than any allowed pattern.
			const deficit = bests[cluster] - clusters.worthTo(cluster, pattern & clusters.tile.masks[cluster]);
			losses[first + cluster] = Math.max(0, Math.min(MOST_LOSS, deficit));
			total += bests[cluster];
		}

		return total;
	}

	measureAll(cells: Uint8Array, losses: Uint16Array): number {
		return this.bands.reduce((total, _, index) => total + this.measure(index, cells, losses), this.price);
	}

	#tileOf({row, rows}: Band): ClusterTile {
		return tileOf(this.#garden, {row, column: -1, rows, columns: this.#garden.stride});
	}

	#solved(index: number): SolvedBand {
		let solved = this.#cache.get(index);
		if (!solved) {
			const edges = {above: this.#seamAbove(index), below: this.#seamAbove(index + 1)};
			const tile = this.#tileOf(this.bands[index]);
			for (const _ of this.#relaxation.solve(tile, this.#schedule, edges));
			const [oldest] = this.#cache.size < CACHED_BANDS ? [] : this.#cache;
			if (oldest) this.#cache.delete(oldest[0]);
			const clusters = this.#relaxation.clusters.copy(oldest?.[1].clusters);
			solved = {clusters, bests: Int32Array.from(tile.masks, (_, cluster) => clusters.bestOf(cluster))};
		}

		this.#cache.delete(index);
		this.#cache.set(index, solved);
		return solved;
	}

	#seamAbove(index: number): Int16Array | undefined {
		if (index === 0 || index === this.bands.length || this.#seams.has(index)) return this.#seams.get(index);
		const [above, below] = [index - 1, index].map(band => Math.min(SEAM_ROWS, this.bands[band].rows));
		const tile = this.#tileOf({row: this.bands[index].row - above, rows: above + below});
		const seam = finish(this.#relaxation.seam(tile, above, this.#schedule));
		this.#seams.set(index, seam);
		return seam;
	}
}
