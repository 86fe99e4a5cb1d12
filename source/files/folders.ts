import {closeSync, openSync, readdirSync, readSync} from 'node:fs';
import path from 'node:path';
import {InputError} from '../garden/errors.js';
import {LineSplitter} from '../garden/line-splitter.js';
import {fileError} from './file-error.js';
import {isInputName, isOutputName} from './names.js';
import {isFolder, isStream, statOf} from './paths.js';

const SNIFF_BYTES = 4096;
const NOT_A_GARDEN = /^(\.|readme|licen[cs]e)|\.(md|png|zip|pdf|json|[cm]?[jt]s|c|cpp|py|java)$/i;

/**
 * Replaces each folder among `paths` with the gardens in it, in natural order. `skipped` lists the files that might
 * have been meant as gardens, but are named and begin like none.
 */
export function listGardens(paths: string[]): {files: string[]; skipped: string[]} {
	const files = new Map<string, string>();
	const skipped: string[] = [];
	const add = (file: string): unknown => files.has(path.resolve(file)) || files.set(path.resolve(file), file);
	for (const given of paths) {
		if (!isFolder(given)) {
			add(given);
			continue;
		}

		const candidates = namesIn(given)
			.filter(name => !NOT_A_GARDEN.test(name) && !isOutputName(name))
			.map(name => path.join(given, name))
			.filter(file => statOf(file)?.isFile() ?? true);
		const gardens = candidates.filter(file => isInputName(path.basename(file)) || beginsLikeGarden(file));
		if (gardens.length === 0) throw new InputError(`${given}: no gardens in this folder; expected files such as 01.in`);
		for (const file of gardens) add(file);
		skipped.push(...candidates.filter(file => !gardens.includes(file)));
	}

	return {files: [...files.values()], skipped};
}

function namesIn(folder: string): string[] {
	const keyOf = (name: string): string => name.replaceAll(/\d+/g, digits => digits.padStart(12, '0'));
	try {
		return readdirSync(folder).sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
	} catch (error) {
		throw fileError(folder, 'read', error);
	}
}

/** Whether a file begins with something like a header, and rows with no bushes. A damaged garden counts too. */
export function beginsLikeGarden(file: string): boolean {
	if (isStream(file)) return false;
	try {
		const descriptor = openSync(file, 'r');
		const bytes = Buffer.alloc(SNIFF_BYTES);
		const size = readSync(descriptor, bytes);
		closeSync(descriptor);
		const splitter = new LineSplitter();
		const lines = [...splitter.push(bytes.subarray(0, size)), ...splitter.end()].map(line => line.text.trim());
		const rows = lines.filter(line => /^[.#Xx…][\s.#Xx…]*$/.test(line));
		const header = lines.findIndex(line => /^\d+(\s+\d+){1,2}$/.test(line));
		return header >= 0 && rows.length > 0 && !rows.some(row => /x/i.test(row));
	} catch {
		return false;
	}
}
