// A contest's conditions: the stack, unflushed output, and signals that reach all that a program has started.
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE_MAZE} from '../helpers/gardens.js';
import {needs, skipUnless} from '../helpers/machine.js';
import {CLI} from '../helpers/paths.js';
import {FILES, runOnce} from '../helpers/programs.js';

const stateOf = pid => /\) (\S)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))[1];

test.each([
	['a small garden', 4, '', 262_144],
	['a large garden', 600, '', 360_000],
	['a script that speaks of threads', 4, 'sh thread.sh;', 262_144],
	['a command that sets the limit', 4, 'ulimit -s 500000;', 500_000],
])('the stack for %s', async (_, side, before, kilobytes) => {
	const garden = `${side} ${side} 1\n${`${'.'.repeat(side)}\n`.repeat(side)}`;
	const folder = folderWith({'g.in': garden, 'thread.sh': 'true # pthread_create thread'});
	skipUnless(folder.shell('ulimit -s 500000').code === 0, 'a large stack');
	await runOnce(folder, `${before} ulimit -s > limit`);
	expect(Number(folder.read('limit'))).toBe(kilobytes);
});

test('what it has not flushed is kept', async () => {
	needs('stdbuf', 'sed');
	const folder = folderWith(FILES);
	// sed prints through C's stdout, and is killed with the maze in its buffer.
	expect(await runOnce(folder, '(cat four; sleep 600) | sed s/X/X/', '--time', '1')).toMatchObject({
		code: 0,
		leaves: 4,
	});
});

test('if it is stopped long after part of a maze, it is told to flush', {tags: 'slow'}, async () => {
	const run = await runOnce(folderWith(FILES), 'cat two; head -n 2 four; sleep 600', '--time', '1');
	expect(run).toMatchObject({code: 0, leaves: 2, stderr: expect.stringContaining('flush stdout after each maze')});
});

test.each(['timeout', 'setsid'])(
	'under %s it gets SIGTERM, and its shell says nothing of that',
	{tags: 'slow'},
	async tool => {
		needs('/proc/self', tool);
		const folder = folderWith({...FILES, mine: "trap 'cat four; exit' TERM; while :; do sleep 9; done"});
		const command = tool === 'timeout' ? 'timeout 600 sh mine' : 'setsid sh mine & wait';
		expect(folder.run(['solve', 'g.in', '--solver', command, '--time', '1'])).toEqual({
			code: 0,
			stdout: EXAMPLE_MAZE,
			stderr: '',
		});
	},
);

test("a crash is told with none of the shell's words", async () => {
	const folder = folderWith({...FILES, mine: 'kill -s SEGV $$'});
	expect((await runOnce(folder, 'sh mine')).reason).toBe('exit code 139 (SIGSEGV)');
});

test.each(['solve ', ''])(
	'Ctrl+Z in "%sg.in" stops the program too, and fg lets it go on',
	{tags: 'slow'},
	async command => {
		needs('/proc/self', 'bash', 'timeout');
		const folder = folderWith({
			...FILES,
			mine: 'echo $$ > pid; echo ready >&2; until [ -f go ]; do sleep 0.05; done; cat four',
		});
		const start = `"${process.execPath}" "${CLI}" ${command}g.in --solver 'timeout 600 sh mine' --strategy 'timeout 600 sh mine'`;
		const screen = folder.open([], {command: ['bash', '--norc', '-i']});
		await screen.press(`${start}\r`).shows('printed: ready');
		await screen.press('\u001a').shows('Stopped');
		expect(stateOf(folder.read('pid').trim())).toBe('T');
		folder.write('go', '');
		await screen.press('fg\r').shows(command ? '4 leaves' : /leaves +4/);
	},
);

test("as a container's first process, it leaves no zombies", {tags: 'slow'}, () => {
	needs('/proc/self', 'unshare');
	const folder = folderWith({
		...FILES,
		mine: 'grep -c ") Z" /proc/[0-9]*/stat | grep -c :1 >> zombies; cat four; exec sleep $1',
	});
	const contained = 'unshare --map-root-user --pid --fork --mount-proc';
	skipUnless(folder.shell(`${contained} true`).code === 0, 'leave to make a namespace');
	const solvers = `--solver 'sh mine 0' --solver 'sh mine 600'`;
	folder.shell(`${contained} "${process.execPath}" "${CLI}" compare g.in ${solvers} --seeds 2 --time 0.5 --threads 1`);
	expect(folder.read('zombies')).toBe('0\n'.repeat(4));
});
