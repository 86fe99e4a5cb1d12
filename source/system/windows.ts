// Windows, where cmd.exe is the shell and there are neither signals nor process groups.
import {spawn, spawnSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {win32 as path} from 'node:path';
import {messageOf} from '../basics/errors.js';
import {named, quoted} from '../basics/words.js';
import type {JobOptions, ShellJob, System} from './contract.js';
import {signal} from './signal.js';

const DEVICE = /^(nul|con|conin\$|conout\$|prn|aux|(?:com|lpt)[1-9¹²³]):?$/i;
/** Before Windows 11, a device's name with any extension means that device too. */
const RESERVED = /^(nul|con|prn|aux|(?:com|lpt)[1-9¹²³]) *(\.|$)/i;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Windows forbids them in a name.
const FORBIDDEN = /[<>:"|?*\u0000-\u001f]/;

const EXIT_MEANINGS = new Map([
	[9009, 'command not found'],
	[0xc000_0005, 'an access violation'],
	[0xc000_001d, 'an illegal instruction'],
	[0xc000_007b, 'a DLL is for another processor'],
	[0xc000_0094, 'a division by zero'],
	[0xc000_00fd, 'a stack overflow'],
	[0xc000_0135, 'a DLL was not found'],
	[0xc000_0139, 'a DLL is of the wrong version'],
	[0xc000_013a, 'Ctrl+C'],
	[0xc000_0374, 'a corrupted heap'],
	[0xc000_0409, 'it aborted, or overran a buffer'],
]);
/** Exit codes from this value up are NTSTATUS codes, which are usually written in hexadecimal. */
const FIRST_STATUS = 0x8000_0000;

/**
 * Ctrl+C reaches a user's program and this process at the same moment. A program's failure is reported after this
 * delay, so that our own signal listener runs first and the program is not reported as crashed.
 */
const FAILURE_DELAY_MS = 250;
const TOOL_TIMEOUT_MS = 10_000;
const STILL_RUNNING_NOTE = 'a process of the program may still be running; end it in Task Manager';

/** A VBScript that prints a line for each process: its id, its parent's id, and its start time if known. */
const LIST_PROCESSES = `For Each p In GetObject("winmgmts:").ExecQuery("select * from Win32_Process")
started = ""
On Error Resume Next
started = p.CreationDate
On Error GoTo 0
WScript.Echo p.ProcessId & " " & p.ParentProcessId & " " & started
Next`;

export const windows: System = {
	ignoresCase: true,
	deviceAt,
	errorInName,
	inUseCodes: ['EPERM', 'EACCES', 'EBUSY'],
	// Virus scanners and indexers open a new file for a moment.
	inUseRetryMs: 1000,
	expandsWildcards: false,
	shellWord,
	commandWord: shellWord,
	unescapePath: text => text,
	keyboard: '\\\\.\\CONIN$',
	hasTrueColorConsole: true,
	hasJobControl: false,
	// Closing the window gives SIGHUP, and Ctrl+Break gives SIGBREAK.
	stopSignals: {SIGHUP: 129, SIGINT: 130, SIGBREAK: 130},
	cacheFolder: () => process.env.LOCALAPPDATA || tmpdir(),
	// "python3" is usually a stub that opens the Microsoft Store.
	pythonNames: ['python', 'py', 'python3'],
	programExtension: '.exe',
	stackFlags: ['-Wl,--stack,536870912'],
	startJob,
	killJob,
	// cmd.exe's message for an unknown command has a line break after a comma, so those two lines are joined.
	lastMessageIn: stderr => stderr.trimEnd().replaceAll(',\r\n', ', ').split('\n').at(-1),
	describeExit,
	hasNotStarted,
};

function deviceAt(file: string): string | undefined {
	if (/^[\\/]{2}\.[\\/](?![a-z]:)/i.test(file)) return file;
	const name = DEVICE.exec(path.basename(file))?.[1];
	return name && `\\\\.\\${name.toUpperCase()}`;
}

/** Node.js can create files with the names rejected here, but other programs could neither open nor delete them. */
function errorInName(name: string): string | undefined {
	const [character] = FORBIDDEN.exec(name) ?? [];
	if (character === '"') return 'it has a quote in it; leave out the backslash before a closing quote';
	if (character) return `Windows does not allow ${named(character)} in a name`;
	if (RESERVED.test(name)) return `Windows keeps the name ${quoted(name)} for a device`;
	return /[. ]$/.test(name) && !/^\.\.?$/.test(name)
		? 'Windows does not allow a dot or a space to end a name'
		: undefined;
}

function shellWord(text: string): string {
	if (/^[\w./\\:+=-]+$/.test(text)) return text;
	// Backslashes are doubled only before a quote. cmd.exe expands %NAME% even inside quotes, so each % is put outside
	// them. The text between two % signs then includes quotes, and so is the name of no variable.
	const inQuotes = (part: string): string => `"${part.replaceAll(/(\\*)("|$)/g, '$1$1$2$2')}"`;
	return text.split('%').map(inQuotes).join('%');
}

/** The path of a program that comes with Windows. A bare name would be looked for in the current folder first. */
function systemTool(name: string): string {
	// The name is matched in any letter case, since a worker thread's `process.env` is case-sensitive even on Windows.
	const [, root = 'C:\\Windows'] = Object.entries(process.env).find(([key]) => /^systemroot$/i.test(key)) ?? [];
	return path.join(root, 'System32', name);
}

/** In `./mine`, cmd.exe would take the slash for the start of a switch, so each program's name gets backslashes. */
export function forCmd(command: string): string {
	const protectedOrProgram = /"[^"]*"|\^.|(?:^|[&|])[\s(]*(?!cmd\/)([^\s"&|<>()^]+)/gi;
	return command.replaceAll(protectedOrProgram, (text, program) => (program ? text.replaceAll('/', '\\') : text));
}

function startJob({command, env, cwd, stdin, onExit}: JobOptions): ShellJob {
	const child = spawn(forCmd(command), {
		cwd,
		env,
		stdio: [stdin, 'pipe', 'pipe'],
		shell: systemTool('cmd.exe'),
		windowsHide: true,
	});
	let isRunning = child.pid !== undefined;
	let isKilled = false;
	child.on('exit', code => {
		isRunning = false;
		if (code === 0 || isKilled) onExit(code ?? 'it was killed');
		else setTimeout(onExit, FAILURE_DELAY_MS, code ?? 'it was killed');
	});
	return {
		child,
		stdout: child.stdout,
		stderr: child.stderr,
		hold: () => 'Windows cannot pause a program, so it works on while its clock and its output wait',
		askToEnd: () => undefined,
		kill() {
			const isFirst = !isKilled;
			isKilled = true;
			if (isRunning && isFirst) return killJob(child.pid as number);
			// After the shell exits, its children cannot be identified. If its stderr is still open, one of them is alive.
			return child.stderr?.closed === false ? STILL_RUNNING_NOTE : undefined;
		},
	};
}

function killJob(shellPid: number): string | undefined {
	const failure = runTool('taskkill.exe', ['/pid', String(shellPid), '/t', '/f']).failure;
	if (failure === undefined) return undefined;
	try {
		const {pids, hasOrphans} = processTreeOf(shellPid, listProcesses());
		const survivors = pids.filter(pid => !signal(pid, 'SIGKILL'));
		if (hasOrphans || survivors.length > 0) return `${failure}, so ${STILL_RUNNING_NOTE}`;
		// If no process is left, taskkill failed only because the job had just ended by itself.
		return pids.length === 0 ? undefined : `${failure}, so the program's processes were ended one by one`;
	} catch (error) {
		signal(shellPid, 'SIGKILL');
		return `${failure}, and ${messageOf(error)}, so ${STILL_RUNNING_NOTE}`;
	}
}

function runTool(name: string, args: string[]): {output: string; failure?: string} {
	const {status, stdout, error} = spawnSync(systemTool(name), args, {
		encoding: 'latin1',
		windowsHide: true,
		timeout: TOOL_TIMEOUT_MS,
	});
	const cause = error?.message ?? (status === 0 ? undefined : `exit code ${status}`);
	return {output: stdout ?? '', failure: cause && `${name} failed (${cause})`};
}

function listProcesses(): string {
	const folder = mkdtempSync(path.join(tmpdir(), 'nowruz-'));
	try {
		const script = path.join(folder, 'processes.vbs');
		writeFileSync(script, LIST_PROCESSES);
		const {output, failure} = runTool('cscript.exe', ['//nologo', script]);
		if (!/^\d+ \d+/m.test(output)) throw new Error(failure ?? 'cscript.exe listed no processes');
		return output;
	} finally {
		rmSync(folder, {recursive: true, force: true});
	}
}

/**
 * A process and its descendants, parents first, from the output of `LIST_PROCESSES`. Windows reuses process ids, so a
 * process that is older than its supposed parent is not its child. If the root has exited, processes that name it as
 * their parent may be its orphans or unrelated, and are not listed.
 */
export function processTreeOf(root: number, listing: string): {pids: number[]; hasOrphans: boolean} {
	const oldestFirst = [...listing.matchAll(/^(\d+) (\d+) ?(\S*)/gm)].sort(
		([, , , a], [, , , b]) => Number(a > b) - Number(a < b),
	);
	const pids: number[] = [];
	for (const [, pid, parent] of oldestFirst) {
		if (Number(pid) === root || pids.includes(Number(parent))) pids.push(Number(pid));
	}

	return {pids, hasOrphans: pids.length === 0 && oldestFirst.some(([, , parent]) => Number(parent) === root)};
}

/** For an unknown program or folder, cmd.exe exits with 1 and prints a message in the user's language. */
function hasNotStarted(outcome: number | string | undefined, stderr: string, missing?: string): boolean {
	if (outcome !== 1 || missing === undefined) return outcome === 9009;
	return /cannot find the path/.test(stderr) || stderr.includes(`'${missing}'`) || stderr.includes(`"${missing}"`);
}

function describeExit(code: number): string {
	const meaning = EXIT_MEANINGS.get(code);
	const number = code < FIRST_STATUS ? code : `0x${code.toString(16).toUpperCase()}`;
	return `exit code ${number}${meaning ? ` (${meaning})` : ''}`;
}
