import type {ChildProcess} from 'node:child_process';
import type {Readable} from 'node:stream';
import type {Pipes} from './pipes.js';

export type JobOptions = {
	command: string;
	env: NodeJS.ProcessEnv;
	/** A variable, as NAME=VALUE, that the command and its children inherit, and by which they can be found. */
	mark: string;
	/** The limit on its stack, where a shell can set that. Without this the command has our own limit. */
	stackKb?: number;
	/** Where it runs, if not in the current folder. */
	cwd?: string;
	/** A folder to remove if we are killed while the command runs, where the system has a way to. */
	scratch?: string;
	/** The descriptor of the file that the command gets as its stdin. */
	stdin: number | 'ignore';
	/** For its stdout and stderr, if not those that Node.js makes. */
	pipes?: Pipes;
	/**
	 * Hears the command's exit code as a shell gives it, or why it has none, and on Linux about how much memory the
	 * command has touched. It may be called more than once.
	 */
	onExit(outcome: number | string, touchedKb?: number): void;
};

/** A shell command that has been started, with all that it starts in turn. */
export type ShellJob = {
	/** The shell. */
	child: ChildProcess;
	stdout: Readable | null;
	stderr: Readable | null;
	/** Stops the job where it is, or lets it go on. Returns a note for the user if the system cannot do that. */
	hold(isHeld: boolean): string | undefined;
	/** Warns the job that it is about to be killed, if the system has a way to. */
	askToEnd(): void;
	/** Ends the job at once. Returns a note for the user if that, or an earlier call, did not go as it should. */
	kill(): string | undefined;
};

/** All that differs between Windows and the other systems. */
export type System = {
	/** Two names that differ only in letter case are usually the same file. */
	ignoresCase: boolean;
	/** The path that opens a device, if `file` is a name for one that Node.js would take for an ordinary file. */
	deviceAt(file: string): string | undefined;
	/** Why a new file or folder cannot have this name, if it cannot. */
	errorInName(name: string): string | undefined;
	/** The error codes with which opening or replacing a file fails while something else holds on to it. */
	inUseCodes: string[];
	/** How long to keep trying after such an error. */
	inUsePatienceMs: number;

	/** The shell turns `*.in` into names before it starts a command. */
	expandsWildcards: boolean;
	/** Writes any text as one word of a command that the user can copy into the shell. */
	shellWord(text: string): string;
	/** The same for a command that we run ourselves, which need not be fit to be shown. */
	commandWord(text: string): string;
	/** Takes out the backslashes that a terminal puts into a path when a file is dropped on it. */
	unescapePath(text: string): string;

	/** The device that has the terminal's keys, whatever stdin is. */
	keyboard: string;
	/** The terminal has true colour unless `TERM` says that it is some other one. */
	hasTrueColorConsole: boolean;
	/** Processes come in groups that signals can stop and end, as Ctrl+Z and Ctrl+C do in a shell. */
	hasJobControl: boolean;
	/** The signals that ask us to stop, each with the exit code that then follows. */
	stopSignals: Partial<Record<NodeJS.Signals, number>>;

	/** Where a user's programs keep what they can make again. */
	cacheFolder(): string;
	/** The names under which Python 3 may be installed. */
	pythonNames: string[];
	/** What ends the name of a compiled program. */
	programExtension: string;
	/** Flags for a C compiler that give a program a large stack, where the shell cannot. */
	stackFlags: string[];

	startJob(launch: JobOptions): ShellJob;
	/** Kills the job of a shell that is still running, from any thread. Returns a note as `Job.kill` does. */
	killJob(shellPid: number): string | undefined;
	/** The last message on a command's stderr. */
	lastMessageIn(stderr: string): string | undefined;
	/** An exit code in words, with its meaning if it has a well-known one. */
	describeExit(code: number): string;
	/** Whether the shell could not start a command's program. `missing` is the program's name, if no file has that name. */
	hasNotStarted(outcome: number | string | undefined, stderr: string, missing?: string): boolean;
};
