import type {Garden} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import {BoundRun} from '../../run/bound-run.js';
import type {InterruptHandler} from '../../run/interrupt-handler.js';
import {limitsFor, type RunListener, type RunStatus} from '../../run/run.js';
import type {Solver} from '../../run/solver.js';
import {SolverRun} from '../../run/solver-run.js';
import type {WorkerSlot} from '../../run/worker-slot.js';
import {threadsFor} from '../../solver/strips/pass.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';
import {startAutosave} from './autosave.js';

/** The seconds that are taken off a time limit, to leave time for checking and writing the maze. */
const FINISHING_SECONDS = 0.02;
const FINISHING_SECONDS_PER_CELL = 80e-9;

export type HeadlessRunOptions = {
	garden: Garden;
	gardenName?: string;
	solver: Solver;
	slot: WorkerSlot;
	/** Called every ten seconds if the best maze has improved. The caller saves the final maze. */
	autosave(maze: Maze): Promise<void>;
	from?: Maze;
	/** The moment from which the time limit is measured, on the clock of `performance.now()`. */
	startedAt: number;
	onStatus(status: RunStatus): void;
};

export type HeadlessResult = {
	maze?: Maze;
	/** The leaves of the run's own best maze. A program may find fewer than the starting maze has. */
	found: number;
	refused?: Uint8Array;
	steps: number;
	isOptimal: boolean;
	bound?: number;
	error?: string;
	notes: string[];
};

/** Runs a solver with no UI. Also computes the bound if the flags ask for it or a thread is spare. */
export async function runHeadless(
	task: HeadlessRunOptions,
	flags: Flags,
	interrupts: InterruptHandler,
): Promise<HeadlessResult> {
	const {garden, gardenName, solver, slot, from} = task;
	const {threads} = slot;
	const spent =
		(performance.now() - task.startedAt) / 1000 + FINISHING_SECONDS + FINISHING_SECONDS_PER_CELL * garden.cells.length;
	const seconds = flags.time && (solver.getsFullTime ? flags.time : Math.max(flags.time - spent, flags.time / 4));
	const request = {
		garden,
		gardenName,
		from,
		seed: flags.seed ?? 1,
		limits: limitsFor(garden, {seconds, steps: flags.steps}),
	};
	const listener: RunListener = {onStatus: task.onStatus, onPrint: line => warn(`${solver.name} printed: ${line}`)};
	const run = new SolverRun(slot, solver, request, listener);
	// A garden too small to split among threads leaves one free for the bound, which may prove optimality early.
	const hasSpareThread =
		seconds !== undefined && !solver.program && threads > 1 && threadsFor(garden.area, threads) === 1;
	const sendBound = (): void => bound && run.send({type: 'bound', leaves: bound.value});
	const bound: BoundRun | undefined =
		flags.bound || hasSpareThread ? new BoundRun(garden, {threads: 1, seconds}, sendBound) : undefined;

	const autosave = startAutosave(run, task.autosave);
	const maze = await run.finish(interrupts);
	clearInterval(autosave);
	const {steps, notes, ending, found = maze?.leaves ?? 0} = run.status;
	const isOptimal = ending?.reason === 'optimal';
	const error = run.failure?.error;
	if (!flags.bound || isOptimal || error) bound?.stop();
	const result = {maze, found, refused: run.failure?.output, steps, isOptimal, error, notes};
	if (!flags.bound || !bound) return bound?.error ? {...result, notes: [...notes, bound.error]} : result;
	await interrupts.guard(bound.ended, () => bound.stop());
	if (isOptimal) return {...result, bound: run.leaves};
	const errors = [error, bound.error].filter(Boolean).join('; ') || undefined;
	return {...result, bound: bound.value, error: errors, notes: bound.note ? [...notes, bound.note] : notes};
}
