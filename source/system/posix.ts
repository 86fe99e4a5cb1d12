// Linux, macOS and the other systems that have a POSIX shell.
import {type ChildProcess, spawn} from 'node:child_process';
import {closeSync} from 'node:fs';
import {constants, homedir} from 'node:os';
import path from 'node:path';
import {printable} from '../basics/words.js';
import type {JobOptions, ShellJob, System} from './contract.js';
import {openEnds} from './pipes.js';
import {signal} from './signal.js';

/**
 * The guard is a shell script that waits for descriptor 3 to close, as it does when this process ends in any way. It
 * then kills the processes with the mark $2 in their environment (on Linux, even outside the process group), removes
 * the folder $3, and kills the group. Until then, the signal USR1 ends the guard without any of that.
 */
const GUARD = `read -r _ <&3; trap '' USR1
for p in $(grep -lsF "$2" /proc/[0-9]*/environ); do p=\${p%/*}; kill -s KILL "\${p##*/}"; done
[ -z "$3" ] || rm -rf "$3"; kill -s KILL 0`;

/**
 * A shell script that starts `GUARD` and runs the command, $1. To descriptor 3 it writes the guard's pid, then the exit
 * code and, on Linux, the number of page faults. Its own stderr is dropped, since a shell reports a child's death there
 * and bash quotes this script. It waits for the guard, which Node.js could not reap as a container's first process.
 */
const wrapperFor = (start: string, stackKb?: number): string => `trap '' TERM; exec 4>&2 2>/dev/null
(${GUARD}) >/dev/null 4>&- &
echo "guard $!" >&3
${stackKb ? `ulimit -S -s ${stackKb} || ulimit -S -s "$(ulimit -H -s)"` : ''}
(trap - TERM; export "$2"; exec 2>&4 3<&- 4>&-; ${start})
code=$? faults=; read -r _ _ _ _ _ _ _ _ _ _ faults _ </proc/self/stat
echo "exit $code $faults" >&3; kill -s USR1 $!; wait`;

/** The start of a command that only the shell can run: an assignment, an option, a builtin or a keyword. */
const SHELL_START =
	/^\s*(\w+=|-|([!.:[{]|cd|command|echo|eval|exec|exit|export|kill|printf|read|set|source|time|trap|type|ulimit|wait)(\s|$))/;

const PAGE_KB = 4;

const SHELL_CODES: Record<number, string> = {126: 'it cannot be run', 127: 'command not found'};
/** A shell reports a death by a signal as the signal's number plus this. */
const SIGNAL_BASE = 128;

/** `shell` runs users' programs. It is dash or bash on most Linux systems, and bash 3.2 on macOS. */
export function posix(platform: NodeJS.Platform, shell = '/bin/sh'): System {
	return {
		ignoresCase: platform === 'darwin',
		deviceAt: () => undefined,
		errorInName: () => undefined,
		// Here EBUSY means that the file is bind-mounted, as into a container. That lasts, so `inUseRetryMs` is 0.
		inUseCodes: ['EBUSY'],
		inUseRetryMs: 0,
		expandsWildcards: true,
		shellWord,
		commandWord: inQuotes,
		unescapePath: text => text.replaceAll(/\\([^\p{L}\p{N}])/gu, '$1'),
		keyboard: '/dev/tty',
		hasTrueColorConsole: false,
		hasJobControl: true,
		stopSignals: {SIGHUP: 129, SIGINT: 130, SIGTERM: 143},
		cacheFolder: () =>
			process.env.XDG_CACHE_HOME || path.join(homedir(), platform === 'darwin' ? 'Library/Caches' : '.cache'),
		pythonNames: ['python3', 'python'],
		programExtension: '',
		// On macOS the shell can set a stack of at most 64 MB, but the linker can set 512 MB.
		stackFlags: platform === 'darwin' ? ['-Wl,-stack_size,0x20000000'] : [],
		startJob: options => startJob(shell, options),
		killJob: pid => void signal(-pid, 'SIGKILL'),
		lastMessageIn: stderr => stderr.trimEnd().split('\n').at(-1),
		describeExit,
		hasNotStarted: outcome => String(outcome) in SHELL_CODES,
	};
}

function inQuotes(text: string): string {
	return `'${text.replaceAll("'", "'\\''")}'`;
}

function shellWord(text: string): string {
	// In zsh, the shell of macOS, a word that begins with "=" stands for the path of a command.
	if (/^(?!=)[\w./:@%+,=-]+$/.test(text)) return text;
	if (printable(text) === text) return inQuotes(text);
	const bytes = (character: string): string =>
		[...new TextEncoder().encode(character)].map(byte => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
	return `$'${text.replaceAll(/[^ -&(-[\]-~]/gu, bytes)}'`;
}

/**
 * The shell code that starts `command`. One with no shell syntax is run by `exec`, without a second shell. That shell
 * would cost time, add its own message to a crash, and die of SIGTERM before the program does.
 */
function startOf(command: string): string {
	return /[|&;()`#$\n]/.test(command) || SHELL_START.test(command) ? 'exec "$0" -c "$1"' : 'eval "exec $1"';
}

function startJob(
	shell: string,
	{command, env, mark, stackKb, cwd, scratch = '', stdin, pipes, onExit}: JobOptions,
): ShellJob {
	const [out, err] = pipes?.map(openEnds) ?? [];
	let child: ChildProcess;
	try {
		child = spawn(shell, ['-c', wrapperFor(startOf(command), stackKb), shell, command, mark, scratch], {
			cwd,
			env,
			stdio: [stdin, out?.writer ?? 'pipe', err?.writer ?? 'pipe', 'pipe'],
			detached: true,
		});
	} finally {
		if (pipes) for (const {writer} of [out, err]) closeSync(writer);
	}

	let guard: number | undefined;
	child.stdio[3]
		?.on('error', () => undefined)
		.on('close', () => onExit('it was killed'))
		.on('data', (chunk: Buffer) => {
			for (const [, word, number, faults] of String(chunk).matchAll(/(guard|exit) (\d+) ?(\d*)/g)) {
				if (word === 'guard') guard = Number(number);
				else onExit(Number(number), Number(faults) * PAGE_KB);
			}
		});
	const signalGroup = (name: NodeJS.Signals): undefined => {
		if (child.pid !== undefined) signal(-child.pid, name);
	};

	return {
		child,
		stdout: out?.reader ?? child.stdout,
		stderr: err?.reader ?? child.stderr,
		hold(isHeld): undefined {
			signalGroup(isHeld ? 'SIGSTOP' : 'SIGCONT');
			if (isHeld && guard) signal(guard, 'SIGCONT');
		},
		askToEnd: () => signalGroup('SIGTERM'),
		kill: () => signalGroup('SIGKILL'),
	};
}

function describeExit(code: number): string {
	const name = Object.entries(constants.signals).find(([, number]) => number === code - SIGNAL_BASE)?.[0];
	const meaning = name ?? SHELL_CODES[code];
	return `exit code ${code}${meaning ? ` (${meaning})` : ''}`;
}
