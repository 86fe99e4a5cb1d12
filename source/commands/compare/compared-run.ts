import type {RunRecord} from '../../files/comparison.js';
import {checkedText} from '../../files/save.js';
import type {Maze} from '../../garden/maze.js';
import {score} from '../../garden/score.js';
import type {InterruptHandler} from '../../run/interrupt-handler.js';
import type {RunRequest} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import {SolverRun} from '../../run/solver-run.js';
import type {WorkerSlot} from '../../run/worker-slot.js';
import {startAutosave} from '../solve/autosave.js';

const ZERO_SCORE_NOTE = 'the maze is valid and scores 0, which the contest shows as "Wrong Answer"';

/** `onBest` gets the run's best maze every ten seconds if it has improved, and when the run is interrupted. */
type ComparedRunOptions = RunRequest & {input: string; solver: Solver; onBest(maze: Maze): Promise<void>};

/** `maze` is the text of the best valid maze. If there is none, it is the program's rejected output. */
export type ComparedRun = {record: RunRecord; best?: Maze; maze?: string | Uint8Array; log: string; notes: string[]};

/** Returns undefined if a signal interrupts the run, since a shortened run cannot be compared fairly. */
export async function runForComparison(
	options: ComparedRunOptions,
	slot: WorkerSlot,
	interrupts: InterruptHandler,
): Promise<ComparedRun | undefined> {
	const {input, solver, onBest, ...request} = options;
	const {garden, seed} = request;
	const run = new SolverRun(slot, solver, request);
	const autosave = startAutosave(run, onBest);
	const best = await run.finish(interrupts);
	clearInterval(autosave);
	if (best && interrupts.exitCode !== undefined) await onBest(best);
	// On Windows, Ctrl+C reaches a program too, which may then seem to have finished by itself.
	if (interrupts.exitCode !== undefined) return undefined;
	const {failure, log} = run;
	const {seconds, notes} = run.status;
	// A plug-in that hangs after yielding a maze still counts as valid.
	const hungAfterMaze = failure?.verdict === 'timeout' && best !== undefined;
	const record: RunRecord = {
		input,
		strategy: solver.name,
		seed,
		verdict: failure && !hungAfterMaze ? failure.verdict : 'valid',
		reason: failure && !hungAfterMaze ? failure.cause : null,
		...(failure?.advice !== undefined && !hungAfterMaze && {advice: failure.advice}),
		leaves: best?.leaves ?? 0,
		k: garden.k,
		score: best ? score(best.leaves, garden.k) : 0,
		seconds: Number(seconds.toFixed(3)),
	};
	const scoresZero = record.verdict === 'valid' && record.score === 0;
	const remarks = [...(hungAfterMaze ? [failure.error] : []), ...(scoresZero ? [ZERO_SCORE_NOTE] : [])];
	const refused = failure?.output?.length ? failure.output : undefined;
	return {record, best, maze: best ? checkedText(best) : refused, log, notes: [...notes, ...remarks]};
}
