import type {Garden} from '../garden/garden.js';

/** A cluster has 256 bytes of messages, so a band has about 16 MB. */
const BAND_CLUSTERS = 1 << 16;
const FEWEST_ROWS = 24;

/** Some whole rows of a garden's clusters, which take in its border: the first row is -1. */
export type Band = {row: number; rows: number};

/** The pieces in which losses are worked out. */
export function bandsOf({rows, columns}: Garden): Band[] {
	const count = Math.ceil((rows + 2) / Math.max(FEWEST_ROWS, BAND_CLUSTERS / (columns + 2)));
	const cut = (index: number): number => Math.floor(((rows + 2) * index) / count) - 1;
	return Array.from({length: count}, (_, index) => ({row: cut(index), rows: cut(index + 1) - cut(index)}));
}
