import {once} from 'node:events';
import {expect, onTestFinished, test} from 'vitest';
import {allocateResources, killAndCleanUp, releaseResources} from '../../source/run/processes.js';
import {system} from '../../source/system/system.js';
import {ENVIRONMENT} from '../helpers/environment.js';

test('a program is ended by the id of its shell alone, as it must be where there is no /proc to find its mark in', async () => {
	const job = system.startJob({
		command: 'sleep 600',
		env: ENVIRONMENT,
		mark: `MARK=${Math.random()}`,
		stdin: 'ignore',
		onExit: () => undefined,
	});
	const resources = allocateResources();
	onTestFinished(() => {
		job.kill();
		releaseResources(resources);
	});
	resources.shellPid[0] = job.child.pid;
	expect(killAndCleanUp(resources)).toBeUndefined();
	expect(await once(job.child, 'exit')).toEqual([null, 'SIGKILL']);
});
