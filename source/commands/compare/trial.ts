import type {RunRecord} from '../../files/comparison.js';
import {checkedText} from '../../files/save.js';
import type {Maze} from '../../garden/maze.js';
import {score} from '../../garden/score.js';
import {Attempt} from '../../run/attempt.js';
import type {Interruption} from '../../run/interruption.js';
import type {Lane} from '../../run/lane.js';
import type {RunRequest} from '../../run/run.js';
import type {Entrant} from '../../run/solver.js';
import {keepSaving} from '../solve/autosave.js';

const WORTHLESS = 'the maze is valid and scores 0, which the contest shows as "Wrong Answer"';

/** `onBest` hears the run's best maze every ten seconds, and if the run is cut short. */
type Trial = RunRequest & {input: string; entrant: Entrant; onBest(maze: Maze): Promise<void>};

/** `maze` is the text of the best valid one, or else what a program gave in its place. */
export type TrialResult = {record: RunRecord; best?: Maze; maze?: string | Uint8Array; log: string; notes: string[]};

/** Runs one entrant on one garden with one seed. A run that a signal cuts short would not be fair, and gives nothing. */
export async function runTrial(trial: Trial, lane: Lane, interruption: Interruption): Promise<TrialResult | undefined> {
	const {input, entrant, onBest, ...request} = trial;
	const {garden, seed} = request;
	const attempt = new Attempt(lane, entrant, request);
	const autosave = keepSaving(attempt, onBest);
	const best = await attempt.finish(interruption);
	clearInterval(autosave);
	if (best && interruption.exitCode !== undefined) await onBest(best);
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
		...(failure?.advice !== undefined && !isLate && {advice: failure.advice}),
		leaves: best?.leaves ?? 0,
		k: garden.k,
		score: best ? score(best.leaves, garden.k) : 0,
		seconds: Number(seconds.toFixed(3)),
	};
	const isWorthless = record.verdict === 'valid' && record.score === 0;
	const remarks = [...(isLate ? [failure.error] : []), ...(isWorthless ? [WORTHLESS] : [])];
	const refused = failure?.output?.length ? failure.output : undefined;
	return {record, best, maze: best ? checkedText(best) : refused, log, notes: [...notes, ...remarks]};
}
