import {MessageChannel, type MessagePort, receiveMessageOnPort} from 'node:worker_threads';
import type {Garden, GardenData} from '../garden/garden.js';
import type {WindowRefill} from '../solver/strips/band.js';
import type {HelperJob, HelperPool} from '../solver/strips/helpers.js';
import {type PassBuffers, passBuffersFor} from '../solver/strips/pass-buffers.js';
import {usableCores} from './cores.js';
import {Thread} from './workers/spawn.js';

/** The index of the shared counter of batches that a helper has sent. `TAKEN` is that of the batches received. */
export const POSTED = 0;
export const TAKEN = 1;

export type HelperWorkerData = {garden: GardenData; port: MessagePort; counters: Int32Array; buffers: PassBuffers};
export type RefillBatch = Array<WindowRefill | 'done'>;

const WAIT_MS = 10;

type Helper = {port: MessagePort; counters: Int32Array; batch: RefillBatch; thread: Thread<never>};

/** Each helper's thread starts with its first job, so a short run pays for none. */
export class HelperThreads implements HelperPool {
	/** The number of usable helpers. It falls when one dies, so that later passes are shared among the rest. */
	count: number;
	readonly threads: number;
	readonly buffers: PassBuffers;
	readonly #garden: Garden;
	readonly #onDeath: (note: string) => void;
	readonly #started: Helper[] = [];

	constructor(garden: Garden, threads: number, onDeath: (note: string) => void) {
		this.threads = threads;
		this.count = Math.min(threads, usableCores()) - 1;
		this.buffers = passBuffersFor(garden);
		this.#garden = garden;
		this.#onDeath = onDeath;
	}

	send(helper: number, job: HelperJob): void {
		this.#started[helper] ??= this.#start(helper);
		this.#started[helper].port.postMessage(job);
	}

	take(index: number): WindowRefill | 'done' | 'late' {
		const helper = this.#started[index];
		if (helper.batch.length === 0) {
			// If a helper has died, the windows that it sent are still valid. The rest of its band waits for the next pass.
			if (helper.thread.isEnded) return 'done';
			const {counters, port} = helper;
			if (Atomics.load(counters, POSTED) === counters[TAKEN]) return 'late';
			const received = receiveMessageOnPort(port);
			if (!received) return 'late';
			helper.batch = (received.message as RefillBatch).reverse();
			Atomics.add(counters, TAKEN, 1);
			Atomics.notify(counters, TAKEN);
		}

		return helper.batch.pop() ?? 'late';
	}

	awaitReply(index: number): void {
		const {counters} = this.#started[index];
		Atomics.wait(counters, POSTED, counters[TAKEN], WAIT_MS);
	}

	endThreads(): void {
		for (const helper of this.#started) void helper?.thread.end();
	}

	#start(index: number): Helper {
		const {port1, port2} = new MessageChannel();
		const counters = new Int32Array(new SharedArrayBuffer(8));
		const data: HelperWorkerData = {garden: this.#garden, port: port2, counters, buffers: this.buffers};
		const onDeath = (cause: string): void => {
			this.count = Math.min(this.count, index);
			this.#onDeath(`a solver thread died (${cause}), and the others went on without it`);
		};

		return {port: port1, counters, batch: [], thread: new Thread('helper', data, {onDeath}, {transferList: [port2]})};
	}
}
