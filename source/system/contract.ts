import type {ChildProcess} from 'node:child_process';
import type {Readable} from 'node:stream';
import type {Pipes} from './pipes.js';

export type JobOptions = {
	command: string;
	env: NodeJS.ProcessEnv;
	/** An environment variable, as NAME=VALUE, that the command and its children inherit, and by which they are found. */
	mark: string;
	/** The command's stack limit, where a shell can set one. By default the command inherits ours. */
	stackKb?: number;
	cwd?: string;
	/** A folder to remove if this process is killed while the command runs, on systems that can do so. */
	scratch?: string;
	/** The descriptor of the file that the command gets as its stdin. */
	stdin: number | 'ignore';
	/** Pipes for the command's stdout and stderr, instead of the sockets that Node.js creates. */
	pipes?: Pipes;
	/**
	 * Called when the command ends, perhaps more than once. `outcome` is the exit code as a shell reports it, or text
	 * that says why there is none. On Linux, `touchedKb` estimates the memory that the command has used.
	 */
	onExit(outcome: number | string, touchedKb?: number): void;
};

/** A running shell command, with all its descendant processes. */
export type ShellJob = {
	/** The shell's process. */
	child: ChildProcess;
	stdout: Readable | null;
	stderr: Readable | null;
	/** Pauses or resumes the job. Returns a note for the user if the system cannot do that. */
	hold(isHeld: boolean): string | undefined;
	/** Sends the job SIGTERM, on systems that have signals. */
	askToEnd(): void;
	/** Kills the job at once. Returns a note for the user if this or an earlier call did not work cleanly. */
	kill(): string | undefined;
};

/** All that differs between Windows and the other systems. */
export type System = {
	/** Whether two names that differ only in letter case are usually the same file. */
	ignoresCase: boolean;
	/** If `file` names a device that Node.js would take for a file, such as NUL on Windows, the path that opens it. */
	deviceAt(file: string): string | undefined;
	/** Why a new file or folder cannot have this name, if it cannot. */
	errorInName(name: string): string | undefined;
	/** The error codes with which opening or replacing a file fails while it is in use elsewhere. */
	inUseCodes: string[];
	/** How long to retry after an error in `inUseCodes`. */
	inUseRetryMs: number;

	/** Whether the shell expands `*.in` before it starts a command. */
	expandsWildcards: boolean;
	/** Quotes any text as one word of a command that the user can copy into the shell. */
	shellWord(text: string): string;
	/** Quotes any text as one word of a command that we run ourselves. The result need not be printable. */
	commandWord(text: string): string;
	/** Removes the backslashes that a terminal puts into a path when a file is dropped on it. */
	unescapePath(text: string): string;

	/** The device from which to read the terminal's keys, whatever stdin is. */
	keyboard: string;
	/** Whether to assume true colour unless `TERM` names some other terminal. */
	hasTrueColorConsole: boolean;
	/** Whether signals can stop and end process groups, as Ctrl+Z and Ctrl+C do in a shell. */
	hasJobControl: boolean;
	/** The signals that request a stop, each with the exit code to use. */
	stopSignals: Partial<Record<NodeJS.Signals, number>>;

	cacheFolder(): string;
	/** The names under which Python 3 may be installed. */
	pythonNames: string[];
	programExtension: string;
	/** The C compiler's flags that give a program a large stack, on systems whose shell cannot set one. */
	stackFlags: string[];

	startJob(options: JobOptions): ShellJob;
	/** Kills a running shell and its descendants. Works on any thread. Returns a note for the user if that went wrong. */
	killJob(shellPid: number): string | undefined;
	lastMessageIn(stderr: string): string | undefined;
	/** An exit code in words, with its meaning if it has a well-known one. */
	describeExit(code: number): string;
	/** Whether the shell could not start a command's program. `missing` is its name, if no file has that name. */
	hasNotStarted(outcome: number | string | undefined, stderr: string, missing?: string): boolean;
};
