import type {GardenData} from '../garden/garden.js';
import type {Program} from './programs/program-engine.js';
import type {Frame} from './recording.js';
import type {Command, RunSettings, Status} from './run.js';
import {spawn, spawnForPlugin, type Thread} from './workers/spawn.js';

export type SolverJob = {
	type: 'start';
	garden: GardenData;
	memory: SharedArrayBuffer;
	name: string;
	url?: string;
	program?: Program;
	settings: RunSettings;
	sentAt: number;
};
export type SolverMessage = {status?: Status; printed?: string; log?: string; frames?: Frame[]};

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

		this.#thread = (isForPlugin ? spawnForPlugin : spawn)('solver', undefined, die);
		this.#thread.onMessage((message: SolverMessage) => this.#listener?.onMessage(message));
	}

	start(job: SolverJob, listener: Listener): void {
		this.#listener = listener;
		this.#thread.post(job);
	}

	send(command: Command): void {
		this.#thread.post(command);
	}

	end(): Promise<void> {
		this.isEnded = true;
		return this.#thread.end();
	}
}
