// A thread that runs one strategy, built in or plugged in, and obeys the commands that it is sent.
import {type MessagePort, parentPort, workerData} from 'node:worker_threads';
import {Garden} from '../../garden/garden.js';
import {findStrategy, strategies} from '../../solver/strategies.js';
import {LocalRun} from '../local-run.js';
import type {Command} from '../run.js';
import {SharedMazes} from '../shared-mazes.js';
import type {SolverData, SolverMessage} from '../thread-run.js';
import {catchPrints, importPlugin} from './plugin-host.js';

const port = parentPort as MessagePort;
const post = (message: SolverMessage): void => port.postMessage(message);
const {garden, memory, name, url, settings, sentAt} = workerData as SolverData;

if (url) catchPrints(line => post({printed: line}));
const strategy = url ? await importPlugin(url) : findStrategy(name, strategies);

// The time limit includes this thread's start.
const {seconds} = settings.limits;
const limits = {...settings.limits, seconds: seconds && Math.max(seconds - (Date.now() - sentAt) / 1000, 0.001)};
const run = new LocalRun(
	strategy,
	new SharedMazes(Garden.from(garden), memory),
	{...settings, limits},
	{onStatus: status => post({status})},
);
port.on('message', (command: Command) => run.send(command));
