// What goes into the folder that each run of a program gets. It is worked out once for all the runs.
import {readdirSync} from 'node:fs';
import path from 'node:path';
import {isInputName, isOutputName} from '../../../files/names.js';
import {firstBytesOf, statOf} from '../../../files/paths.js';
import {wordsOf} from '../command-words.js';

/** So much of the current folder is lent to a run, beyond what its command names. */
const MOST_LOANS = 300;
const MOST_COPIED_BYTES = 16e6;
/** A file that is no text is linked if it is larger than this. */
const LARGEST_COPIED_BINARY = 256e3;

/** One of the user's files or folders, at the same relative path in the run's folder. */
export type Loan = {name: string; target: string; kind: 'copy' | 'link' | 'folder'; size: number};

export type FolderPlan = {
	/** The path from the top of the run's folder to where the program runs. It is as deep as its `..` reach. */
	inner: string;
	/** The paths from here on are relative to where the program runs. */
	reads: string[];
	writes: string[];
	loans: Loan[];
	/** How many files were too many to lend. */
	withheld: number;
};

type Names = Pick<FolderPlan, 'reads' | 'writes'>;

/**
 * With `command`, its relative paths are to work there too. Files are copied, so that a run can neither spoil them nor
 * meet another run in them. Programs, large binary files and folders are linked.
 */
export function planFolder({reads, writes}: Names, command?: string): FolderPlan {
	const words = wordsOf(command ?? '').flatMap(({text}) => [text, text.replace(/^[^=]*=/, '')]);
	const partsOf = (name: string): string[] => path.normalize(name).split(path.sep);
	const depth = Math.max(0, ...[...reads, ...writes, ...words].map(name => partsOf(name).lastIndexOf('..') + 1));
	const above = partsOf(process.cwd()).slice(1).filter(Boolean);
	const inner = path.join('.', ...Array.from({length: depth}, (_, index) => above.at(index - depth) ?? 'folder'));
	if (command === undefined) return {inner, reads, writes, loans: [], withheld: 0};

	const waysTo = (name: string): string[] =>
		partsOf(name).map((_, end, all) => path.join('.', ...all.slice(0, end + 1)));
	const ways = [...[...reads, ...writes].map(name => path.dirname(name)), '../'.repeat(depth)].flatMap(waysTo);
	const named = new Set(words.flatMap(waysTo));
	const rankOf = (name: string): number =>
		named.has(name) ? 0 : isInputName(path.basename(name)) || isOutputName(path.basename(name)) ? 2 : 1;
	const names = [...new Set(['.', ...ways].map(way => path.join(way, '.')))].flatMap(namesIn);
	const loans: Loan[] = [];
	let [bytes, withheld] = [0, 0];
	for (const name of names.sort((a, b) => rankOf(a) - rankOf(b))) {
		const isFull = loans.length >= MOST_LOANS && !named.has(name);
		const loan = isFull ? undefined : loanOf(name);
		if (isFull || (loan && bytes + loan.size > MOST_COPIED_BYTES && !named.has(name))) withheld++;
		else if (loan) bytes += loans[loans.push(loan) - 1].size;
	}

	return {inner, reads, writes, loans, withheld};
}

function namesIn(folder: string): string[] {
	try {
		return readdirSync(folder).map(name => path.join(folder, name));
	} catch {
		return [];
	}
}

function loanOf(name: string): Loan | undefined {
	const target = path.resolve(name);
	const stats = statOf(target);
	if (!stats) return undefined;
	if (!stats.isFile()) return {name, target, kind: stats.isDirectory() ? 'folder' : 'link', size: 0};
	// The system refuses to run a program while another thread may still hold its fresh copy open.
	const isExecutable = (stats.mode & 0o111) !== 0;
	const head = isExecutable || stats.size > LARGEST_COPIED_BINARY ? firstBytesOf(target) : '';
	const isLinked = head.includes('\0') || (isExecutable && head.startsWith('#!'));
	return isLinked ? {name, target, kind: 'link', size: 0} : {name, target, kind: 'copy', size: stats.size};
}
