// What goes into the folder that each run of a program gets, by the rule in docs/programs.md. The user's files are
// copied, so that a run can neither spoil them nor meet another run in them. What would take too long to copy is linked.
import {homedir, tmpdir} from 'node:os';
import path from 'node:path';
import {gridKindOf} from '../../../files/grid-kind.js';
import {isInputName, isOutputName} from '../../../files/names.js';
import {firstBytesOf, isSameFile, pathsIn, statOf} from '../../../files/paths.js';
import {wordsOf} from '../command-words.js';

/** These limits do not apply to a file that the command names. A grid is a garden or a maze. */
const MOST_COPIED = {entries: 300, bytes: 16e6, grids: 40};
const LARGEST_COPIED_BINARY = 256e3;
const LARGEST_COPIED_FOLDER = 100;

/** One of the user's files or folders, by its absolute path. A `folder` is made empty, and then filled by later ones. */
export type StagedFile = {file: string; kind: 'copy' | 'link' | 'folder' | 'linked folder'};
/** `inner` leads from the top of the run's folder to where the program runs. `reads` and `writes` start from there. */
export type FolderPlan = {inner: string; reads: string[]; writes: string[]; staged: StagedFile[]};

const partsOf = (name: string): string[] => path.normalize(name).split(path.sep);
const above = (levels: number): string => path.resolve('../'.repeat(levels));
const isShared = (folder: string): boolean => [homedir(), tmpdir(), '/tmp', '/'].some(each => isSameFile(each, folder));
const isHidden = (file: string): boolean => path.basename(file).startsWith('.');

export function planFolder(reads: string[], writes: string[], command: string): FolderPlan {
	const words = wordsOf(command).flatMap(({text}) => [text, text.replace(/^[^=]*=/, '')]);
	const named = [...reads, ...writes, ...words.filter(word => !path.isAbsolute(word))];
	let depth = Math.max(0, ...named.map(name => partsOf(name).lastIndexOf('..') + 1));
	while (!isShared(above(depth + 1)) && isSmall(above(depth + 1), above(depth))) depth++;
	const ancestors = Array.from({length: depth + 1}, (_, level) => above(level));
	const inner = path.join(...ancestors.map(folder => path.basename(folder) || 'folder').reverse());
	const made = [...reads, ...writes].map(partsOf).flatMap(parts => parts.map((_, end) => parts.slice(0, end)));
	const folders = new Set([...ancestors, ...made.map(parts => path.resolve(...parts))]);
	return {inner, reads, writes, staged: stage(folders, new Set(named.map(name => path.resolve(name))))};
}

/** `folders` are in the run's folder already. Copied folders join them, so the nearest files are staged first. */
function stage(folders: Set<string>, named: Set<string>): StagedFile[] {
	const staged: StagedFile[] = [];
	const room = {...MOST_COPIED};
	for (const folder of folders) {
		const files = pathsIn(folder).flatMap(file => (folders.has(file) ? [] : {file, stats: statOf(file)}));
		const grids = new Set(files.map(({file}) => file).filter(gridKindOf));
		const takesGrids = grids.size <= room.grids;
		if (takesGrids) room.grids -= grids.size;
		for (const {file, stats} of files.sort((a, b) => (a.stats?.size ?? 0) - (b.stats?.size ?? 0))) {
			if (!stats) continue;
			const fits =
				named.has(file) || (room.entries > 0 && stats.size <= room.bytes && (takesGrids || !grids.has(file)));
			if (!fits && grids.has(file)) continue;
			const isCopied = stats.isDirectory()
				? (fits && isCopiedFolder(file, room.grids)) || holdsMaze(file)
				: fits && stats.isFile() && !isLinkedFile(file, stats, named.has(file));
			if (stats.isDirectory()) staged.push({file, kind: isCopied ? 'folder' : 'linked folder'});
			else staged.push({file, kind: isCopied ? 'copy' : 'link'});
			if (isCopied && stats.isDirectory()) folders.add(file);
			if (isCopied && !named.has(file))
				Object.assign(room, {entries: room.entries - 1, bytes: room.bytes - stats.size});
		}
	}

	return staged;
}

/** The system refuses to run a fresh copy while another thread may hold it open. But a.out may well be written. */
function isLinkedFile(file: string, {mode, size}: {mode: number; size: number}, isNamed: boolean): boolean {
	const isExecutable = (mode & 0o111) !== 0 && (isNamed || !isOutputName(path.basename(file)));
	const head = firstBytesOf(file);
	return head.includes('\0') ? isExecutable || size > LARGEST_COPIED_BINARY : isExecutable && head.startsWith('#!');
}

function isCopiedFolder(folder: string, mostGrids: number): boolean {
	return !isHidden(folder) && isSmall(folder) && pathsIn(folder).filter(gridKindOf).length <= mostGrids;
}

/** Such a folder is never linked, so that no run can write over a maze of the user's. */
function holdsMaze(folder: string): boolean {
	return pathsIn(folder).some(file => !isInputName(path.basename(file)) && gridKindOf(file) === 'maze');
}

/** Counts the entries at every depth, but not those inside `skipped` or a hidden folder. */
function isSmall(folder: string, skipped?: string): boolean {
	const entries = new Set(pathsIn(folder));
	for (const entry of entries) {
		if (entries.size > LARGEST_COPIED_FOLDER) return false;
		if (entry !== skipped && !isHidden(entry)) for (const inside of pathsIn(entry)) entries.add(inside);
	}

	return true;
}
