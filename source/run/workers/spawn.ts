import {Worker, type WorkerOptions} from 'node:worker_threads';
import {messageOf} from '../../garden/errors.js';

export type Thread = {worker: Worker; end(): Promise<void>};

/**
 * Starts one of the scripts beside this one. `onDeath` hears once, with the cause, if the thread ends for any reason
 * other than the returned `end`. Nothing that the thread prints reaches the terminal.
 */
export function spawn<Data>(
	script: 'solver' | 'helper' | 'bound' | 'probe',
	data: Data,
	onDeath: (cause: string) => void,
	options: WorkerOptions = {},
): Thread {
	const worker = new Worker(new URL(`${script}.js`, import.meta.url), {
		workerData: data,
		// The host's flags, such as --input-type, may not suit a worker.
		execArgv: [],
		stdout: true,
		stderr: true,
		...options,
	});
	let isExpected = false;
	const die = (cause: string): void => {
		if (!isExpected) onDeath(cause);
		isExpected = true;
	};

	worker.on('error', error => die(messageOf(error)));
	worker.on('exit', code => die(`it exited with code ${code}`));
	return {
		worker,
		async end() {
			isExpected = true;
			await worker.terminate();
		},
	};
}
