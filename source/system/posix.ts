// Linux, macOS and the other systems that have a POSIX shell.
import {spawn} from 'node:child_process';
import {constants} from 'node:os';
import {printable} from '../basics/words.js';
import type {Job, Launch, System} from './contract.js';
import {signal} from './signal.js';

/**
 * Runs the command, which is $1, in a process group that cannot outlive us: a guard kills the group when descriptor 3
 * closes, as it does however we end. The guard's id and the command's exit code come back on that descriptor. The
 * cats give the command real pipes, since it could not open /dev/stdout or /dev/stderr on the sockets that Node.js has.
 * The wrapper's own stderr is dropped, because a shell reports there how its child died, and bash quotes this script.
 */
const WRAPPER = `trap '' TERM
( (read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & echo "guard $!" >&3 )
{ { (trap - TERM; exec "$0" -c "$1" 2>&5 3<&- 4>&- 5>&-); echo "exit $?" >&3; } 5>&1 >&4 2>/dev/null | cat >&2; } 4>&1 | cat`;

const SHELL_CODES: Record<number, string> = {126: 'it cannot be run', 127: 'command not found'};
/** A shell reports a death by a signal as the signal's number plus this. */
const SIGNAL_BASE = 128;

/** `shell` runs people's programs. It is dash or bash on most Linux systems, and bash 3.2 on macOS. */
export function posix(platform: NodeJS.Platform, shell = '/bin/sh'): System {
	return {
		ignoresCase: platform === 'darwin',
		deviceAt: () => undefined,
		faultInName: () => undefined,
		// A file that is mounted by itself, as into a container, stays so however long we wait.
		inUseCodes: ['EBUSY'],
		inUsePatienceMs: 0,
		expandsWildcards: true,
		shellWord,
		unescapePath: text => text.replaceAll(/\\([^\p{L}\p{N}])/gu, '$1'),
		keyboard: '/dev/tty',
		hasTrueColorConsole: false,
		hasJobControl: true,
		stopSignals: {SIGHUP: 129, SIGINT: 130, SIGTERM: 143},
		startJob: launch => startJob(shell, launch),
		killJob: pid => void signal(-pid, 'SIGKILL'),
		describeExit,
	};
}

function shellWord(text: string): string {
	// In zsh, the shell of macOS, a word that begins with "=" stands for the path of a command.
	if (/^(?!=)[\w./:@%+,=-]+$/.test(text)) return text;
	if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
	const bytes = (character: string): string =>
		[...new TextEncoder().encode(character)].map(byte => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
	return `$'${text.replaceAll(/[^ -&(-[\]-~]/gu, bytes)}'`;
}

function startJob(shell: string, {command, env, stdin, onExit}: Launch): Job {
	const child = spawn(shell, ['-c', WRAPPER, shell, command], {
		env,
		stdio: [stdin, 'pipe', 'pipe', 'pipe'],
		detached: true,
	});
	let guard: number | undefined;
	child.stdio[3]
		?.on('error', () => undefined)
		.on('close', () => onExit('it was killed'))
		.on('data', (chunk: Buffer) => {
			for (const [, word, number] of String(chunk).matchAll(/(guard|exit) (\d+)/g)) {
				if (word === 'guard') guard = Number(number);
				else onExit(Number(number));
			}
		});
	const tellGroup = (name: NodeJS.Signals): undefined => {
		if (child.pid !== undefined) signal(-child.pid, name);
	};

	return {
		child,
		hold(isHeld): undefined {
			tellGroup(isHeld ? 'SIGSTOP' : 'SIGCONT');
			if (isHeld && guard) signal(guard, 'SIGCONT');
		},
		askToEnd: () => tellGroup('SIGTERM'),
		kill: () => tellGroup('SIGKILL'),
	};
}

function describeExit(code: number): string {
	const name = Object.entries(constants.signals).find(([, number]) => number === code - SIGNAL_BASE)?.[0];
	const meaning = name ?? SHELL_CODES[code];
	return `exit code ${code}${meaning ? ` (${meaning})` : ''}`;
}
