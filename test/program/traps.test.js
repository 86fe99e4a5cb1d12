// The ways in which an Ink app is known to go wrong in a real terminal.
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {expect, test} from 'vitest';
import {strategies} from '../../distribution/index.js';
import {folderWith, isAlive} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {CLI} from '../helpers/paths.js';
import {KEYS} from '../helpers/screen.js';

const RUNNING = /strips, pass/;
const WAITING = {interval: 50, timeout: 30_000};
const count = (text, part) => text.split(part).length - 1;
const framesOf = screen => count(screen.raw, '\u001b[?2026h');

/** The app under an interactive shell, as users have it. */
async function underShell(folder, words) {
	needs('bash');
	const screen = folder.open(['--norc', '-i'], {command: ['bash'], env: {PS1: 'ready$ ', HISTFILE: ''}});
	await screen.shows('ready$');
	await screen.press(`sh -c 'echo $$ > pid; exec "${process.execPath}" "${CLI}" ${words}'\r`).shows(RUNNING);
	return {screen, pid: Number(folder.read('pid'))};
}

function expectRestored({terminal, raw}) {
	expect(terminal.buffer.active.type).toBe('normal');
	expect(terminal.modes).toMatchObject({
		mouseTrackingMode: 'none',
		wraparoundMode: true,
		synchronizedOutputMode: false,
	});
	expect(raw.slice(raw.lastIndexOf('\u001b[?1049h'), raw.lastIndexOf('\u001b[?1049l'))).toContain('\u001b[?2004l');
	expect(raw.lastIndexOf('\u001b[?25h')).toBeGreaterThan(raw.lastIndexOf('\u001b[?25l'));
}

test('frames neither clear the screen, nor drift, nor touch the last cell, whatever CI and NODE_ENV say', async () => {
	const screen = folderWith({'g.in': MEADOW}).open('g.in --strategy auto', {
		env: {CI: 'true', NODE_ENV: 'development'},
	});
	await screen.shows(/step [1-9]/);
	const [start, frames] = [screen.raw.length, framesOf(screen)];
	await screen.shows(() => framesOf(screen) > frames + 20);
	expect(screen.raw.slice(start)).not.toContain('\u001b[2J');
	expect(screen.raw).not.toContain('\u001b[3J');
	expect(screen.lines[0].slice(0, 7)).toBe('╭─ g.in');
	expect(screen.lines[23]).toContain('q quit');
	expect(screen.cellAt(79, 23).getChars()).toBe('');
	expect(screen.terminal.buffer.active.type).toBe('alternate');
	expect(screen.cellAt(1, 23).isFgDefault()).toBe(false);
});

test("only React's production build is shipped, and only the app loads it", async () => {
	const bin = path.dirname(CLI);
	const code = Object.fromEntries(
		readdirSync(bin)
			.filter(name => name.endsWith('.js'))
			.map(name => [name, readFileSync(path.join(bin, name), 'utf8')]),
	);
	expect(Object.keys(code).filter(name => /react[\w-]*\.development\.js"\(/.test(code[name]))).toEqual([]);
	const inkFiles = Object.keys(code).filter(name => code[name].includes('ink-root'));
	const hooks = `import {appendFileSync} from 'node:fs'; export function load(url, context, next) { appendFileSync('loaded', url + '\\n'); return next(url, context); }`;
	const folder = folderWith({
		'g.in': EXAMPLE,
		'hooks.mjs': hooks,
		'spy.mjs': "(await import('node:module')).register('./hooks.mjs', import.meta.url);",
	});
	const loadsInk = () => inkFiles.some(name => folder.read('loaded').includes(name));
	const command = [process.execPath, '--import', './spy.mjs', CLI];
	for (const words of ['solve g.in -o g.out', 'check g.in g.out', '--help'])
		expect(await folder.open(words, {command}).exited).toBe(0);
	expect(loadsInk()).toBe(false);
	await folder.open('g.in', {command}).shows('Strategies');
	expect(loadsInk()).toBe(true);
});

test.each(['"$@" g.in < /dev/null', '"$@" g.in | cat', 'cat g.in | "$@" -'])(
	'%s gets the headless run, even in a terminal',
	async script => {
		const screen = folderWith({'g.in': EXAMPLE}).open(['-c', script, 'sh', process.execPath, CLI], {command: ['sh']});
		expect(await screen.exited).toBe(0);
		expect(screen.text).toMatch(/^[.X]{4}#$/m);
		expect(screen.raw).not.toContain('?1049h');
	},
);

test('fast typing counts every key, and unknown sequences count for nothing', async () => {
	const screen = folderWith({'g.in': EXAMPLE, 'g.out': EXAMPLE_MAZE}).show('g.in');
	await screen.shows('❯ auto');
	await screen.press('j\u001b[1;5Pj\u001b[<35;9;9Mj\u001b[Mqqq\u001b[15~j').shows(`❯ ${strategies[4].name}`);
	await screen.press(`Sabc${KEYS.backspace}`).shows('g.out.copyab_');
	expect(screen.hasExited).toBeUndefined();
});

test.each([
	['q', 0, ({screen}) => screen.press(' qy')],
	['Ctrl+C', 130, ({screen}) => screen.press(KEYS.ctrlC)],
	['SIGINT', 130, ({pid}) => process.kill(pid, 'SIGINT')],
	['SIGTERM', 143, ({pid}) => process.kill(pid, 'SIGTERM')],
	['SIGHUP', 129, ({pid}) => process.kill(pid, 'SIGHUP')],
])('%s restores the terminal and keeps the best maze', async (_, code, end) => {
	const folder = folderWith({'g.in': MEADOW});
	const app = await underShell(folder, 'g.in --strategy auto --time 600');
	end(app);
	await app.screen.shows(/g.out.*\n+ready\$ $/m);
	expectRestored(app.screen);
	await app.screen.press('echo "code $?"; stty -a\r').shows(new RegExp(`^code ${code}$.* icanon.* echo `, 'ms'));
	expect(folder.verdict('g.in', 'g.out').valid).toBe(true);
});

test('when the terminal goes away the process ends, and keeps its maze without replacing a stranger', {
	tags: 'slow',
}, async () => {
	const folder = folderWith({'g.in': MEADOW, 'g.out': 'my notes'});
	const screen = folder.open('g.in --strategy auto --time 600');
	await screen.shows(RUNNING);
	screen.child._socket.destroy();
	await expect.poll(() => isAlive(screen.child.pid), WAITING).toBe(false);
	expect(folder.read('g.out')).toBe('my notes');
	expect(folder.verdict('g.in', 'g.out.rescued').leaves).toBeGreaterThan(200);
});

test('Ctrl+Z gives the shell back, and fg the screen and the keys, at the size that the window has now', async () => {
	const {screen} = await underShell(folderWith({'g.in': MEADOW}), 'g.in --strategy auto --time 600');
	await screen.press(KEYS.ctrlZ).shows(/Stopped.*ready\$/s);
	expectRestored(screen);
	screen.resize(100, 30);
	await screen.press('fg\r').shows(({lines}) => lines[29].includes('q quit') && lines[0].length === 100);
	await screen.press('?').shows('close help');
});

test('on a stalled link frames are dropped, and the newest comes when it clears', {tags: 'slow'}, async () => {
	const screen = folderWith({'g.in': MEADOW}).show('g.in --strategy auto --time 600');
	await screen.shows(RUNNING);
	screen.heldReplies = [];
	await screen.shows(() => screen.heldReplies.length === 2);
	const frames = framesOf(screen);
	screen.press('?');
	await sleep(500);
	expect(framesOf(screen)).toBe(frames);
	const replies = screen.heldReplies.join('');
	screen.heldReplies = undefined;
	await screen.press(replies).shows('close help');
});
