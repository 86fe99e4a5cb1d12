import type {GardenData} from '../garden/garden.js';
import type {Command, RunSettings, Status} from './run.js';
import {spawn, type Thread} from './workers/spawn.js';

const PLUGIN_HEAP_MB = 2048;

export type SolverJob = {
	type: 'start';
	garden: GardenData;
	memory: SharedArrayBuffer;
	name: string;
	url?: string;
	settings: RunSettings;
	sentAt: number;
};
export type SolverMessage = {status?: Status; printed?: string};

type Listener = {onMessage(message: SolverMessage): void; onDeath(cause: string): void};

/** A thread that takes one run after another. Its code is compiled by the first, so the later ones start at once. */
export class SolverThread {
	isEnded = false;
	readonly #thread: Thread;
	#listener?: Listener;

	constructor(isForPlugin = false) {
		const die = (cause: string): void => {
			this.isEnded = true;
			this.#listener?.onDeath(cause);
		};

		const options = isForPlugin ? {resourceLimits: {maxOldGenerationSizeMb: PLUGIN_HEAP_MB}} : {};
		this.#thread = spawn('solver', undefined, die, options);
		this.#thread.worker.on('message', (message: SolverMessage) => this.#listener?.onMessage(message));
	}

	start(job: SolverJob, listener: Listener): void {
		this.#listener = listener;
		this.#thread.worker.postMessage(job);
	}

	send(command: Command): void {
		this.#thread.worker.postMessage(command);
	}

	end(): Promise<void> {
		this.isEnded = true;
		return this.#thread.end();
	}
}
