// A thread that works out what the lenses need to know of a maze, so that drawing never waits for it.
import {type MessagePort, parentPort, workerData} from 'node:worker_threads';
import {Garden, type GardenData} from '../../garden/garden.js';
import {LossMeter} from '../../lenses/loss-meter.js';
import {SubtreeWeigher} from '../../lenses/weights.js';

/** All the arrays are shared. The answer is the milliseconds that the job took. */
export type LensJob = {cells: Uint8Array} & ({grades: Uint8Array} | {losses: Uint16Array; band: number});

const port = parentPort as MessagePort;
const garden = Garden.from(workerData as GardenData);
const weigher = new SubtreeWeigher();
let meter: LossMeter | undefined;

port.on('message', (job: LensJob) => {
	const start = performance.now();
	if ('grades' in job) {
		weigher.grade(job.cells, garden.stride, job.grades);
	} else {
		meter ??= new LossMeter(garden);
		meter.measure(job.band, job.cells, job.losses);
	}

	port.postMessage(performance.now() - start);
});
