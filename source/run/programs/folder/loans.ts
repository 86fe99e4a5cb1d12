// Which of the user's files a run finds in its folder. They are copied, so that it can neither spoil them nor meet
// another run in them. What would take too long to copy, and is unlikely to be written, is linked.
import {readdirSync} from 'node:fs';
import path from 'node:path';
import {isInputName, isOutputName} from '../../../files/names.js';
import {firstBytesOf, statOf} from '../../../files/paths.js';

/** So much is lent beyond what the program names, and so little of that is gardens and mazes. */
const MOST = {loans: 300, contestFiles: 40, bytes: 16e6};
const LARGEST_COPIED_BINARY = 256e3;
const LARGEST_COPIED_FOLDER = 100;
const FOR_ANSWERS = /out|ans|best|res|sol|maze|sub/i;

/** One of the user's files or folders, at the same relative path in the run's folder. A `folder` is made empty. */
export type Loan = {name: string; target: string; kind: 'copy' | 'link' | 'folder' | 'linked folder'};

/** `folders` are in the run's folder already. `programs` are those of the `named` paths that the command starts. */
type Wishes = {folders: string[]; named: Set<string>; programs: Set<string>; isWhole: boolean};

const isContestFile = (name: string): boolean => isInputName(path.basename(name)) || isOutputName(path.basename(name));

/** Goes through the folders level by level, so that the nearest files come first. */
export function planLoans({folders, named, programs, isWhole}: Wishes): {loans: Loan[]; withheld: number} {
	const loans: Loan[] = [];
	const used = {contestFiles: 0, bytes: 0};
	const seen = new Set(folders.map(folder => path.resolve(folder)));
	let withheld = 0;
	let level = folders;
	while (level.length > 0) {
		const names = level.flatMap(namesIn).filter(name => (isWhole || named.has(name)) && !seen.has(path.resolve(name)));
		const start = loans.length;
		for (const name of names.sort((a, b) => Number(isContestFile(a)) - Number(isContestFile(b)))) {
			const isSpare = !named.has(name);
			if (isSpare && isContestFile(name) && ++used.contestFiles > MOST.contestFiles) continue;
			const isFull = isSpare && loans.length >= MOST.loans;
			const kind = isFull ? undefined : kindOf(name, programs.has(name), !isWhole);
			const bytes = kind === 'copy' ? (statOf(name)?.size ?? 0) : 0;
			if (isFull || (isSpare && used.bytes + bytes > MOST.bytes)) {
				withheld += Number(!isContestFile(name));
			} else if (kind) {
				loans.push({name, target: path.resolve(name), kind});
				used.bytes += bytes;
			}
		}

		level = loans.slice(start).flatMap(({name, kind}) => (kind === 'folder' ? name : []));
	}

	return {loans, withheld};
}

function namesIn(folder: string): string[] {
	try {
		return readdirSync(folder).map(name => path.join(folder, name));
	} catch {
		return [];
	}
}

function kindOf(name: string, isStarted: boolean, isSparing: boolean): Loan['kind'] | undefined {
	const stats = statOf(path.resolve(name));
	if (!stats) return undefined;
	if (stats.isDirectory()) return isSparing || isCopiedFolder(name) ? 'folder' : 'linked folder';
	if (!stats.isFile()) return 'link';
	// The system refuses to run a fresh copy while another thread may hold it open. But a.out may well be written.
	const isProgram = (stats.mode & 0o111) !== 0 && (isStarted || !isContestFile(name));
	const head = isProgram || (stats.size > LARGEST_COPIED_BINARY && !isContestFile(name)) ? firstBytesOf(name) : '';
	return head.includes('\0') || (isProgram && head.startsWith('#!')) ? 'link' : 'copy';
}

/** A folder that may take answers is copied whatever its size. A hidden one, a large one and one of gardens are not. */
function isCopiedFolder(folder: string): boolean {
	if (path.basename(folder).startsWith('.')) return false;
	const all = namesIn(folder);
	const names = all.map(name => path.basename(name));
	if (FOR_ANSWERS.test(path.basename(folder)) || names.some(isOutputName)) return true;
	if (names.length > 0 && names.every(isInputName)) return false;
	for (let index = 0; index < all.length && all.length <= LARGEST_COPIED_FOLDER; index++)
		all.push(...namesIn(all[index]).slice(0, LARGEST_COPIED_FOLDER));
	return all.length <= LARGEST_COPIED_FOLDER;
}
