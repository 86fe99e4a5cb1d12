import {stripVTControlCharacters} from 'node:util';
import {counted, grouped, leafCount, quoted} from '../../basics/words.js';
import {check} from '../../garden/check.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import {system} from '../../system/system.js';
import type {RunEnding, RunFailure} from '../run.js';
import {adviceOn} from './advice.js';
import type {RejectedOutput} from './program-mazes.js';
import type {ProgramState} from './program-state.js';

const LONGEST_QUOTED_LINE = 200;
const MOST_FILES_EXAMINED = 12;
const MOST_WARNINGS = 5;
const VERBS = {crashed: 'crashed', invalid: 'gave an invalid answer', timeout: 'ran out of time'};
const UNFLUSHED = 'was stopped with a maze only partly printed, so its best may be lost; flush stdout after each maze';

export function verdictOn(run: ProgramState): {ending: RunEnding; notes: string[]} {
	const {name, mazes, cutoff, isFlooded, host} = run;
	const crash = cutoff || isFlooded ? undefined : crashOf(run);
	const notes: string[] = [];
	const printed = judgeStdout(run, cutoff !== undefined || crash !== undefined, notes);
	const {found} = mazes;
	const best = host.mazes.bestLeaves;
	if (run.isUnflushed && mazes.hasValid) notes.push(`${name} ${UNFLUSHED}`);
	if (found !== undefined && found < best)
		notes.push(`${name} found ${leafCount(found)}; the ${grouped(best)} are of the maze that the run began with`);
	const isSuccess = !crash && !isFlooded && (mazes.hasValid || cutoff?.reason === 'stopped');
	if (isSuccess) return {ending: cutoff ?? {reason: 'finished'}, notes};

	const rejected = mazes.hasValid ? undefined : closestRejected(run, printed);
	const fail = (verdict: RunFailure['verdict'], cause: string): {ending: RunEnding; notes: string[]} => {
		const [warning, ...others] = stripVTControlCharacters(run.prepared.log).match(/^.*: warning: .*/gm) ?? [];
		const advice = `${warning ? `The compiler warned: ${warning}. ` : ''}${adviceOn(Object.assign(run, {verdict, rejected}))}`;
		notes.push(...others.slice(0, MOST_WARNINGS - 1).map(line => `the compiler also warned: ${line}`));
		const error = `${name} ${VERBS[verdict]}: ${cause}. ${advice}`;
		return {ending: {reason: 'failed', verdict, cause, advice, error, output: rejected?.output}, notes};
	};

	const detail = rejected?.output.length ? `; ${rejected.file ?? 'its output'} is invalid: ${rejected.reason}` : '';
	if (crash) return fail('crashed', crash);
	if (isFlooded) return fail('invalid', `it printed far more than a maze takes, and was stopped${detail}`);
	if (cutoff) return fail('timeout', `no valid maze after ${host.clock().toFixed(1)} s${detail}`);
	if (rejected?.file) return fail('invalid', `in ${rejected.file}, ${rejected.reason}`);
	if (rejected?.output.length) return fail('invalid', rejected.reason);
	return fail('invalid', `its output is empty${run.environment.files ? ', and it wrote no maze' : ''}`);
}

/**
 * If a program ends after printing one maze, its whole stdout is judged byte for byte. Any other stdout is a series of
 * steps in which unknown lines are skipped, or just a log if the program has written a maze to a file. Adds to `notes`.
 */
function judgeStdout(run: ProgramState, isCutOff: boolean, notes: string[]): RejectedOutput | undefined {
	const {name, mazes, reader} = run;
	const lone = reader.loneOutput(isCutOff);
	if (lone && !(isCutOff && mazes.hasValid)) return mazes.judgeWhole(lone);
	if (mazes.fileNames.size > 0 && mazes.hasValid) return undefined;
	const {skipped} = reader;
	const rejected = mazes.lastRejected();
	if (skipped) notes.push(`${name} printed ${counted(skipped.count, 'line')} that had to be skipped; ${skipped.line}`);
	if (rejected && !isCutOff && mazes.hasValid) notes.push(`${name} ended on an invalid maze: ${rejected.reason}`);
	return rejected;
}

/** Picks the rejected output to report: the first that parses, trying stdout and then the files, newest first. */
function closestRejected({environment, host}: ProgramState, printed?: RejectedOutput): RejectedOutput | undefined {
	const {garden} = host.mazes;
	const written = (environment.files?.newest(MOST_FILES_EXAMINED) ?? []).flatMap(({name, bytes}) => {
		const {reason} = check(garden, bytes);
		const hasRows = /^[.# ]*[Xx][.#Xx ]*\r?$/m.test(bytes.toString('latin1'));
		return reason !== null && hasRows ? {reason, output: bytes, file: name} : [];
	});
	return [printed, ...written].find(each => each && readIfPossible(garden, each.output)) ?? written[0] ?? printed;
}

function crashOf({process: {failure}, stderr}: ProgramState): string | undefined {
	if (failure === undefined) return undefined;
	const lastLine = system.lastMessageIn(stderr.text);
	return `${failure}${lastLine ? `; its stderr ends ${quoted(lastLine, LONGEST_QUOTED_LINE)}` : ''}`;
}
