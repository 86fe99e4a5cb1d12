import {score} from '../../garden/score.js';
import type {EditedCandidate} from '../pages/edit/edited-candidate.js';
import type {RunCandidate} from './run-candidate.js';
import type {FileCandidate} from './static-candidate.js';

export type Candidate = RunCandidate | FileCandidate | EditedCandidate;

/** What a score depends on. `treeError` is about the maze itself, and `formatError` about its text. */
export type ScorableMaze = Pick<Candidate, 'leaves' | 'treeError' | 'formatError'> & {hasMaze: boolean};

/** Whether the maze is a tree. A format error is ignored, since saving rewrites the text. */
export function isValid({hasMaze, treeError}: ScorableMaze): boolean {
	return hasMaze && !treeError;
}

/** The leaves that the judge counts, or -1 if it refuses the maze or there is none. */
export function validLeavesOf(scorable: ScorableMaze): number {
	return isValid(scorable) && !scorable.formatError ? scorable.leaves : -1;
}

export function scoreOf(scorable: ScorableMaze, k: number): number {
	return validLeavesOf(scorable) < 0 ? 0 : score(scorable.leaves, k);
}

export function runsAmong(candidates: Candidate[]): RunCandidate[] {
	return candidates.filter(candidate => candidate.kind === 'run');
}
