import {score} from '../../garden/score.js';
import type {HandWork} from '../pages/edit/hand-work.js';
import type {RunWork} from './run-work.js';
import type {FileWork} from './still-work.js';

/** A line of a garden's list: a run, a maze from a file, or a maze that was edited by hand. */
export type Work = RunWork | FileWork | HandWork;

/** What the judge goes by. `fault` is in the maze, and `flaw` in the form in which it was written. */
export type Judged = Pick<Work, 'leaves' | 'fault' | 'flaw'> & {hasMaze: boolean};

/** Whether it is a tree, and so can be saved in a form that the judge takes. */
export function isValid({hasMaze, fault}: Judged): boolean {
	return hasMaze && !fault;
}

/** The leaves that the judge counts, or -1 if it refuses the maze or there is none. */
export function meritOf(judged: Judged): number {
	return isValid(judged) && !judged.flaw ? judged.leaves : -1;
}

export function scoreOf(judged: Judged, k: number): number {
	return meritOf(judged) < 0 ? 0 : score(judged.leaves, k);
}

export function runsAmong(works: Work[]): RunWork[] {
	return works.filter(work => work.kind === 'run');
}
