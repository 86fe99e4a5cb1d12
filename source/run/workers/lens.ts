// A thread that computes a maze's weights and losses for the lenses, so that drawing never waits for them.
import {type MessagePort, parentPort, workerData} from 'node:worker_threads';
import {Garden, type GardenData} from '../../garden/garden.js';
import {LossMeter} from '../../lenses/loss-meter.js';
import {SubtreeWeigher} from '../../lenses/weights.js';

/** All the arrays are in shared memory. The reply is the job's duration in milliseconds. */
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
