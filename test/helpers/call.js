// Runs commands of the built program inside the test's own process, in a fraction of the time that starting one takes.
// That does not suit a test of stdin, of signals or of how the process ends. Nor does it suit `solve` or `bound` with a
// time limit, which counts from the start of the process.
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {PassThrough} from 'node:stream';
import tty from 'node:tty';
import threads from 'node:worker_threads';
import {vi} from 'vitest';

const BOUND_PERCENT = 20;

/** A thread starts twice as fast from its bundle as from the many files that it is made of. */
class BundledWorker extends threads.Worker {
	constructor(script, options) {
		super(new URL(script.href.replace('/distribution/run/workers/', '/distribution/bin/')), options);
	}
}

/** Lends this process to a command, until the function that is returned takes it back. */
function lendProcess(cwd, env, onStdout, onStderr) {
	const home = process.cwd();
	const listeners = new Set(process.eventNames().flatMap(name => process.listeners(name)));
	const {writeSync} = fs;
	vi.spyOn(fs, 'writeSync').mockImplementation((descriptor, bytes, ...rest) => {
		if (descriptor !== 1) return writeSync(descriptor, bytes, ...rest);
		onStdout(String(Buffer.from(bytes)));
		return bytes.length;
	});
	vi.spyOn(process.stderr, 'write').mockImplementation(onStderr);
	const {Worker} = threads;
	threads.Worker = BundledWorker;
	syncBuiltinESMExports();
	for (const name of Object.keys({...process.env, ...env})) vi.stubEnv(name, env[name]);
	process.chdir(cwd);

	return () => {
		for (const name of process.eventNames()) {
			for (const added of process.listeners(name).filter(each => !listeners.has(each))) process.off(name, added);
		}

		process.chdir(home);
		vi.unstubAllEnvs();
		vi.restoreAllMocks();
		threads.Worker = Worker;
		syncBuiltinESMExports();
	};
}

const loadMain = async () => (await import('../../distribution/commands/shell/main.js')).main;

/** An open app works on its bound all the time, which would take a whole core from the other tests. */
async function slowTheBound() {
	const {prototype} = (await import('../../distribution/run/bound-run.js')).BoundRun;
	const {throttle} = prototype;
	vi.spyOn(prototype, 'throttle').mockImplementation(function (percent) {
		throttle.call(this, Math.min(percent, BOUND_PERCENT));
	});
}

export async function call(words, {cwd, env}) {
	const main = await loadMain();
	const [stdout, stderr] = [[], []];
	const giveBack = lendProcess(
		cwd,
		env,
		text => stdout.push(text),
		text => stderr.push(text),
	);
	const code = await main(words).finally(giveBack);
	return {code, stdout: stdout.join(''), stderr: stderr.join('')};
}

/** Opens the app on a make-believe terminal. It stands in for `pty.spawn`, and only one app can be open at a time. */
export function spawnInProcess(_node, [_script, ...words], {cwd, env, cols, rows}) {
	const keyboard = Object.assign(new PassThrough(), {setRawMode: isRaw => Object.assign(keyboard, {isRaw})});
	const display = Object.assign(new PassThrough({encoding: 'utf8'}), {columns: cols, rows});
	const show = text => display.write(text);
	vi.spyOn(process, 'stdin', 'get').mockReturnValue(keyboard);
	vi.spyOn(process, 'stdout', 'get').mockReturnValue(display);
	const {kill} = process;
	vi.spyOn(process, 'kill').mockImplementation((pid, name) => {
		if (pid === 0) throw new Error('Ctrl+C and Ctrl+Z would reach the whole test run; use folder.open');
		return kill(pid, name);
	});
	vi.spyOn(tty, 'isatty').mockReturnValue(true);
	// The bundle has React's production build, and this makes the unbundled program load it too.
	const giveBack = lendProcess(cwd, {...env, NODE_ENV: 'production'}, show, show);
	const exited = slowTheBound()
		.then(loadMain)
		.then(main => main(words))
		.finally(giveBack);
	return {
		onData: listener => display.on('data', listener),
		onExit: listener => exited.then(exitCode => listener({exitCode})),
		write: text => keyboard.write(text),
		resize: (columns, lines) => Object.assign(display, {columns, rows: lines}).emit('resize'),
		// The app ends when its terminal goes away.
		kill: () => keyboard.end(),
	};
}
