import {spawn, spawnSync} from 'node:child_process';
import {existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {onTestFinished} from 'vitest';
import {check, parseGarden} from '../../source/index.js';
import {call, spawnInProcess} from './call.js';
import {ENVIRONMENT} from './environment.js';
import {CLI} from './paths.js';
import {PixelScreen} from './pixel-screen.js';
import {Screen} from './screen.js';

/** Makes `nowruz` the program in a shell's script. */
export const SHELL_PRELUDE = `nowruz() { "${process.execPath}" "${CLI}" "$@"; };`;
/** In this environment the program's timers of ten seconds take half a second. */
export const HURRIED = {NODE_OPTIONS: `--import ${new URL('hurry.js', import.meta.url)}`};
/** In this environment the program's clock all but stands still. Its timers run as usual. */
export const SLOW_CLOCK = {NODE_OPTIONS: `--import ${new URL('slow-clock.js', import.meta.url)}`};

/** A folder with some files in it, in which a test runs the built program. It is removed when the test ends. */
export function folderWith(files = {}, env = {}) {
	// A program's run also gets files from the folder above, so that must not be the machine's temporary folder.
	const parent = mkdtempSync(path.join(tmpdir(), 'nowruz-test-'));
	const cwd = path.join(parent, 'cwd');
	mkdirSync(cwd);
	onTestFinished(() => rmSync(parent, {recursive: true, force: true}));
	const options = {
		cwd,
		env: {...ENVIRONMENT, TMPDIR: cwd, ...env},
		encoding: 'utf8',
		maxBuffer: 2 ** 26,
		timeout: 80_000,
		killSignal: 'SIGKILL',
	};
	const resultOf = ({status, stdout, stderr}) => ({code: status, stdout, stderr});
	const folder = {
		path: (...names) => path.join(cwd, ...names),
		read: name => readFileSync(folder.path(name), 'utf8'),
		list: (name = '.') => readdirSync(folder.path(name)).sort(),
		write(name, contents) {
			mkdirSync(path.dirname(folder.path(name)), {recursive: true});
			writeFileSync(folder.path(name), contents);
		},
		verdict: (garden, maze) => check(parseGarden(folder.read(garden)), folder.read(maze)),
		/** `words` is the command line, or its arguments. */
		run: (words, input) => resultOf(spawnSync(process.execPath, [CLI, ...split(words)], {...options, input})),
		json: (words, input) => JSON.parse(folder.run(`${words} --json`, input).stdout),
		/** Like `run` and `json`, but with no process of their own. */
		call: words => call(split(words), options),
		callJson: async words => JSON.parse((await folder.call(`${words} --json`)).stdout),
		/** In `script`, `nowruz` is the program. */
		shell: script => resultOf(spawnSync('/bin/sh', ['-c', `${SHELL_PRELUDE} ${script}`], options)),
		start(words) {
			const child = spawn(process.execPath, [CLI, ...split(words)], options);
			onTestFinished(() => child.kill('SIGKILL'));
			child.output = '';
			for (const stream of [child.stdout, child.stderr]) {
				stream.on('data', data => {
					child.output += data;
				});
			}

			return Object.assign(child, {exited: new Promise(resolve => child.on('close', resolve))});
		},
		/** Like `open`, but with no process of its own. */
		show: (words, settings) => folder.open(words, {spawn: spawnInProcess, ...settings}),
		open(words, settings) {
			const screen = new (settings?.pixels ? PixelScreen : Screen)(split(words), {cwd, ...settings});
			onTestFinished(() => screen.kill());
			return screen;
		},
	};
	for (const [name, contents] of Object.entries(files)) folder.write(name, contents);
	return folder;
}

function split(words) {
	return Array.isArray(words) ? words : words.split(' ').filter(Boolean);
}

/** A plug-in for the statement's example that opens its path of two leaves, yields, and then does `rest`. */
export function pluginThat(rest) {
	return `export default {name: 'mine', description: 'My own', *run({garden, maze}) {
		for (const column of [0, 1, 2]) maze.open(garden.cellAt(0, column));
		yield;
		${rest}
	}};`;
}

export const jsonLines = ({stdout}) =>
	stdout
		.trimEnd()
		.split('\n')
		.map(line => JSON.parse(line));

export function isAlive(pid) {
	try {
		process.kill(pid, 0);
		// One that has ended but has not been waited for still takes signals. Only /proc tells them apart.
		return !existsSync('/proc/self') || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z');
	} catch {
		return false;
	}
}
