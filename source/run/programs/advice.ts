// Advice for the user on a program that has failed. Each piece of advice is whole sentences.
import path from 'node:path';
import {leafCount, listed} from '../../basics/words.js';
import {gridKindOf} from '../../files/grid-kind.js';
import {pathsIn} from '../../files/paths.js';
import {largestMazeFile} from '../../files/read.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {system} from '../../system/system.js';
import type {RunFailure} from '../run.js';
import {fileNamesIn, textOf} from './code.js';
import {codeFilesOf, isFile, languageOf, wordsOf} from './command-words.js';
import {gardenNamesIn} from './folder/make.js';
import type {RejectedOutput} from './program-mazes.js';
import type {ProgramState} from './program-state.js';

const WATCH_IT = 'run it yourself, and watch its files with "nowruz-tui view GARDENS MAZES"';
const SEE_STDERR = 'See its stderr for the cause.';
const USE_STDERR = 'Print anything but mazes on stderr.';
const ENDLESS = 'Look for a recursion that never ends.';
const AVOID_CACHE = 'use a dict: Python 3.12 and 3.13 stop calls through functools.cache a few thousand deep';
const OTHER_SOURCE = /\.(java|kt|rs|go|pas|hs|cs|d|js|rb|pl)$/i;
/** Matches Windows and POSIX paths alike, since the program may have been written on either. */
const ABSOLUTE_PATH = /^([a-z]:)?[\\/]/i;
const MISSING_FILE = /no such file|not ?found ?(error|exception)|ENOENT|can(no|')t open/i;
const MOST_FRESH_FILES = 30;
/** Java, Node.js and Python have their own recursion limits, which a larger process stack does not raise. */
const STACK_REMEDIES: Array<[RegExp, string]> = [
	[/StackOverflowError/, 'give java -Xss1g'],
	[/Maximum call stack size/, 'give node --stack-size=200000'],
	[/RecursionError/, 'raise the limit with sys.setrecursionlimit'],
];

type FailedRun = ProgramState & {verdict: RunFailure['verdict']; rejected?: RejectedOutput};

const flagFor = (flag: string, name: string): string => `--${flag} ${system.shellWord(name)}`;

export function adviceOn(run: FailedRun): string {
	const cause = onStack(run) ?? onStderr(run);
	if (run.mazes.hasValid) return `Its best maze until then counts. ${cause ?? onVerdict(run)}`;
	return onMaze(run) ?? onStart(run) ?? onFreshFiles(run) ?? cause ?? onNames(run) ?? onStdin(run) ?? onVerdict(run);
}

/** Whether the program is known not to have read the garden from stdin. */
function ignoresStdin({prepared: {typed, codeFiles}, environment}: FailedRun): boolean {
	const opensByName = [typed, ...codeFiles.map(file => textOf(file))].some(text => text.includes('/dev/stdin'));
	return environment.isStdinUnread && !/[|<]/.test(typed) && !opensByName;
}

function onMaze(run: FailedRun): string | undefined {
	const {host, rejected, reader} = run;
	const read = rejected && readIfPossible(host.mazes.garden, rejected.output);
	const mayBeOfAnotherGarden = read?.treeError?.kind === 'changed rock' && (rejected?.file || ignoresStdin(run));
	if (!read || mayBeOfAnotherGarden) return undefined;
	if (read.treeError) return 'The app marks the fault, and repair mends it.';
	const worth = `The maze itself is right, and is worth ${leafCount(read.maze.leaves)} once repair has it.`;
	return reader.skipped && !rejected?.file ? `${worth} ${USE_STDERR}` : worth;
}

function onStart({prepared, process, stderr}: FailedRun): string | undefined {
	const {text = ''} = wordsOf(prepared.command).findLast(({isProgram}) => isProgram) ?? {};
	const isMissing = codeFilesOf(system.commandWord(text)).length === 0;
	if (prepared.language || !system.hasNotStarted(process.outcome, stderr.text, isMissing ? text : undefined))
		return undefined;
	if (!isFile(text) && languageOf(text)) return `There is no file ${text}; check its name.`;
	if (!isFile(text)) return 'It was not found; check its name and path. If it has to be built, give --build COMMAND.';
	if (OTHER_SOURCE.test(text))
		return 'Only C, C++ and Python are run from source. Give --solver the command that runs it, and --build one that builds it.';
	if (!/[\\/]/.test(text)) return `A program in the current folder is named with its path: ./${text}.`;
	if (process.outcome === 126) return `If ${text} is a program, make it executable with chmod +x.`;
	return 'Check the first line of the script, and the programs that it starts.';
}

/** Advice on mazes written to the current folder during the run. None is scored, since its writer is unknown. */
function onFreshFiles(run: FailedRun): string | undefined {
	const {files, hasChanged} = run.environment;
	const {garden} = run.host.mazes;
	const fresh = pathsIn('.').filter(name => hasChanged(name) && gridKindOf(name) === 'maze');
	const own = fresh.slice(0, MOST_FRESH_FILES).filter(name => {
		const read = readIfPossible(garden, Buffer.from(textOf(name, largestMazeFile(garden))));
		return read && read.treeError?.kind !== 'changed rock';
	});
	if (fresh.length > own.length && !files && ignoresStdin(run))
		return `It seems to have written ${listed(fresh, 'and')}. If it solves all the gardens by itself, ${WATCH_IT}.`;
	if (own.length === 0) return undefined;
	if (files)
		return `It seems to have written ${listed(own, 'and')} in your folder. Have it write in the folder that it is started in.`;
	const reads = ignoresStdin(run) ? ', and --reads NAME for the file that it reads' : '';
	return `It wrote ${listed(own, 'and')}; to count that, give ${flagFor('writes', own[0])}${reads}.`;
}

function onStack(run: FailedRun): string | undefined {
	const {prepared, process, environment} = run;
	const stderr = run.stderr.text;
	const remedy = STACK_REMEDIES.find(([sign]) => sign.test(stderr))?.[1];
	const hasCache = /RecursionError/.test(stderr) && prepared.codeFiles.some(file => /@.*cache/.test(textOf(file)));
	if (remedy) return `Its stack is full. ${ENDLESS} If there is none, ${hasCache ? AVOID_CACHE : remedy}.`;
	const remedies = `${ENDLESS} If there is none, begin the command with "ulimit -s KILOBYTES;" for a larger stack.`;
	if (/stack.overflow|overflowed its stack/.test(`${process.failure} ${stderr}`))
		return `Its stack is full. ${remedies}`;
	const mayBeFull = process.failure?.includes('SIGSEGV') && process.touchedKb > 0.9 * environment.options.stackKb;
	return mayBeFull ? `It had used much memory, so its stack may be full. ${remedies} ${onVerdict(run)}` : undefined;
}

/** Advises reading stderr if it shows an error. A missing file gets other advice, since it may be the garden. */
function onStderr({verdict, stderr: {text: stderr}}: FailedRun): string | undefined {
	// A program that did not crash may still show an error: an exception in a thread leaves the exit code at 0.
	const sign = verdict === 'crashed' ? /error|exception|assert|panic/i : /Traceback|Exception in thread|panicked/;
	return sign.test(stderr) && (!MISSING_FILE.test(stderr) || /ModuleNotFound/.test(stderr)) ? SEE_STDERR : undefined;
}

/** Advice based on the file names that appear in the program's code. */
function onNames(run: FailedRun): string | undefined {
	const {prepared, host, rejected, environment} = run;
	const {folder, codeFiles, typed} = prepared;
	const {all, reads, writes, isNumbered} = fileNamesIn(codeFiles);
	if (isNumbered && (folder?.reads.length || typed.includes('|')))
		return 'Give --reads NAME for the file that it opens, and --writes NAME for its answer, which may have to be there first.';
	if (isNumbered && ignoresStdin(run))
		return `It seems to go through the gardens by itself; ${WATCH_IT}. Or give --reads NAME for each file that it opens.`;
	if (isNumbered)
		return `It seems to ask for a test's number. Try --solver ${system.shellWord(`echo 1 | ${typed}`)}, with --reads NAME and --writes NAME for that test's files.`;

	const given = folder ? [...gardenNamesIn(folder, host.settings.gardenName), ...folder.writes] : [];
	const isLacking = (name: string): boolean => !given.some(each => path.normalize(each) === path.normalize(name));
	const input = ignoresStdin(run) ? reads.find(isLacking) : undefined;
	// Every file in a run's own folder is searched for mazes, so there --writes is needed only for a subfolder.
	const output = writes.find(name => isLacking(name) && !ABSOLUTE_PATH.test(name) && (!folder || /[\\/]/.test(name)));
	const forOutput = output === undefined ? '' : ` ${flagFor('writes', output)}`;
	if (input && ABSOLUTE_PATH.test(input))
		return `It opens ${input}, which no run can be given; make it read stdin or input.txt.`;
	if (input) return `It did not read stdin, and it names ${input}; try ${flagFor('reads', input)}${forOutput}.`;
	if (rejected?.output.length) return undefined;
	const isThere = (name: string): boolean => isFile(path.resolve(environment.options.cwd ?? '.', name));
	const absent = run.verdict === 'timeout' ? undefined : all.find(name => isFile(name) && !isThere(name));
	const orWrites = absent === output ? ` If it writes that file, try${forOutput}.` : '';
	if (absent)
		return `Its folder lacks ${absent}. If it reads that file, try ${flagFor('solver', `${typed} ${absent}`)}.${orWrites}`;
	const isOld = (name: string): unknown => isLacking(name) && gridKindOf(name) && !environment.hasChanged(name);
	const old = folder && run.verdict === 'invalid' && writes.find(isOld);
	if (old)
		return `It found your ${old} in its folder, and left it as it was. With ${flagFor('writes', old)} it starts empty.`;
	return output && `It names a file for its answer; try${forOutput}.`;
}

function onStdin(run: FailedRun): string | undefined {
	const {prepared, verdict, rejected} = run;
	const hasItsFile = fileNamesIn(prepared.codeFiles).reads.length > 0 || Boolean(prepared.folder?.reads.length);
	const hasAnswered = Boolean(rejected?.output.length) && verdict !== 'crashed' && !rejected?.file;
	const opensNone = prepared.language && !prepared.codeFiles.some(file => /open|fstream|Path/.test(textOf(file)));
	if (!ignoresStdin(run) || hasItsFile || hasAnswered || opensNone || rejected?.file) return undefined;
	const when = verdict === 'crashed' ? 'crashed before reading' : 'did not read';
	return `It ${when} stdin, so it may want --reads NAME for the garden's file. If it solves all the gardens by itself, ${WATCH_IT}.`;
}

function onVerdict(run: FailedRun): string {
	const {prepared, environment, reader, stderr, rejected, isFlooded, verdict} = run;
	if (isFlooded) return USE_STDERR;
	if (rejected?.file)
		return `Have it keep one whole maze in ${rejected.file}, and flush or close the file. With ${flagFor('writes', rejected.file)} the file starts empty.`;
	if (verdict === 'crashed' && stderr.text.trim() !== '') return SEE_STDERR;
	const variable = {C: 'CFLAGS', 'C++': 'CXXFLAGS', Python: ''}[prepared.language ?? 'Python'];
	if (verdict === 'crashed' && variable) return `To see where, set ${variable} to "-g -fsanitize=address,undefined".`;
	if (verdict === 'crashed') return 'Run it by itself on this garden to see where; it must end with exit code 0.';
	const orWrite = environment.files
		? ', or write it to a file by a relative path, and close that'
		: '; if it writes a file, give --writes NAME';
	if (verdict === 'invalid')
		return `${reader.skipped ? `${USE_STDERR} ` : ''}Print the garden's rows alone, with X for each bush${orWrite}.`;
	return `Give it more --time, or have it print and flush each better maze${orWrite}.`;
}
