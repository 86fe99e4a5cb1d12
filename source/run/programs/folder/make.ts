import {constants, copyFileSync, mkdirSync, symlinkSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {codeOf} from '../../../files/file-error.js';
import {statOf} from '../../../files/paths.js';
import type {Loan} from './loans.js';
import type {FolderPlan} from './plan.js';

const USUAL_NAMES = ['input.txt', 'nowruz.in'];

/** The names under which a run finds its garden. */
export function gardenNamesIn({reads}: FolderPlan, ownName?: string): string[] {
	return [...new Set([...reads, ...(ownName ? [ownName] : []), ...USUAL_NAMES])];
}

/** Makes a run's folder at `top`, and returns the path in it where the program runs. */
export function makeFolder(top: string, plan: FolderPlan, garden: {text: string; name?: string}): string {
	const cwd = path.join(top, plan.inner);
	mkdirSync(top, {mode: 0o700});
	const put = (name: string, text: string): void => {
		const file = path.join(cwd, name);
		mkdirSync(path.dirname(file), {recursive: true});
		if (!statOf(file)) writeFileSync(file, text);
	};

	// These come first, so that none of them is a link to a file of the user's.
	for (const name of gardenNamesIn(plan, garden.name)) put(name, garden.text);
	// Some programs can open their output only if it is there already.
	for (const name of plan.writes) put(name, '');
	for (const loan of plan.loans) lend(loan, path.join(cwd, loan.name));
	return cwd;
}

function lend({target, kind}: Pick<Loan, 'target' | 'kind'>, place: string): void {
	try {
		if (kind === 'copy') copyFileSync(target, place, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
		else if (kind === 'folder') mkdirSync(place);
		else symlinkSync(target, place, kind === 'linked folder' ? 'junction' : 'file');
	} catch (error) {
		if (codeOf(error) === 'ENOSPC') throw error;
		// Windows lets few users link a file. Otherwise the name is taken, or the file has gone or may not be read.
		if (kind === 'link' && codeOf(error) !== 'EEXIST') lend({target, kind: 'copy'}, place);
	}
}
