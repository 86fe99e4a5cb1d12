// Computes the next contents of a zip of mazes by applying the save policy to each entry. Nothing here writes a file.
import type {Maze} from '../garden/maze.js';
import type {MazeZip} from './maze-zip.js';
import {decide, lacksLeaves, type SaveDecision} from './policy.js';
import {checkedText} from './save.js';

export type ZipChanges = {
	/** The best maze of each garden that has one, keyed by the garden's index in the submission's list. */
	mazes: Map<number, Maze>;
	/** Whether this garden can be skipped, since neither its maze nor the zip has changed since the last save. */
	isDone(number: number): boolean;
	/** With `--force`, the stamps of the entries that the zip had when the command began. */
	stampsBeforeForce?: Map<string, string>;
};

export type UpdatedZipContents = {
	/** The new zip, or undefined if nothing changes. */
	bytes?: Uint8Array;
	decisions: Map<number, SaveDecision>;
	/** The names of the entries that `--force` deletes. An entry that is overwritten by a new maze is not among them. */
	removed: Set<string>;
};

/**
 * `--force` drops the entries that existed when the command began. It keeps those that another command has added or
 * changed since, and those of a garden for which this command has found no leaf.
 */
function entriesToDrop(zip: MazeZip, {mazes, isDone, stampsBeforeForce}: ZipChanges): Set<string> {
	if (!stampsBeforeForce) return new Set();
	const spared = zip.entriesOf(number => {
		const maze = mazes.get(number);
		return !maze || lacksLeaves(maze) || isDone(number);
	});
	const stale = [...zip.archive.stamps].filter(
		([name, stamp]) => stampsBeforeForce.get(name) === stamp && !spared.has(name),
	);
	return new Set(stale.map(([name]) => name));
}

export async function updateOf(zip: MazeZip, changes: ZipChanges): Promise<UpdatedZipContents> {
	const {mazes, isDone, stampsBeforeForce} = changes;
	const decisions = new Map<number, SaveDecision>();
	const files = new Map<string, string>();
	for (const [number, maze] of mazes) {
		if (isDone(number)) continue;
		// The zip may hold a better maze under another name. Readers prefer our name, so a leafless entry would hide it.
		const paired = lacksLeaves(maze) ? await zip.mazeOf(number, maze.garden) : undefined;
		if (paired && paired.maze.leaves > 0) {
			decisions.set(number, {kept: {maze: paired.maze}, notes: []});
			continue;
		}

		// With `--force`, a maze goes to the top level of the zip, wherever its entry was.
		const target = stampsBeforeForce && !lacksLeaves(maze) ? zip.emptied : zip;
		const decision = decide(
			await target.saveTargetOf(number, maze.garden),
			maze,
			stampsBeforeForce ? 'anything' : 'worse',
		);
		decisions.set(number, decision);
		if (decision.toWrite) files.set(target.entryOf(number), checkedText(decision.toWrite));
	}

	const dropped = entriesToDrop(zip, changes);
	const bytes = files.size > 0 ? await zip.archive.with(files, dropped) : undefined;
	const removed = bytes ? zip.archive.names.filter(name => dropped.has(name) && !files.has(name)) : [];
	return {bytes, decisions, removed: new Set(removed)};
}
