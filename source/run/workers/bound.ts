import {type MessagePort, parentPort, workerData} from 'node:worker_threads';
import {pauseAfter} from '../../basics/throttle.js';
import {Garden} from '../../garden/garden.js';
import {BoundPlan} from '../../solver/bound/plan.js';
import {type BoundTask, type BoundTaskResult, BoundTaskRunner} from '../../solver/bound/tasks.js';
import type {BoundMessage, BoundWorkerData} from '../bound-run.js';
import {Thread} from './spawn.js';

const SLICE_MS = 5;
const MOST_STATES = 400_000;

const port = parentPort as MessagePort;
const {duty, garden, threads, endsAt = Number.POSITIVE_INFINITY} = workerData as BoundWorkerData;
let taskRunner: BoundTaskRunner | undefined;

function perform(task: BoundTask): BoundTaskResult {
	taskRunner ??= new BoundTaskRunner();
	const steps = taskRunner.do(task);
	let since = performance.now();
	for (let step = steps.next(); ; step = steps.next()) {
		if (step.done) return step.value;
		const percent = Atomics.load(duty, 0);
		if (percent === 100) continue;
		const worked = performance.now() - since;
		if (worked < SLICE_MS) continue;
		Atomics.wait(duty, 0, percent, pauseAfter(Math.min(worked, 4 * SLICE_MS), {duty: percent / 100}));
		since = performance.now();
	}
}

/** Returns a function that runs tasks on a helper thread or, once that has died, on this thread. */
function startHelper(onDeath: (cause: string) => void): (tasks: BoundTask[]) => Promise<BoundTaskResult[]> {
	const thread = new Thread<BoundTaskResult[]>('bound', {duty, threads: 1} satisfies BoundWorkerData);
	return async tasks => {
		if (thread.isEnded) return tasks.map(perform);
		thread.post(tasks);
		const answers = await new Promise<BoundTaskResult[] | undefined>(resolve => {
			thread.listener = {onMessage: resolve, onDeath: cause => resolve(void onDeath(cause))};
		});
		return answers ?? tasks.map(perform);
	};
}

async function runPlan(plan: BoundPlan): Promise<void> {
	const post = (message: BoundMessage): void => port.postMessage(message);
	const postBound = (): void => post({bound: plan.value, quality: plan.isRough ? 'rough' : 'worked'});
	const helpers: Array<ReturnType<typeof startHelper>> = [];
	const planning = plan.run();
	postBound();
	for (let next = planning.next(); !next.done; ) {
		postBound();
		const slots = Math.min(threads, next.value.length);
		const [own, ...shares] = Array.from({length: slots}, (_, slot) =>
			(next.value as BoundTask[]).filter((_task, index) => index % slots === slot),
		);
		const replies = shares.map((share, index) => {
			helpers[index] ??= startHelper(cause =>
				post({note: `a thread of the bound died (${cause}); another took its work`}),
			);
			return helpers[index](share);
		});
		const answers = [own.map(perform), ...(await Promise.all(replies))];
		next = planning.next(next.value.map((_task, index) => answers[index % slots][Math.floor(index / slots)]));
	}

	post({bound: plan.value, quality: 'final'});
}

const budget = {threads, mostStates: MOST_STATES, secondsLeft: () => (endsAt - Date.now()) / 1000};
if (garden) await runPlan(new BoundPlan(Garden.from(garden), budget));
else port.on('message', (tasks: BoundTask[]) => port.postMessage(tasks.map(perform)));
