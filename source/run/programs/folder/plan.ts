// What goes into the folder that each run of a program gets. It is worked out once for all the runs.
import path from 'node:path';
import {wordsOf} from '../command-words.js';
import {type Loan, planLoans} from './loans.js';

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

/** `data` are the files that the code names. With `isWhole`, the program may also need any other of the user's. */
type Needs = Pick<FolderPlan, 'reads' | 'writes'> & {command: string; data: string[]; isWhole: boolean};

const partsOf = (name: string): string[] => path.normalize(name).split(path.sep);

/** A relative path, and each folder on the way to it. */
const waysTo = (name: string): string[] => partsOf(name).map((_, end, all) => path.join('.', ...all.slice(0, end + 1)));

export function planFolder({reads, writes, command, data, isWhole}: Needs): FolderPlan {
	const words = wordsOf(command);
	const texts = [...words.flatMap(({text}) => [text, text.replace(/^[^=]*=/, '')]), ...data];
	const paths = texts.filter(text => !path.isAbsolute(text));
	const depth = Math.max(0, ...[...reads, ...writes, ...paths].map(name => partsOf(name).lastIndexOf('..') + 1));
	const above = partsOf(process.cwd()).slice(1).filter(Boolean);
	const inner = path.join('.', ...Array.from({length: depth}, (_, index) => above.at(index - depth) ?? 'folder'));
	const made = [...reads, ...writes].map(name => path.dirname(name));
	const loans = planLoans({
		folders: [...new Set(['.', ...[...made, '../'.repeat(depth)].flatMap(waysTo)])],
		named: new Set(paths.flatMap(waysTo)),
		programs: new Set(words.flatMap(({text, isProgram}) => (isProgram ? path.normalize(text) : []))),
		isWhole,
	});
	return {inner, reads, writes, ...loans};
}
