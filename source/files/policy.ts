// What a save does about whatever is in its way. Files and the entries of zips follow it, for every command and the app.
import {rmSync} from 'node:fs';
import {leafCount} from '../basics/words.js';
import type {Garden} from '../garden/garden.js';
import type {Maze} from '../garden/maze.js';
import type {ExistingContents, ExistingMaze} from './existing.js';
import {bestOldMaze} from './old-files.js';
import {isOwnReading} from './read.js';

/**
 * What a save may replace for good: only a maze that is no better; also an unrelated file, as when the user has said yes
 * to that; or anything, as with `--force`.
 */
export type ReplacePolicy = 'worse' | 'unrelated' | 'anything';

/** A file or an entry of a zip, as it is under its lock. */
export type SaveTarget = {
	/** What messages call it. */
	name: string;
	/** The path that gains `.old` if its contents are moved aside. */
	path: string;
	look(): ExistingContents;
	/** Returns the path of the old file that then has the contents. */
	moveAside(): string;
};

/** What has come of a save. */
export type SaveOutcome = {
	/** The better maze that the destination holds in place of ours. */
	kept?: ExistingMaze;
	/** The destination holds no maze for this garden, since ours has no leaf and something else is there. */
	isRefused?: boolean;
	/** What the user has to be told, apart from `kept`. */
	notes: string[];
};

export type SaveDecision = SaveOutcome & {
	toWrite?: Maze;
	/** Keeps what the destination holds in an old file. It is left until the new contents are safely in a draft. */
	moveAside?(): void;
	/** An old file with a maze for this garden that is no better than `toWrite`. It is removed after the write. */
	superseded?: string;
};

function canHaveLeaf(garden: Garden): boolean {
	return garden.freeCells().some(cell => !garden.isRock(cell + 1) || !garden.isRock(cell + garden.stride));
}

/** Whether a maze has no leaf although its garden could have one. */
export function lacksLeaves(maze: Maze): boolean {
	return maze.leaves === 0 && canHaveLeaf(maze.garden);
}

/** Decides what a destination is to hold. Call it under the lock. */
export function decide(destination: SaveTarget, maze: Maze, replacing: ReplacePolicy): SaveDecision {
	const {name, path} = destination;
	const isLeafless = lacksLeaves(maze);
	const there = replacing === 'anything' && !isLeafless ? 'nothing' : destination.look();
	if (there === 'nothing') return {toWrite: maze, notes: []};
	if (there !== 'unrelated') {
		if (there.maze.leaves <= maze.leaves) return {toWrite: maze, notes: []};
		// The judge is to take the file afterwards, so a better maze in a form that it refuses is written again, clean.
		return {kept: there, toWrite: there.formatError ? there.maze : undefined, notes: []};
	}

	if (isLeafless) return {isRefused: true, notes: [`found no leaf, so ${name} is left as it is`]};
	if (replacing === 'unrelated') return {toWrite: maze, notes: []};
	const notes: string[] = [];
	const moveAside = (): void => {
		notes.unshift(`moved ${name} to ${destination.moveAside()}, since it is not a valid maze for the same garden`);
	};

	// Two gardens that take turns at one output swap their mazes, so that old files do not pile up.
	const old = bestOldMaze(path, maze.garden);
	if (!old) return {toWrite: maze, moveAside, notes};
	const superseded = isOwnReading(old.place) ? undefined : old.place;
	if (old.maze.leaves < maze.leaves) {
		if (superseded) notes.push(`removed ${superseded}, which had a worse maze for the same garden`);
		return {toWrite: maze, moveAside, superseded, notes};
	}

	notes.push(`${name} has its garden's earlier maze back from ${old.place}`);
	const kept = old.maze.leaves > maze.leaves ? {maze: old.maze} : undefined;
	return {toWrite: old.maze, kept, moveAside, superseded, notes};
}

/** Call this once a decision has been written, still under the lock. */
export function removeSuperseded({superseded}: SaveDecision): void {
	try {
		if (superseded !== undefined) rmSync(superseded);
	} catch {
		// A spare file does no harm.
	}
}

export function keptNote(name: string, {maze, formatError}: ExistingMaze, found: number): string {
	const advice = found > 0 ? '; --force replaces it' : '';
	const note = `kept ${name}: it has a better maze (${leafCount(maze.leaves)}, against ${leafCount(found)})${advice}`;
	return formatError ? `${note}. It is now rewritten clean, since the judge refused its form (${formatError})` : note;
}
