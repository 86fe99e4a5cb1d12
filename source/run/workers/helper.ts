// A helper thread of the search. It refills a band's windows, sends them back in batches, and computes cell prices.

import {workerData} from 'node:worker_threads';
import {Garden} from '../../garden/garden.js';
import {Maze} from '../../garden/maze.js';
import {refillBand} from '../../solver/strips/band.js';
import {fillCellPrices} from '../../solver/strips/cell-prices.js';
import type {HelperJob} from '../../solver/strips/helpers.js';
import {type HelperWorkerData, POSTED, type RefillBatch, TAKEN} from '../helper-threads.js';

const BATCH_MS = 1;
/** The helper waits once this many of its batches are still unread, which happens when the run is paused. */
const MOST_AHEAD = 200;

const {garden: gardenData, port, counters, buffers} = workerData as HelperWorkerData;
const garden = Garden.from(gardenData);
const maze = new Maze(garden);

function post(batch: RefillBatch): void {
	port.postMessage(batch);
	const posted = Atomics.add(counters, POSTED, 1) + 1;
	Atomics.notify(counters, POSTED);
	Atomics.wait(counters, TAKEN, posted - MOST_AHEAD);
}

port.on('message', (job: HelperJob) => {
	const isPriceJob = 'sweeps' in job;
	if (!isPriceJob) maze.load(buffers.snapshot);
	let batch: RefillBatch = [];
	let since = performance.now();
	for (const refill of isPriceJob ? fillCellPrices(garden, buffers.cellPrices, job) : refillBand(maze, job, buffers)) {
		if (!refill) continue;
		batch.push(refill);
		if (performance.now() - since < BATCH_MS) continue;
		post(batch);
		batch = [];
		since = performance.now();
	}

	post([...batch, 'done']);
});
