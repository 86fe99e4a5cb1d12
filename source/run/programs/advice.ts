// What to do next about a program that has failed. Each piece of advice is whole sentences.
import path from 'node:path';
import {counted, leafCount, listed} from '../../basics/words.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {system} from '../../system/system.js';
import type {Failure} from '../run.js';
import {contestNamesOf, opensStdinByName} from './code.js';
import {isFile, languageOf, wordsOf} from './command-words.js';
import {gardenNamesIn} from './folder/make.js';
import {freshMazes} from './fresh-mazes.js';
import type {Refusal} from './program-mazes.js';
import type {Remains} from './remains.js';

const WATCH_IT = 'run it yourself, and watch its files with "nowruz-tui view GARDENS MAZES"';
const OTHER_SOURCE = /\.(java|kt|rs|go|pas|hs|cs|d|js|rb|pl)$/i;
/** The exit codes with which sh and cmd.exe say that they could not start a program. */
const NOT_STARTED = [126, 127, 9009];
const MISSING_FILE = /no such file|not ?found ?(error|exception)|ENOENT|can(no|')t open/i;
/** These languages have limits on recursion of their own. */
const STACK_REMEDIES: Array<[RegExp, string]> = [
	[/StackOverflowError/, 'give java -Xss1g'],
	[/Maximum call stack size/, 'give node --stack-size=1000000'],
	[/RecursionError/, 'call sys.setrecursionlimit, or name the file alone'],
];

/** A failed run, with its verdict and whatever it gave in place of a valid maze. */
type Case = Remains & {verdict: Failure['verdict']; refusal?: Refusal};

const flagFor = (flag: string, name: string): string => `--${flag} ${system.shellWord(name)}`;

export function adviceOn(remains: Remains, verdict: Failure['verdict'], refusal?: Refusal): string {
	const failed = {...remains, verdict, refusal};
	if (remains.mazes.hasValid) return `Its best maze until then counts. ${onStderr(failed) ?? lastResort(failed)}`;
	const advice = onMaze(failed) ?? onStart(failed) ?? onFreshFiles(failed) ?? onStderr(failed) ?? onNames(failed);
	const withheld = remains.prepared.folder?.withheld ?? 0;
	const lack = `Its folder had no room for ${counted(withheld, 'file')} of yours; name any that it needs in the command. `;
	return (withheld > 0 && verdict === 'crashed' ? lack : '') + (advice ?? onStdin(failed) ?? lastResort(failed));
}

/** Whether it is known to have left the garden on stdin alone. */
function ignoresStdin({prepared, sitting}: Case): boolean {
	return sitting.stdin.isUnread && !/[|<]|\/dev\/stdin/.test(prepared.typed) && !opensStdinByName(prepared.codeFiles);
}

function onMaze({host, refusal}: Case): string | undefined {
	const read = refusal && readIfPossible(host.mazes.garden, refusal.output);
	if (!read && refusal?.file) return `Have it keep one whole maze in ${refusal.file}, and flush or close the file.`;
	if (!read || (refusal.file && read.fault?.kind === 'changed rock')) return undefined;
	if (read.fault) return 'The app marks the fault, and repair mends it.';
	return `The maze itself is right, and is worth ${leafCount(read.maze.leaves)} once repair has it.`;
}

function onStart({prepared, outcome}: Case): string | undefined {
	if (!NOT_STARTED.includes(outcome as number) || prepared.isSource) return undefined;
	const {text = ''} = wordsOf(prepared.command).findLast(({isProgram}) => isProgram) ?? {};
	if (!isFile(text) && languageOf(text)) return `There is no file ${text}; check its name.`;
	if (!isFile(text)) return 'Check its name and its path. If it has to be built first, give --build COMMAND.';
	if (OTHER_SOURCE.test(text))
		return 'Only C, C++ and Python are run from source. Give --solver the command that runs it, and --build one that builds it.';
	if (!/[\\/]/.test(text)) return `A program in the current folder is named with its path: ./${text}.`;
	if (outcome === 126) return `If ${text} is a program, make it executable with chmod +x.`;
	return 'Check the first line of the script, and the programs that it starts.';
}

/** The files in the current folder never count, for they may be anyone's. */
function onFreshFiles(failed: Case): string | undefined {
	const {sitting, host} = failed;
	const {own, others} = freshMazes(host.mazes.garden, sitting.stdin.madeAt);
	if (others.length > 0 && !sitting.files && ignoresStdin(failed))
		return `It seems to have written ${listed([...own, ...others].sort(), 'and')}. If it solves all the gardens by itself, ${WATCH_IT}.`;
	if (own.length === 0) return undefined;
	if (sitting.files)
		return `It seems to have written ${listed(own, 'and')} in your folder. Have it write in the folder that it is started in.`;
	const reads = ignoresStdin(failed) ? ', and --reads NAME for the file that it reads' : '';
	return `It wrote ${listed(own, 'and')}; to count that, give ${flagFor('writes', own[0])}${reads}.`;
}

/** A program that says why it has crashed is believed, unless it misses a file, which may be the garden. */
function onStderr({verdict, log}: Case): string | undefined {
	if (verdict !== 'crashed') return undefined;
	const remedy = STACK_REMEDIES.find(([sign]) => sign.test(log))?.[1];
	if (remedy) return `It ran out of stack; ${remedy}.`;
	const isExplained =
		/error|exception|assert|panic/i.test(log) && (!MISSING_FILE.test(log) || /ModuleNotFound/.test(log));
	return isExplained ? 'See its stderr for the cause.' : undefined;
}

/** Goes by the names of files that are in its code. */
function onNames(failed: Case): string | undefined {
	const {prepared, host, refusal} = failed;
	const {folder, codeFiles, typed} = prepared;
	const {reads, writes, isNumbered} = contestNamesOf(codeFiles);
	const isPiped = typed.includes('|');
	if (isNumbered && folder?.reads.length)
		return 'Check that --reads has the name that it opens, and give --writes NAME for its answer, which may have to be there first.';
	if (isNumbered && ignoresStdin(failed))
		return `It seems to go through the gardens by itself; ${WATCH_IT}. Or give --reads NAME for each file that it opens.`;
	if (isNumbered && isPiped) return "Give --reads NAME and --writes NAME for that test's files.";
	if (isNumbered)
		return `It seems to ask for a test's number. Try --solver ${system.shellWord(`echo 1 | ${typed}`)}, with --reads NAME and --writes NAME for that test's files.`;

	const given = folder ? [...gardenNamesIn(folder, host.settings.gardenName), ...folder.writes] : [];
	const isLacking = (name: string): boolean => !given.some(each => path.normalize(each) === path.normalize(name));
	const input = ignoresStdin(failed) ? reads.find(isLacking) : undefined;
	// In a folder of its own, any file counts, so only one that needs a folder made for it has to be named.
	const output = writes.find(
		name => isLacking(name) && !path.win32.isAbsolute(name) && (!folder || /[\\/]/.test(name)),
	);
	const forOutput = output === undefined ? '' : ` ${flagFor('writes', output)}`;
	if (input && path.win32.isAbsolute(input))
		return `It opens ${input}, which no run can be given; make it read stdin or input.txt.`;
	if (input) return `It did not read stdin, and it names ${input}; try ${flagFor('reads', input)}${forOutput}.`;
	return output && !refusal?.output.length ? `It names a file for its answer; try${forOutput}.` : undefined;
}

function onStdin(failed: Case): string | undefined {
	const {prepared, verdict, refusal} = failed;
	const hasItsFile = contestNamesOf(prepared.codeFiles).reads.length > 0 || Boolean(prepared.folder?.reads.length);
	const hasAnswered = Boolean(refusal?.output.length) && verdict !== 'crashed' && !refusal?.file;
	if (!ignoresStdin(failed) || hasItsFile || hasAnswered) return undefined;
	const when = verdict === 'crashed' ? 'crashed before reading' : 'did not read';
	return `It ${when} stdin, so it may want --reads NAME for the garden's file. If it solves all the gardens by itself, ${WATCH_IT}.`;
}

function lastResort({prepared, sitting, log, isFlooded, isUnflushed, verdict}: Case): string {
	if (isFlooded) return 'Print anything but mazes on stderr.';
	if (verdict === 'crashed') {
		if (log.trim() !== '') return 'See its stderr for the cause.';
		return 'Run it by itself on this garden, in a debugger or built with -fsanitize=address, to see where.';
	}

	const orWrite = sitting.files
		? ', or write it to a file by a relative path, and close that'
		: '; if it writes a file, give --writes NAME';
	if (verdict === 'invalid') return `Print the garden's rows alone, with X for each bush${orWrite}.`;
	const flush = prepared.isSource && !isUnflushed ? 'print' : 'print and flush';
	return `Give it more --time, or have it ${flush} each better maze${orWrite}.`;
}
