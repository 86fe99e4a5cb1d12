import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Random} from '../../source/garden/random.js';
import {layGarden} from '../../source/garden/terrain.js';
import {distributeJobs} from '../../source/solver/strips/distribute-jobs.js';
import {PassPlanner, secondsFor} from '../../source/solver/strips/effort.js';
import {loadOf, rockShareOf} from '../../source/solver/strips/load.js';

test.each([0.1, 1, 16])('a timed run at %f times the nominal speed plans the passes that it then makes', speed => {
	const [seconds, cells] = [30, 100_000];
	const planner = new PassPlanner(seconds, cells, 1);
	let made = 0;
	for (let used = 0; used < 1; made++) {
		const {passes} = planner;
		const share = secondsFor(passes, cells) / passes / speed / seconds;
		planner.record(passes, share);
		used += share;
	}

	expect(planner.passes / made).toBeCloseTo(1, 0);
});

test('windows come in one order, whichever threads do the jobs and however late they are', () => {
	const windowsOf = job => Array.from({length: job.length}, (_, index) => `${job.name}.${index}`).values();
	const orderWith = (jobs, threads, count, random) => {
		const given = [];
		const helpers = {
			count,
			send(helper, job) {
				given[helper] = windowsOf(job);
			},
			take: helper => (random.next() < 0.6 ? 'late' : (given[helper].next().value ?? 'done')),
			awaitReply: () => undefined,
		};
		return [...distributeJobs(helpers, jobs, threads, windowsOf)].filter(Boolean).map(turn => turn.refill);
	};

	const property = (lengths, threads, count, seed) => {
		const jobs = lengths.map((length, name) => ({length, name}));
		const alone = orderWith(jobs, threads, 0);
		expect(alone.toSorted()).toEqual(jobs.flatMap(job => [...windowsOf(job)]).sort());
		expect(orderWith(jobs, threads, count, new Random(seed))).toEqual(alone);
	};

	fc.assert(fc.property(fc.array(fc.nat(12)), fc.integer({min: 1, max: 5}), fc.nat(4), fc.nat(), property));
});

test('open ground is planned as more work than the same area among dense rocks', () => {
	const [open, dense] = [0, 40].map(rocks => layGarden({rows: 50, columns: 20, rocks}));
	expect(loadOf(dense.area, rockShareOf(dense, dense.area))).toBe(1000);
	expect(loadOf(open.area, rockShareOf(open, open.area))).toBeCloseTo(2200);
});
