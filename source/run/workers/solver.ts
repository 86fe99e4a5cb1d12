// A thread that runs strategies, built in or plugged in, one at a time, and obeys the commands that it is sent.
import {type MessagePort, parentPort} from 'node:worker_threads';
import {Garden} from '../../garden/garden.js';
import {findStrategy, strategies} from '../../solver/strategies.js';
import {LocalRun} from '../local-run.js';
import type {Command} from '../run.js';
import {SharedMazes} from '../shared-mazes.js';
import type {SolverJob, SolverMessage} from '../solver-thread.js';
import {catchPrints, importPlugin} from './plugin-host.js';

const port = parentPort as MessagePort;
const post = (message: SolverMessage): void => port.postMessage(message);

async function start({garden, memory, name, url, settings, sentAt}: SolverJob): Promise<LocalRun> {
	if (url) catchPrints(line => post({printed: line}));
	const strategy = url ? await importPlugin(url) : findStrategy(name, strategies);

	// The time limit includes this thread's start.
	const {seconds} = settings.limits;
	const limits = {...settings.limits, seconds: seconds && Math.max(seconds - (Date.now() - sentAt) / 1000, 0.001)};
	const mazes = new SharedMazes(Garden.from(garden), memory);
	return new LocalRun(strategy, mazes, {...settings, limits}, {onStatus: status => post({status})});
}

let latest: Promise<LocalRun> | undefined;
port.on('message', (message: SolverJob | Command) => {
	if (message.type === 'start') latest = start(message);
	else void latest?.then(run => run.send(message));
});
