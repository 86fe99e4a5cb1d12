import {score} from '../../garden/score.js';
import type {EditedCandidate} from '../pages/edit/edited-candidate.js';
import type {RunCandidate} from './run-candidate.js';
import type {FileCandidate} from './static-candidate.js';

/** A line of a garden's list: a run, a maze from a file, or a maze that was edited by hand. */
export type Candidate = RunCandidate | FileCandidate | EditedCandidate;

/** What the judge goes by. `treeError` is in the maze, and `formatError` in the form in which it was written. */
export type Scorable = Pick<Candidate, 'leaves' | 'treeError' | 'formatError'> & {hasMaze: boolean};

/** Whether it is a tree, and so can be saved in a form that the judge takes. */
export function isValid({hasMaze, treeError}: Scorable): boolean {
	return hasMaze && !treeError;
}

/** The leaves that the judge counts, or -1 if it refuses the maze or there is none. */
export function validLeavesOf(scorable: Scorable): number {
	return isValid(scorable) && !scorable.formatError ? scorable.leaves : -1;
}

export function scoreOf(scorable: Scorable, k: number): number {
	return validLeavesOf(scorable) < 0 ? 0 : score(scorable.leaves, k);
}

export function runsAmong(candidates: Candidate[]): RunCandidate[] {
	return candidates.filter(candidate => candidate.kind === 'run');
}
