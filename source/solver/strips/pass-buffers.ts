import type {Garden} from '../../garden/garden.js';
import {CELL_PRICES_BYTES} from './cell-prices.js';

export type PassBuffers = {
	cellPrices: Uint8Array;
	/** The maze as it was when this pass began. */
	snapshot: Uint8Array;
	/** One byte, set to 1 when any band of this pass is done. */
	isBandDone: Uint8Array;
};

export function passBuffersFor({cells}: Garden): PassBuffers {
	const shared = (bytes: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(bytes));
	return {cellPrices: shared(CELL_PRICES_BYTES * cells.length), snapshot: shared(cells.length), isBandDone: shared(1)};
}
