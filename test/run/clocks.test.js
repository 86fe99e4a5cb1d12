// What ends a run by the clock. The clock is make-believe, so each limit is held exactly and no test waits.
import {afterEach, beforeEach, expect, test, vi} from 'vitest';
import {parseGarden} from '../../source/index.js';
import {SharedMazes} from '../../source/run/shared-mazes.js';
import {runStrategy} from '../../source/run/strategy-engine.js';
import {ThreadRunner} from '../../source/run/thread-runner.js';
import {EXAMPLE} from '../helpers/gardens.js';

const garden = parseGarden(EXAMPLE);
const partsWith = limits => ({
	mazes: SharedMazes.create(garden),
	settings: {seed: 1, threads: 1, limits},
	listener: {},
});
let now;
beforeEach(() => {
	now = 0;
	vi.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => vi.useRealTimers().restoreAllMocks());

/** Runs a plug-in that yields `step` for ever, and whose steps take the milliseconds that `costOf` gives. */
async function statusAfter(limits, costOf, step) {
	function* run() {
		for (let count = 0; count < 1000; count++) {
			now += costOf(count);
			yield step;
		}
	}

	const started = runStrategy({name: 'mine', run}, partsWith(limits));
	await started.ended;
	return started.status;
}

test('a time limit ends a run at the first step that passes it', async () => {
	expect(await statusAfter({seconds: 2}, () => 100)).toMatchObject({steps: 20, seconds: 2, ending: {reason: 'limit'}});
});

test("a plug-in's steps all count, whatever it yields", async () => {
	expect(await statusAfter({steps: 7}, () => 0, {isIdle: true})).toMatchObject({steps: 7, ending: {reason: 'limit'}});
});

test('a plug-in dries up after ten seconds without a gain, and an hour of being suspended counts for two', async () => {
	const stepsWith = async costOf => (await statusAfter({target: 5}, costOf)).steps;
	expect(await stepsWith(() => 1000)).toBe(11);
	expect(await stepsWith(count => (count === 2 ? 3.6e6 : 1000))).toBe(10);
});

test('a silent plug-in is given up after ten seconds, but not for a time in which we were suspended too', async () => {
	vi.useFakeTimers({toFake: ['setInterval', 'clearInterval']});
	const thread = {post: vi.fn(), end: vi.fn()};
	const run = new ThreadRunner({name: 'mine', url: 'file:///mine.mjs'}, partsWith({}), () => thread);
	const pass = seconds => {
		for (let tick = 0; tick < 10 * seconds; tick++) {
			now += 100;
			vi.advanceTimersByTime(100);
		}
	};

	now += 11_000;
	pass(9);
	expect(thread.end).not.toHaveBeenCalled();
	pass(2);
	expect(await run.ended).toMatchObject({verdict: 'timeout'});
});

test('starting a thread is off the clock', async () => {
	vi.useFakeTimers({toFake: ['setInterval', 'clearInterval']});
	const thread = {post: vi.fn(), end: vi.fn()};
	const run = new ThreadRunner({name: 'auto'}, partsWith({seconds: 0.3}), () => thread);
	const pass = ticks => {
		for (let tick = 0; tick < ticks; tick++) {
			now += 100;
			vi.advanceTimersByTime(100);
		}
	};

	pass(30);
	thread.listener.onMessage({hasBegun: true});
	pass(4);
	expect(thread.end).not.toHaveBeenCalled();
	pass(2);
	expect(await run.ended).toEqual({reason: 'limit'});
});
