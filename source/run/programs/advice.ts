// What to do next about a program that has failed. Each piece of advice is whole sentences.
import path from 'node:path';
import {counted, leafCount, listed} from '../../basics/words.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {system} from '../../system/system.js';
import type {Failure} from '../run.js';
import {freshMazes, namesInCode} from './clues.js';
import {isFile, wordsOf} from './command-words.js';
import {gardenNamesIn} from './folder/make.js';
import type {Refusal} from './program-mazes.js';
import type {Remains} from './remains.js';

const WATCH_IT = 'run it yourself, and watch its files with "nowruz-tui view GARDENS MAZES"';
const SOURCE = /\.(c|cc|cpp|cxx|py)$/i;
const OTHER_SOURCE = /\.(java|kt|rs|go|pas|hs|cs|d|js|rb|pl)$/i;
/** The exit codes with which sh and cmd.exe say that they could not start a program. cmd.exe may also say 1. */
const NOT_STARTED = [126, 127, 9009];

const flagsFor = (flag: string, names: string[]): string =>
	names.map(name => `--${flag} ${system.shellWord(name)}`).join(' ');

export function adviceOn(remains: Remains, verdict: Failure['verdict'], refusal?: Refusal): string {
	const {prepared, mazes} = remains;
	if (mazes.hasValid) return `Its best maze until then counts. ${lastResort(remains, verdict)}`;
	const advice =
		onMaze(remains, refusal) ?? onStart(remains) ?? onFreshFiles(remains) ?? onInput(remains, verdict, refusal);
	const withheld = prepared.folder?.withheld
		? ` Its folder had no room for ${counted(prepared.folder.withheld, 'file')} of yours; name any that it needs in the command.`
		: '';
	return (advice ?? lastResort(remains, verdict)) + withheld;
}

function onMaze({host}: Remains, refusal?: Refusal): string | undefined {
	const read = refusal && readIfPossible(host.mazes.garden, refusal.output);
	if (!read || (refusal.file && read.fault?.kind === 'changed rock')) return undefined;
	if (read.fault) return 'The app marks the fault, and repair mends it.';
	return `The maze itself is right, and is worth ${leafCount(read.maze.leaves)} once repair has it.`;
}

function onStart({prepared, outcome}: Remains): string | undefined {
	if (!NOT_STARTED.includes(outcome as number) || prepared.isSource) return undefined;
	const [{text} = {text: ''}] = wordsOf(prepared.command);
	if (!isFile(text) && SOURCE.test(text)) return `There is no file ${text}; check its name.`;
	if (!isFile(text)) return 'Check its name and its path. If it has to be built first, give --build COMMAND.';
	if (OTHER_SOURCE.test(text))
		return 'Only C, C++ and Python are run from source. Give --solver the command that runs it, and --build one that builds it.';
	if (!/[\\/]/.test(text)) return `A program in the current folder is named with its path: ./${text}.`;
	if (outcome === 126) return `If ${text} is a program, make it executable with chmod +x.`;
	return 'Check the first line of the script, and the programs that it starts.';
}

/** A plain command's files are not read, for they may be anyone's. */
function onFreshFiles({sitting, host}: Remains): string | undefined {
	if (sitting.files) return undefined;
	const {own, others} = freshMazes(host.mazes.garden, sitting.stdin.madeAt);
	if (others.length > 0 && sitting.stdin.isUnread)
		return `It seems to have written ${listed([...own, ...others].sort(), 'and')}. If it solves all the gardens by itself, ${WATCH_IT}.`;
	if (own.length === 0) return undefined;
	const reads = sitting.stdin.isUnread ? ', and --reads NAME for the file that it reads' : '';
	return `It wrote ${listed(own, 'and')}; to count that, give ${flagsFor('writes', own.slice(0, 1))}${reads}.`;
}

function onInput(
	{prepared, sitting, host}: Remains,
	verdict: Failure['verdict'],
	refusal?: Refusal,
): string | undefined {
	const {folder, codeFiles} = prepared;
	const {reads, writes, isNumbered} = namesInCode(codeFiles);
	const given = [...(folder ? gardenNamesIn(folder, host.settings.gardenName) : []), ...(folder?.writes ?? [])];
	const isGiven = (name: string): boolean => given.some(each => path.normalize(each) === path.normalize(name));
	const lacking = reads.filter(name => !isGiven(name));
	const {isUnread} = sitting.stdin;
	if (isNumbered && isUnread)
		return `It seems to go through the gardens by itself; ${WATCH_IT}. Or give --reads NAME for each file that it opens.`;
	if (isNumbered && !folder?.reads.length)
		return `It seems to ask for a test's number. Try --solver ${system.shellWord(`echo 1 | ${prepared.typed}`)}, with --reads NAME and --writes NAME for that test's files.`;
	const fixed = lacking.find(name => path.win32.isAbsolute(name));
	if (fixed && isUnread) return `It opens ${fixed}, which no run can be given; make it read stdin or input.txt.`;
	const unplaced = writes.filter(name => !isGiven(name) && !path.win32.isAbsolute(name));
	const wanted = flagsFor('writes', (folder ? unplaced.filter(name => /[\\/]/.test(name)) : unplaced).slice(0, 1));
	if (isUnread && lacking.length > 0)
		return `It did not read stdin, and it names ${lacking[0]}; try ${flagsFor('reads', [lacking[0]])}${wanted && ` ${wanted}`}.`;
	if (wanted && !refusal?.output.length) return `It names a file for its answer; try ${wanted}.`;
	const hasItsFile = reads.length > 0 || Boolean(folder?.reads.length);
	if (!isUnread || hasItsFile || (refusal?.output.length && verdict !== 'crashed' && !refusal.file)) return undefined;
	const when = verdict === 'crashed' ? 'crashed before reading' : 'did not read';
	return `It ${when} stdin, so it may want --reads NAME for a file that it opens. If it solves all the gardens by itself, ${WATCH_IT}.`;
}

function lastResort({prepared, sitting, log, isFlooded, isUnflushed}: Remains, verdict: Failure['verdict']): string {
	if (isFlooded) return 'Print anything but mazes on stderr.';
	if (verdict === 'crashed') {
		if (log.trim() !== '') return 'See its stderr for the cause.';
		return 'Run it by itself on this garden, in a debugger or built with -fsanitize=address, to see where.';
	}

	const orWrite = sitting.files ? ', or write it to a file' : '; if it writes a file, give --writes NAME';
	if (verdict === 'invalid') return `Print the garden's rows alone, with X for each bush${orWrite}.`;
	const flush = prepared.isSource && !isUnflushed ? 'print' : 'print and flush';
	return `Give it more --time, or have it ${flush} each better maze${orWrite}.`;
}
