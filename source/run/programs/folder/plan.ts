// Plans the folder that each run of a program gets, by the rule in docs/programs.md. The user's files are copied, so
// that a run cannot damage them or share them with another run. What is too slow to copy gets a symbolic link.
import {homedir, tmpdir} from 'node:os';
import path from 'node:path';
import {gridKindOf} from '../../../files/grid-kind.js';
import {isIgnoredName, isOutputName} from '../../../files/names.js';
import {firstBytesOf, isFolder, isSameFile, pathsIn, pathsUnder, statOf} from '../../../files/paths.js';
import {isFile, wordsOf} from '../command-words.js';

/** The most that is copied: entries of subfolders, gardens and mazes with a digit in their name, and their bytes. */
const MOST_COPIED = {entries: 300, grids: 40, bytes: 16e6};
export const LARGEST_COPIED = {binary: 256e3, text: 100e6};
const MOST_ENTRIES_ABOVE = 100;
const MOST_SEARCHED_FOR_MAZES = 10_000;

/** A user's file or folder, by absolute path, and how it is put in a run's folder. A `folder` is created empty. */
export type StagedFile = {file: string; kind: 'copy' | 'link' | 'folder' | 'linked folder'};
/** `inner` is the working directory, relative to the run's folder. `reads` and `writes` are relative to `inner`. */
export type FolderPlan = {inner: string; reads: string[]; writes: string[]; staged: StagedFile[]};

const partsOf = (name: string): string[] => path.normalize(name).split(path.sep);
const above = (levels: number): string => path.resolve('../'.repeat(levels));
const copiedSizeOf = (file: string): number => (kindOfFile(file, false) === 'copy' && statOf(file)?.size) || 0;
const bytesIn = (files: string[]): number => files.reduce((sum, file) => sum + copiedSizeOf(file), 0);
const isNumberedGrid = (file: string): boolean => /\d/.test(path.basename(file)) && gridKindOf(file) !== undefined;

export function planFolder(reads: string[], writes: string[], command: string): FolderPlan {
	const words = wordsOf(command).flatMap(({text}) => [text, text.replace(/^[^=]*=/, '')]);
	const named = words.filter(word => !path.isAbsolute(word));
	let depth = Math.max(0, ...[...reads, ...writes, ...named].map(name => partsOf(name).lastIndexOf('..') + 1));
	while (isSmallProject(above(depth + 1), above(depth))) depth++;
	const ancestors = Array.from({length: depth + 1}, (_, level) => above(level));
	const inner = path.join(...ancestors.map(folder => path.basename(folder) || 'folder').reverse());
	const needed = [...reads, ...writes, ...named.filter(isFile)];
	const ways = needed.map(partsOf).flatMap(parts => parts.map((_, end) => path.resolve(...parts.slice(0, end))));
	const staged = stage(new Set([...ancestors, ...ways]), new Set(named.map(name => path.resolve(name))));
	return {inner, reads, writes, staged};
}

/** Lists what to copy or link into a run's folder: the files directly in `roots`, and subfolders within the limits. */
function stage(roots: Set<string>, named: Set<string>): StagedFile[] {
	const staged = [...roots].map((file): StagedFile => ({file, kind: 'folder'}));
	const room = {...MOST_COPIED};
	const fits = (files: string[], limit: 'entries' | 'grids'): boolean =>
		files.length <= room[limit] && bytesIn(files) <= room.bytes;
	const take = (files: string[], limit: 'entries' | 'grids'): boolean => {
		if (!fits(files, limit)) return false;
		room[limit] -= files.length;
		room.bytes -= bytesIn(files);
		return true;
	};

	const add = (folder: string): void => {
		const all = pathsIn(folder).filter(file => !roots.has(file));
		const grids = new Set(all.filter(file => !named.has(file) && isNumberedGrid(file)));
		const others = all.filter(file => !grids.has(file) && (roots.has(folder) || take([file], 'entries')));
		const files = [...others.filter(file => !isFolder(file)), ...(take([...grids], 'grids') ? grids : [])];
		for (const file of files) staged.push({file, kind: kindOfFile(file, named.has(file))});
		const subfolders = others.filter(isFolder).map(file => ({file, inside: pathsUnder(file, MOST_COPIED.entries)}));
		for (const {file, inside} of subfolders.sort((a, b) => a.inside.length - b.inside.length)) {
			const isWhole = fits(inside, 'entries') && fits(inside.filter(isNumberedGrid), 'grids');
			const isCopied = (isWhole && !path.basename(file).startsWith('.')) || holdsMaze(file);
			staged.push({file, kind: isCopied ? 'folder' : 'linked folder'});
			if (isCopied) add(file);
		}
	};

	for (const root of roots) add(root);
	return staged;
}

/** Executables get a link, since a copy cannot run while a thread has it open. A name like a.out may be a maze's. */
function kindOfFile(file: string, isNamed: boolean): 'copy' | 'link' {
	const [stats, head] = [statOf(file), firstBytesOf(file)];
	if (!stats?.isFile() || stats.size > LARGEST_COPIED[head.includes('\0') ? 'binary' : 'text']) return 'link';
	const isExecutable = (stats.mode & 0o111) !== 0 && (isNamed || !isOutputName(path.basename(file)));
	return isExecutable && /^#!|\0/.test(head) ? 'link' : 'copy';
}

/** A folder that holds a maze is copied, since through a symbolic link a run could overwrite the user's maze. */
function holdsMaze(folder: string): boolean {
	const files = pathsUnder(folder, MOST_SEARCHED_FOR_MAZES);
	return files.some(file => !isIgnoredName(path.basename(file)) && gridKindOf(file) === 'maze');
}

function isSmallProject(folder: string, skipped: string): boolean {
	const isShared = [homedir(), tmpdir(), '/tmp', '/'].some(each => isSameFile(each, folder));
	return !isShared && pathsUnder(folder, MOST_ENTRIES_ABOVE, skipped).length <= MOST_ENTRIES_ABOVE;
}
