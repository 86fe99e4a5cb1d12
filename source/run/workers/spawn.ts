import {Worker, type WorkerOptions} from 'node:worker_threads';
import {messageOf} from '../../basics/errors.js';
import {blame} from '../blame.js';
import {endMarkedProcesses, endOwnProcesses, markedEnvironment, newMark} from '../processes.js';

/** Our own threads keep little between steps. Left alone, V8 would still let this grow to 48 MB in each. */
const YOUNG_HEAP_MB = 6;
const PLUGIN_HEAP_MB = 2048;
/** From 22.6 on, Node.js can load TypeScript, at first only if it is asked to. */
const TYPESCRIPT_FLAGS = ['--experimental-strip-types', '--disable-warning=ExperimentalWarning'];
const PLUGIN_ENDING_MS = 700;

type Script = 'solver' | 'helper' | 'bound' | 'lens' | 'probe';

export type Thread = {
	post(message: unknown): void;
	onMessage<Message>(listener: (message: Message) => void): void;
	end(): Promise<void>;
};

/**
 * Starts one of the scripts beside this one. `onDeath` hears once, with the cause, if the thread cannot start, or ends
 * for any reason other than the returned `end`. Nothing that the thread prints reaches the terminal.
 */
export function spawn<Data>(
	script: Script,
	data: Data,
	onDeath: (cause: string) => void,
	options: WorkerOptions = {},
): Thread {
	let worker: Worker | undefined;
	let isExpected = false;
	const die = (cause: string): void => {
		if (!isExpected) onDeath(cause);
		isExpected = true;
	};

	try {
		worker = new Worker(new URL(`${script}.js`, import.meta.url), {
			workerData: data,
			// The host's flags, such as --input-type, may not suit a worker.
			execArgv: [],
			resourceLimits: {maxYoungGenerationSizeMb: YOUNG_HEAP_MB},
			stdout: true,
			stderr: true,
			...options,
		});
		worker.on('error', error => die(blame(error)));
		worker.on('exit', code => die(`it exited with code ${code}`));
	} catch (error) {
		setImmediate(die, `it could not start: ${messageOf(error)}`);
	}

	return {
		post: message => worker?.postMessage(message),
		onMessage: listener => void worker?.on('message', listener),
		async end() {
			isExpected = true;
			await worker?.terminate();
		},
	};
}

/** The threads of plug-ins that have not ended. */
const pluginThreads = new Set<Thread>();

/** A thread cannot end while it waits for a process, so those that a plug-in has started end along with it. */
export function spawnForPlugin<Data>(script: Script, data: Data, onDeath: (cause: string) => void): Thread {
	const mark = newMark();
	const execArgv = TYPESCRIPT_FLAGS.every(flag => process.allowedNodeEnvironmentFlags.has(flag))
		? TYPESCRIPT_FLAGS
		: [];
	const options = {execArgv, env: markedEnvironment(mark), resourceLimits: {maxOldGenerationSizeMb: PLUGIN_HEAP_MB}};
	const plain = spawn(script, data, onDeath, options);
	const thread = {
		...plain,
		async end() {
			const ended = plain.end();
			endMarkedProcesses(mark);
			await ended;
			pluginThreads.delete(thread);
		},
	};
	pluginThreads.add(thread);
	return thread;
}

/** Ends every plug-in and program. A thread that will not end would keep us from exiting. */
export async function endForeignCode(): Promise<{areThreadsEnded: boolean; notes: string[]}> {
	const ended = Promise.all([...pluginThreads].map(thread => thread.end()));
	const notes = endOwnProcesses();
	await Promise.race([ended, new Promise(resolve => setTimeout(resolve, PLUGIN_ENDING_MS))]);
	return {areThreadsEnded: pluginThreads.size === 0, notes};
}
