import {InputError} from '../basics/errors.js';
import {LineSplitter} from '../garden/line-splitter.js';
import {isBackupName, isIgnoredName, isInputName, isOutputName, nameOf, outputName} from './names.js';
import {foldName, identityOf, isStream, realPlace, statOf} from './paths.js';
import {filesIn, headOf, isFolderOrZip} from './storage.js';

/**
 * Replaces each folder or zip among `paths` with the gardens in it, in natural order. `notes` name the skipped files
 * that might have been meant as gardens. `pattern` is the value of `--name`.
 */
export async function listGardens(paths: string[], pattern?: string): Promise<{files: string[]; notes: string[]}> {
	const files = new Map<string, string>();
	const notes: string[] = [];
	for (const given of paths) {
		for (const file of isFolderOrZip(given) ? await gardensIn(given, notes, pattern) : [given]) {
			// Two spellings on a case-insensitive disk are one garden. A hard or symbolic link to the file is a second one.
			const place = statOf(file) ? `${foldName(realPlace(file))} ${identityOf(file)}` : realPlace(file);
			if (!files.has(place)) files.set(place, file);
		}
	}

	return {files: [...files.values()], notes};
}

async function gardensIn(folder: string, notes: string[], pattern?: string): Promise<string[]> {
	const all = await filesIn(folder);
	const outputs = new Set(pattern === undefined ? [] : all.map(file => outputName(nameOf(file), pattern)));
	const gardens: string[] = [];
	for (const file of all) {
		const name = nameOf(file);
		if (isIgnoredName(name) || isOutputName(name)) continue;
		if (isBackupName(name)) notes.push(`skipped ${file}: it is a backup`);
		else if ((isInputName(name) && !outputs.has(name)) || (await mayBeGarden(file))) gardens.push(file);
		else if (!outputs.has(name)) notes.push(`skipped ${file}: it does not look like a garden`);
	}

	if (gardens.length === 0) throw new InputError(`${folder}: no gardens in this folder; expected files such as 01.in`);
	return gardens;
}

/** Returns true for an unreadable file, so that its error is reported and it is not silently skipped. */
async function mayBeGarden(file: string): Promise<boolean> {
	return (await sniffGridKind(file).catch(() => 'garden')) === 'garden';
}

/** Guesses a file's kind from its first lines, tolerating damage. A garden has a header and rows with no bushes. */
export async function sniffGridKind(file: string): Promise<'garden' | 'maze' | 'neither'> {
	if (isStream(file)) return 'neither';
	const splitter = new LineSplitter();
	const lines = [...splitter.push(await headOf(file)), ...splitter.end()].map(line => line.text.trim());
	const rows = lines.filter(line => /^[.#Xx…][\s.#Xx…]*$/.test(line));
	if (rows.length === 0) return 'neither';
	const hasHeader = lines.some(line => /^\d+(\s+\d+){1,2}$/.test(line));
	return hasHeader && !rows.some(row => /x/i.test(row)) ? 'garden' : 'maze';
}
