// What we ask of a POSIX shell, with nothing from Linux. The sh of macOS is bash, so bash is tried as sh too.
import {spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {symlinkSync} from 'node:fs';
import {describe, expect, onTestFinished, test} from 'vitest';
import {posix} from '../../source/system/posix.js';
import {ENVIRONMENT} from '../helpers/environment.js';
import {folderWith} from '../helpers/folder.js';
import {findTool, needs} from '../helpers/machine.js';

const WAITING = {interval: 20, timeout: 30_000};

describe.each(['sh', 'bash'])('with %s as the shell', name => {
	function shellPath() {
		needs(name);
		const link = folderWith().path('sh');
		symlinkSync(findTool(name), link);
		return link;
	}

	function start(command) {
		const seen = {stdout: '', stderr: ''};
		const onExit = outcome => {
			seen.outcome ??= outcome;
		};

		const job = posix('darwin', shellPath()).startJob({
			command,
			env: ENVIRONMENT,
			mark: `MARK=${Math.random()}`,
			stdin: 'ignore',
			onExit,
		});
		onTestFinished(job.kill);
		// The pipes close only when every process that holds them has ended.
		const closed = ['stdout', 'stderr'].map(stream => {
			job.child[stream].on('data', data => {
				seen[stream] += data;
			});
			return once(job.child[stream], 'close');
		});
		const ended = async () => {
			await Promise.all(closed);
			await expect.poll(() => seen.outcome, WAITING).toBeDefined();
			return seen;
		};

		return {job, ended, isReady: () => expect.poll(() => seen.stdout, WAITING).toContain('ready')};
	}

	test.each([
		['echo out; echo err >&2; exit 3', {stdout: 'out\n', stderr: 'err\n', outcome: 3}],
		['kill -s SEGV $$', {stdout: '', stderr: '', outcome: 139}],
	])('"%s" gives its exit code and only its own words', async (command, seen) => {
		expect(await start(command).ended()).toEqual(seen);
	});

	test('a job that is asked to end does so with its children, and the shell says nothing of it', async () => {
		const {job, ended, isReady} = start('sleep 600 & echo ready; exec sleep 600');
		await isReady();
		// The child may not have its own signal handling yet.
		const timer = setInterval(job.askToEnd, 20);
		expect(await ended().finally(() => clearInterval(timer))).toEqual({stdout: 'ready\n', stderr: '', outcome: 143});
	});

	test('a job ends when we do, even if it is held and ignores SIGTERM', async () => {
		const {job, ended, isReady} = start("trap '' TERM; sleep 600 & echo ready; wait");
		await isReady();
		job.hold(true);
		job.child.stdio[3].destroy();
		expect(await ended()).toMatchObject({outcome: 'it was killed'});
	});

	test.each(["it's $a `b` *", '=ls', '~', 'é b', ''])('the word for "%s" means just that', text => {
		const script = `printf %s ${posix('darwin').shellWord(text)}`;
		expect(spawnSync(shellPath(), ['-c', script], {encoding: 'utf8'}).stdout).toBe(text);
	});
});
