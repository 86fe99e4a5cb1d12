// A thread that executes one run at a time, of a built-in strategy, a plug-in or a program.
import {fileURLToPath} from 'node:url';
import {type MessagePort, parentPort} from 'node:worker_threads';
import {Garden} from '../../garden/garden.js';
import {findStrategy, strategies} from '../../solver/strategies.js';
import type {Strategy} from '../../solver/strategy.js';
import {LocalRunner} from '../local-runner.js';
import type {RunControlMessage, RunListener} from '../run.js';
import {SharedMazes} from '../shared-mazes.js';
import {runStrategy} from '../strategy-engine.js';
import type {SolverMessage, SolverStartMessage} from '../thread-runner.js';
import {capturePrints, describeImportError, importPlugin} from './plugin-host.js';
import {lowerPriority} from './priority.js';

const port = parentPort as MessagePort;
const post = (message: SolverMessage): void => port.postMessage(message);
const bufferOf = ({packed}: {packed: Int32Array}): ArrayBuffer => packed.buffer as ArrayBuffer;
const listener: Required<Omit<RunListener, 'onBuilt'>> = {
	onStatus: status => post({status}),
	onPrint: printed => post({printed}),
	onFrames: frames => port.postMessage({frames}, frames.map(bufferOf)),
	onLog: log => post({log}),
};

async function start({garden, memory, name, url, program, settings}: SolverStartMessage): Promise<LocalRunner> {
	if (settings.hasLowPriority) lowerPriority();
	const mazes = new SharedMazes(Garden.from(garden), memory);
	if (program) {
		const {ProgramEngine} = await import('../programs/program-engine.js');
		return new LocalRunner(host => new ProgramEngine(program, host), {mazes, settings, listener});
	}

	if (url) capturePrints(listener.onPrint);
	const strategy = url ? await loadPlugin(url) : findStrategy(name, strategies);
	return runStrategy(strategy, {mazes, settings, listener});
}

/** The import can fail here although it worked when the plug-in was listed, since the file may have been edited. */
function loadPlugin(url: string): Promise<Strategy> {
	return importPlugin(url).catch(error => {
		post({loadError: describeImportError(error, fileURLToPath(url))});
		// The promise never settles, since the main thread ends this thread on a load error.
		return new Promise<never>(() => undefined);
	});
}

function begun(run: LocalRunner): LocalRunner {
	post({hasBegun: true});
	return run;
}

let latest: Promise<LocalRunner> | undefined;
port.on('message', (message: SolverStartMessage | RunControlMessage) => {
	if (message.type === 'start') latest = start(message).then(begun);
	else void latest?.then(run => run.send(message));
});
