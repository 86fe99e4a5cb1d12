import {constants, copyFileSync, linkSync, mkdirSync, symlinkSync, utimesSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {ifPossible} from '../../../basics/errors.js';
import {codeOf} from '../../../files/file-error.js';
import {outputName} from '../../../files/names.js';
import {statOf} from '../../../files/paths.js';
import {type FolderPlan, LARGEST_COPIED, type StagedFile} from './plan.js';

export function gardenNamesIn({reads}: FolderPlan, ownName?: string): string[] {
	return [...new Set([...reads, ...(ownName ? [ownName] : []), 'input.txt', 'nowruz.in'])];
}

/** Creates a run's folder at `top`, and returns the program's working directory inside it. */
export function makeFolder(top: string, plan: FolderPlan, garden: {text: string; name?: string}): string {
	const cwd = path.join(top, plan.inner);
	mkdirSync(top, {mode: 0o700});
	const put = (name: string, text: string): void => {
		const file = path.join(cwd, name);
		mkdirSync(path.dirname(file), {recursive: true});
		if (!statOf(file)) writeFileSync(file, text);
	};

	// The garden is written first, so that its names are taken before any link to a user's file can take them.
	for (const name of gardenNamesIn(plan, garden.name)) put(name, garden.text);
	// Some programs can open their output only if it is there already.
	for (const name of plan.writes) put(name, '');
	const ownNames = garden.name ? [garden.name, outputName(garden.name)] : [];
	for (const {file, kind} of plan.staged) {
		const target = path.join(cwd, path.relative('.', file));
		place({file, kind}, target);
		for (const name of kind === 'folder' ? ownNames : [])
			place({file: path.join(file, name), kind: 'copy'}, path.join(target, name));
	}

	return cwd;
}

function place({file, kind}: StagedFile, target: string): void {
	try {
		if (kind === 'folder') mkdirSync(target, {recursive: true});
		else if (kind === 'copy') copy(file, target);
		else symlinkSync(file, target, kind === 'link' ? 'file' : 'junction');
	} catch (error) {
		if (codeOf(error) === 'ENOSPC') throw error;
		// Windows seldom allows symbolic links, so we try a hard link, then a copy. A file that still fails is left out.
		if (kind === 'link') ifPossible(() => linkSync(file, target));
		if (kind === 'link' && (statOf(file)?.size ?? 0) <= LARGEST_COPIED.text) place({file, kind: 'copy'}, target);
	}
}

/** A copy keeps the original's mtime, which distinguishes it from the program's output, even after a rename. */
function copy(file: string, target: string): void {
	const stats = statOf(file);
	if (!stats?.isFile()) return;
	copyFileSync(file, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
	utimesSync(target, stats.atime, stats.mtime);
}
