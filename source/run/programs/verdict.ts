import {counted, grouped, leafCount, quoted} from '../../basics/words.js';
import {check} from '../../garden/check.js';
import type {Garden} from '../../garden/garden.js';
import {readIfPossible} from '../../garden/parse-maze.js';
import type {Ending, Failure} from '../run.js';
import {adviceOn} from './advice.js';
import type {Refusal} from './program-mazes.js';
import type {Remains} from './remains.js';

const LONGEST_QUOTED_LINE = 200;
/** So many of the files that a failed run has left are looked at. */
const MOST_FILES_EXAMINED = 12;
const VERBS = {crashed: 'crashed', invalid: 'gave an invalid answer', timeout: 'ran out of time'};
const UNFLUSHED = 'was stopped with a maze only partly printed, so its best may be lost; flush stdout after each maze';

/** How a program's run has ended, and what else the user should know of it. */
export function verdictOn(remains: Remains): {ending: Ending; notes: string[]} {
	const {name, mazes, cut, isFlooded, host} = remains;
	const crash = cut || isFlooded ? undefined : crashOf(remains);
	const {refusal: printed, notes} = judgeStdout(remains, cut !== undefined || crash !== undefined);
	const {found} = mazes;
	const best = host.mazes.bestLeaves;
	if (remains.isUnflushed && mazes.hasValid) notes.push(`${name} ${UNFLUSHED}`);
	if (found !== undefined && found < best)
		notes.push(`${name} found ${leafCount(found)}; the ${grouped(best)} are of the maze that the run began with`);
	const isUnharmed = !crash && !isFlooded && (mazes.hasValid || cut?.reason === 'stopped');
	if (isUnharmed) return {ending: cut ?? {reason: 'finished'}, notes};

	const refusal = mazes.hasValid ? undefined : closestRefusal(remains, printed);
	const fail = (verdict: Failure['verdict'], cause: string): {ending: Ending; notes: string[]} => {
		const advice = adviceOn(remains, verdict, refusal);
		const error = `${name} ${VERBS[verdict]}: ${cause}. ${advice}`;
		return {ending: {reason: 'failed', verdict, cause, advice, error, output: refusal?.output}, notes};
	};

	const detail = refusal?.output.length ? `; ${refusal.file ?? 'its output'} is invalid: ${refusal.reason}` : '';
	if (crash) return fail('crashed', crash);
	if (isFlooded) return fail('invalid', `it printed far more than a maze takes, and was stopped${detail}`);
	if (cut) return fail('timeout', `no valid maze after ${host.clock().toFixed(1)} s${detail}`);
	if (refusal?.file) return fail('invalid', `in ${refusal.file}, ${refusal.reason}`);
	if (refusal?.output.length) return fail('invalid', refusal.reason);
	return fail('invalid', `its output is empty${remains.sitting.files ? ', and it wrote no maze' : ''}`);
}

/**
 * A program that ends after one maze has handed in its stdout, which is judged to the byte. Any other stdout is a
 * series of steps, among which other lines are skipped.
 */
function judgeStdout({name, mazes, reader}: Remains, isCutOff: boolean): {refusal?: Refusal; notes: string[]} {
	const lone = reader.loneOutput(isCutOff);
	if (lone && !(isCutOff && mazes.hasValid)) return {refusal: mazes.judgeWhole(lone), notes: []};
	if (mazes.hasValidFile) return {notes: []};
	const {stray} = reader;
	const refusal = mazes.lastRefusal();
	const notes = [
		stray && `${name} printed ${counted(stray.count, 'line')} that had to be skipped; ${stray.line}`,
		refusal && !isCutOff && mazes.hasValid && `${name} ended on an invalid maze: ${refusal.reason}`,
	];
	return {refusal, notes: notes.flatMap(note => (note ? [note] : []))};
}

/** Of stdout and the files that it has left, the one that comes closest to being a maze for this garden. */
function closestRefusal({sitting, host}: Remains, printed?: Refusal): Refusal | undefined {
	const {garden} = host.mazes;
	const written = (sitting.files?.newest(MOST_FILES_EXAMINED) ?? []).flatMap(({name, bytes}) => {
		const {reason} = check(garden, bytes);
		return reason !== null && hasRows(bytes) ? {reason, output: bytes, file: name} : [];
	});
	if (written.length === 0) return printed;
	const ranked = [...(printed ? [printed] : []), ...written].map(each => ({each, rank: rankOf(garden, each.output)}));
	return ranked.reduce((closest, next) => (next.rank > closest.rank ? next : closest)).each;
}

const hasRows = (bytes: Uint8Array): boolean => /^[.# ]*[Xx][.#Xx ]*\r?$/m.test(Buffer.from(bytes).toString('latin1'));

function rankOf(garden: Garden, output: Uint8Array): number {
	const read = readIfPossible(garden, output);
	if (!read || read.fault?.kind === 'changed rock') return Number(hasRows(output));
	return read.fault ? 2 : 3 + read.maze.leaves;
}

function crashOf({failure, log}: Remains): string | undefined {
	if (failure === undefined) return undefined;
	// cmd.exe breaks its message for an unknown command after a comma.
	const lastLine = log.trimEnd().replaceAll(',\r\n', ', ').split('\n').at(-1);
	return `${failure}${lastLine ? `; its stderr ends ${quoted(lastLine, LONGEST_QUOTED_LINE)}` : ''}`;
}
