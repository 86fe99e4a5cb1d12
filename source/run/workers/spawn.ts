import {Worker, type WorkerOptions} from 'node:worker_threads';
import {messageOf} from '../../basics/errors.js';
import {describeError} from '../error-location.js';
import {endMarkedProcesses, endOwnProcesses, markedEnvironment, newMark} from '../processes.js';

/** Our threads keep little between steps, yet by default V8 would grow the young heap to 48 MB in each. */
const YOUNG_HEAP_MB = 6;
const PLUGIN_HEAP_MB = 2048;
/** Node.js can load TypeScript from 22.6 on, but the first such versions need these flags. */
const TYPESCRIPT_FLAGS = ['--experimental-strip-types', '--disable-warning=ExperimentalWarning'];
const PLUGIN_ENDING_MS = 700;

type Script = 'solver' | 'helper' | 'bound' | 'lens' | 'probe';

/** `onDeath` is called once, with the cause, if the thread cannot start or ends without a call to `end`. */
export type ThreadListener<Message> = {onMessage?(message: Message): void; onDeath(cause: string): void};

/** A worker thread that runs one of the scripts in this folder. Nothing that it prints reaches the terminal. */
export class Thread<Message> {
	isEnded = false;
	listener?: ThreadListener<Message>;
	readonly #worker?: Worker;

	constructor(script: Script, workerData?: unknown, listener?: ThreadListener<Message>, options: WorkerOptions = {}) {
		this.listener = listener;
		const resourceLimits = {maxYoungGenerationSizeMb: YOUNG_HEAP_MB};
		// `execArgv` is empty because the Node.js flags of this process, such as --input-type, may not suit a worker.
		const settings = {workerData, execArgv: [], resourceLimits, stdout: true, stderr: true, ...options};
		// We hand descriptors to sockets, which close them. Node.js would close them again when the thread ends.
		settings.trackUnmanagedFds ??= false;
		try {
			this.#worker = new Worker(new URL(`${script}.js`, import.meta.url), settings);
			this.#worker.on('message', message => this.listener?.onMessage?.(message));
			this.#worker.on('error', error => this.#die(describeError(error)));
			this.#worker.on('exit', code => this.#die(`it exited with code ${code}`));
		} catch (error) {
			setImmediate(() => this.#die(`it could not start: ${messageOf(error)}`));
		}
	}

	post(message: unknown): void {
		this.#worker?.postMessage(message);
	}

	async end(): Promise<void> {
		this.isEnded = true;
		await this.#worker?.terminate();
	}

	#die(cause: string): void {
		if (this.isEnded) return;
		this.isEnded = true;
		this.listener?.onDeath(cause);
	}
}

const pluginThreads = new Set<Thread<unknown>>();

/** A thread cannot end while it waits for a process, so ending a plug-in's thread also kills its processes. */
export class PluginThread<Message> extends Thread<Message> {
	readonly #mark: string;

	constructor(script: Script, workerData?: unknown, listener?: ThreadListener<Message>) {
		const mark = newMark();
		const hasTypeScript = TYPESCRIPT_FLAGS.every(flag => process.allowedNodeEnvironmentFlags.has(flag));
		const resourceLimits = {maxOldGenerationSizeMb: PLUGIN_HEAP_MB};
		const options = {env: markedEnvironment(mark), resourceLimits, trackUnmanagedFds: true};
		super(script, workerData, listener, {...options, execArgv: hasTypeScript ? TYPESCRIPT_FLAGS : []});
		this.#mark = mark;
		pluginThreads.add(this);
	}

	override async end(): Promise<void> {
		const ended = super.end();
		endMarkedProcesses(this.#mark);
		await ended;
		pluginThreads.delete(this);
	}
}

/** Ends every plug-in and program. Reports whether all threads ended, since a stuck one blocks a normal exit. */
export async function endUserCode(): Promise<{areThreadsEnded: boolean; notes: string[]}> {
	const ended = Promise.all([...pluginThreads].map(thread => thread.end()));
	const notes = endOwnProcesses();
	await Promise.race([ended, new Promise(resolve => setTimeout(resolve, PLUGIN_ENDING_MS))]);
	return {areThreadsEnded: pluginThreads.size === 0, notes};
}
