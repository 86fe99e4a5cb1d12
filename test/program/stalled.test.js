// A signal ends a command whose reader has stalled, and the maze is rescued.
import {execFileSync} from 'node:child_process';
import {closeSync, constants, existsSync, openSync, readSync} from 'node:fs';
import {expect, onTestFinished, test} from 'vitest';
import {formatGarden, formatMaze, generate, solve} from '../../distribution/index.js';
import {folderWith, pluginThat} from '../helpers/folder.js';
import {EXAMPLE} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {CLI} from '../helpers/paths.js';
import {WAITING} from '../helpers/programs.js';

/** Its maze is larger than a pipe holds. */
const garden = generate({rows: 400, columns: 400});
const LARGE = {'g.in': formatGarden(garden), maze: formatMaze((await solve(garden, {strategy: 'greedy'})).maze)};
const TELLING = `import fs from 'node:fs';${pluginThat("fs.writeFileSync('grown', '');")}`;

function withPipe(files) {
	needs('mkfifo');
	const folder = folderWith(files);
	execFileSync('mkfifo', [folder.path('pipe')]);
	return folder;
}

/** Starts the program in place of a shell, so that signals go to the program. */
function startInShell(folder, words) {
	const command = ['sh', '-c', `exec "${process.execPath}" "${CLI}" ${words}`];
	return folder.open([], {command, env: {TMPDIR: folder.path()}});
}

test.each([
	['SIGINT', '-o pipe', 130],
	['SIGTERM', '--zip pipe', 143],
	['SIGHUP', '-o pipe', 129],
])('%s ends "solve %s" where nobody opens the pipe', {tags: 'slow'}, async (signal, flag, code) => {
	const folder = withPipe({'g.in': EXAMPLE, 'p.mjs': TELLING});
	const child = folder.start(`solve g.in --plugin p.mjs --strategy mine ${flag}`);
	await expect.poll(() => existsSync(folder.path('grown')), WAITING).toBe(true);
	child.kill(signal);
	expect(await child.exited).toBe(code);
	expect(child.output).toMatch(/ is in .*pipe.rescued/);
	expect((await folder.callJson('check g.in pipe.rescued')).leaves).toBe(2);
});

test.each([
	['solve g.in > pipe', 'nowruz-maze.rescued'],
	['solve g.in --json > pipe 2>&1', 'nowruz-maze.rescued'],
	['solve g.in -o pipe', 'pipe.rescued'],
	['repair g.in maze > pipe', 'nowruz-maze.rescued'],
])('a signal ends "%s" when the reader has stopped reading', {tags: 'slow'}, async (words, rescued) => {
	const folder = withPipe(LARGE);
	const reader = openSync(folder.path('pipe'), constants.O_RDWR | constants.O_NONBLOCK);
	onTestFinished(() => closeSync(reader));
	const screen = startInShell(folder, words);
	await expect.poll(() => readSync(reader, Buffer.alloc(1)), WAITING).toBe(1);
	screen.child.kill('SIGTERM');
	expect(await screen.exited).toBe(143);
	expect(folder.verdict('g.in', rescued).valid).toBe(true);
});

test('a signal ends a command whose pipe has been made blocking again by another process', {tags: 'slow'}, async () => {
	// Node.js does that to its stdout when it ends.
	const sibling =
		"spawnSync(process.execPath, ['-e', 'process.stdout._handle.setBlocking(true); process.kill(process.pid, 9)'], {stdio: 'inherit'});";
	const plugin = `import {spawnSync} from 'node:child_process';${pluginThat(sibling)}`;
	const folder = withPipe({'g.in': `400 400 1\n${`${'.'.repeat(400)}\n`.repeat(400)}`, 'p.mjs': plugin});
	const reader = openSync(folder.path('pipe'), constants.O_RDWR | constants.O_NONBLOCK);
	onTestFinished(() => closeSync(reader));
	const screen = startInShell(folder, 'solve g.in --plugin p.mjs --strategy mine > pipe');
	await expect.poll(() => readSync(reader, Buffer.alloc(1)), WAITING).toBe(1);
	screen.child.kill('SIGTERM');
	expect(await screen.exited).toBe(143);
	expect(folder.verdict('g.in', 'nowruz-maze.rescued').leaves).toBe(2);
});

test('a signal ends a command whose terminal has been stopped with Ctrl+S', {tags: 'slow'}, async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': TELLING});
	const screen = startInShell(folder, 'solve - --plugin p.mjs --strategy mine');
	screen.press(`${EXAMPLE}\u0004\u0013`);
	await expect.poll(() => existsSync(folder.path('grown')), WAITING).toBe(true);
	screen.child.kill('SIGTERM');
	await expect.poll(() => screen.hasExited, WAITING).toBe(true);
	expect(folder.verdict('g.in', 'nowruz-maze.rescued').leaves).toBe(2);
});

test('a slow reader gets all of it, and a reader that a signal has ended costs no maze', {tags: 'slow'}, async () => {
	const folder = folderWith({
		...LARGE,
		'e.in': EXAMPLE,
		'p.mjs': pluginThat("console.log('grown'); while (true) yield;"),
	});
	expect(folder.shell('nowruz repair g.in maze | { sleep 1; cat; }').stdout).toBe(LARGE.maze);
	const child = folder.start('solve e.in --plugin p.mjs --strategy mine --time 600');
	await expect.poll(() => child.output, WAITING).toContain('grown');
	child.stdout.destroy();
	child.kill('SIGINT');
	expect(await child.exited).toBe(130);
	expect(folder.verdict('e.in', 'nowruz-maze.rescued').leaves).toBe(2);
});
