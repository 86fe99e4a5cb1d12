import type {RunRecord} from '../../files/comparison.js';
import {checkedText} from '../../files/save.js';
import type {Garden} from '../../garden/garden.js';
import {score} from '../../garden/score.js';
import {Attempt} from '../../run/attempt.js';
import type {Entrant} from '../../run/catalog.js';
import type {Interruption} from '../../run/interruption.js';
import type {Lane} from '../../run/lane.js';
import {type Limits, limitsFor} from '../../run/run.js';

const WORTHLESS = 'the maze is valid and scores 0, which the contest shows as "Wrong Answer"';

export type Trial = {input: string; garden: Garden; entrant: Entrant; seed: number; limits: Limits};

/** `maze` is the best valid one, or else what a program printed in its place. */
export type TrialResult = {record: RunRecord; maze?: string | Uint8Array; log: string; notes: string[]};

/** Runs one entrant on one garden with one seed. A run that a signal cuts short would not be fair, and gives nothing. */
export async function runTrial(trial: Trial, lane: Lane, interruption: Interruption): Promise<TrialResult | undefined> {
	const {input, garden, entrant, seed, limits} = trial;
	const attempt = new Attempt(lane, entrant, {garden, seed, limits: limitsFor(garden, limits)});
	const best = await attempt.finish(interruption);
	// On Windows, Ctrl+C reaches a program too, which may then seem to have finished by itself.
	if (interruption.exitCode !== undefined) return undefined;
	const {failure, log} = attempt;
	const {seconds, notes} = attempt.status;
	// A plug-in that hangs has still had its say, if it yielded a maze first.
	const isLate = failure?.verdict === 'timeout' && best !== undefined;
	const record: RunRecord = {
		input,
		strategy: entrant.name,
		seed,
		verdict: failure && !isLate ? failure.verdict : 'valid',
		reason: failure && !isLate ? failure.cause : null,
		leaves: best?.leaves ?? 0,
		k: garden.k,
		score: best ? score(best.leaves, garden.k) : 0,
		seconds: Number(seconds.toFixed(3)),
	};
	const isWorthless = record.verdict === 'valid' && record.score === 0;
	const remarks = [...(isLate ? [failure.error] : []), ...(isWorthless ? [WORTHLESS] : [])];
	return {record, maze: best ? checkedText(best) : failure?.output, log, notes: [...notes, ...remarks]};
}
