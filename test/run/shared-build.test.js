import {setImmediate as nextTurn} from 'node:timers/promises';
import {expect, test} from 'vitest';
import {SharedBuild} from '../../source/run/programs/build/shared-build.js';

/** A job whose rounds end when the test says so, or when they are broken off. */
function scripted() {
	const rounds = [];
	const work = signal =>
		new Promise((resolve, reject) => {
			rounds.push({resolve, signal});
			signal.addEventListener('abort', () => reject(signal.reason));
		});
	return {job: new SharedBuild(work), rounds};
}

test('a wait ends at its signal, and the work goes on only while somebody waits', async () => {
	const {job, rounds} = scripted();
	const controls = [new AbortController(), new AbortController()];
	const waits = controls.map(({signal}) => job.get(signal));
	await nextTurn();
	for (const [index, control] of controls.entries()) {
		expect(rounds.map(({signal}) => signal.aborted)).toEqual([false]);
		control.abort();
		await expect(waits[index]).rejects.toThrow('abort');
	}

	expect(rounds[0].signal.aborted).toBe(true);
});

test('those who wait when it expires get the new result, which is then kept', async () => {
	const {job, rounds} = scripted();
	const {signal} = new AbortController();
	const wait = job.get(signal);
	await nextTurn();
	job.expire();
	await nextTurn();
	rounds[1].resolve('new');
	expect(await wait).toBe('new');
	expect(await job.get(signal)).toBe('new');
	expect(rounds).toHaveLength(2);
});
