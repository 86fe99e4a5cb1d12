// Decides whether a save keeps, backs up or overwrites what a file or a zip entry holds. Every maze's save uses this.
import {rmSync} from 'node:fs';
import {ifPossible} from '../basics/errors.js';
import {leafCount} from '../basics/words.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import type {MazeOnDisk, SaveTargetContents} from './existing.js';
import {bestOldMaze} from './old-files.js';
import {wasReadAsInput} from './read.js';

/**
 * What a save may overwrite without a backup. 'worse' allows only a maze with no more leaves than ours. 'unrelated'
 * also allows a file that is no valid maze for the garden. 'anything', as with `--force`, allows even a better maze.
 */
export type ReplacePolicy = 'worse' | 'unrelated' | 'anything';

/** A file or a zip entry to save to. Use it only while its lock is held. */
export type SaveTarget = {
	/** The target's name in messages to the user. */
	name: string;
	/** Backups of the target are named by adding `.old` to this path. */
	path: string;
	read(): SaveTargetContents;
	/** Moves the target's contents to a `.old` backup, and returns the backup's path. */
	moveAside(): string;
};

export type SaveOutcome = {
	/** The better maze that the target holds instead of ours. */
	kept?: MazeOnDisk;
	/** True if nothing was saved, since our maze has no leaf and the target holds something other than a valid maze. */
	isRefused?: boolean;
	/** Messages for the user. The message that a better maze was kept is not among them: `keptNote` makes it. */
	notes: string[];
};

export type SaveDecision = SaveOutcome & {
	toWrite?: Maze;
	/** Moves the target's contents to a `.old` backup. Call it only once the new contents are in a temporary file. */
	moveAside?(): void;
	/** The path of a `.old` backup whose maze for this garden is no better than `toWrite`. It is removed afterwards. */
	superseded?: string;
};

function canHaveLeaf(garden: Garden): boolean {
	return garden.freeCells().some(cell => !garden.isRock(cell + 1) || !garden.isRock(cell + garden.stride));
}

/** Whether a maze has no leaf although its garden could have one. */
export function lacksLeaves(maze: Maze): boolean {
	return maze.leaves === 0 && canHaveLeaf(maze.garden);
}

/** Decides what `target` is to hold. Call this while its lock is held. */
export function decide(target: SaveTarget, maze: Maze, replacing: ReplacePolicy): SaveDecision {
	const {name, path} = target;
	const isLeafless = lacksLeaves(maze);
	const existing = replacing === 'anything' && !isLeafless ? 'nothing' : target.read();
	if (existing === 'nothing') return {toWrite: maze, notes: []};
	if (existing !== 'unrelated') {
		if (existing.maze.leaves <= maze.leaves) return {toWrite: maze, notes: []};
		// The file must pass the judge afterwards, so a better maze with a format error is rewritten in the right format.
		return {kept: existing, toWrite: existing.formatError ? existing.maze : undefined, notes: []};
	}

	if (isLeafless) return {isRefused: true, notes: [`found no leaf, so ${name} is left as it is`]};
	if (replacing === 'unrelated') return {toWrite: maze, notes: []};
	const notes: string[] = [];
	const moveAside = (): void => {
		notes.unshift(`moved ${name} to ${target.moveAside()}, since it is not a valid maze for the same garden`);
	};

	// If two gardens take turns at one output, each takes its maze back from a `.old` backup, so backups do not pile up.
	const old = bestOldMaze(path, maze.garden);
	if (!old) return {toWrite: maze, moveAside, notes};
	const superseded = wasReadAsInput(old.place) ? undefined : old.place;
	if (old.maze.leaves < maze.leaves) {
		if (superseded) notes.push(`removed ${superseded}, which had a worse maze for the same garden`);
		return {toWrite: maze, moveAside, superseded, notes};
	}

	notes.push(`${name} has its garden's earlier maze back from ${old.place}`);
	const kept = old.maze.leaves > maze.leaves ? {maze: old.maze} : undefined;
	return {toWrite: old.maze, kept, moveAside, superseded, notes};
}

/** Removes the needless backup if it can. Call this after writing the decision's maze, while holding the lock. */
export function removeSuperseded({superseded}: SaveDecision): void {
	if (superseded !== undefined) ifPossible(() => rmSync(superseded));
}

export function keptNote(name: string, {maze, formatError}: MazeOnDisk, found: number): string {
	const advice = found > 0 ? '; --force replaces it' : '';
	const note = `kept ${name}: it has a better maze (${leafCount(maze.leaves)}, against ${leafCount(found)})${advice}`;
	return formatError ? `${note}. It is now rewritten clean, since the judge refused its form (${formatError})` : note;
}
