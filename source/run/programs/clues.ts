// Signs of how a program that has failed wanted to be run.
import {readdirSync, readFileSync} from 'node:fs';
import {statOf} from '../../files/paths.js';
import {largestMazeFile} from '../../files/read.js';
import type {Garden} from '../../garden/garden.js';
import {readIfPossible} from '../../garden/parse-maze.js';

/** A larger file is an interpreter, or has the names of its libraries in it. */
const LARGEST_SEARCHED = 1e6;
const MOST_FRESH_FILES = 30;

/** Text in quotes in a source file, or between zeros in a compiled one, that ends as the name of a contest's file does. */
const FILE_NAME = /(?<=["'\0])[\w./\\%{}:$-]*\.(?:in|out|ans|txt)(?=["'\0])/g;
const OUTPUT_NAME = /out|ans|best|res|sol|log|err|debug/i;

/** `isNumbered` means that it puts the names of gardens together, or has several that differ in their numbers. */
export type NamesInCode = {reads: string[]; writes: string[]; isNumbered: boolean};

export function namesInCode(files: string[]): NamesInCode {
	const names = [...new Set(files.flatMap(file => codeOf(file).match(FILE_NAME) ?? []))];
	const inputs = names.filter(name => /\.in(\.|$)/.test(name) || !OUTPUT_NAME.test(name));
	const isWhole = (name: string): boolean => !/[%{$]|^\.\w+(\.txt)?$/.test(name);
	const reads = inputs.filter(isWhole);
	const shapes = new Set(reads.map(name => name.replaceAll(/\d+/g, '0')));
	const writes = names.filter(name => isWhole(name) && !inputs.includes(name));
	return {reads, writes, isNumbered: reads.length < inputs.length || shapes.size < reads.length};
}

/** The text of a file without its comment lines. */
function codeOf(file: string): string {
	try {
		const text = (statOf(file)?.size ?? 0) > LARGEST_SEARCHED ? '' : readFileSync(file, 'latin1');
		return text.includes('\0') ? text : text.replaceAll(/^\s*(\/\/|#[ !]).*/gm, '');
	} catch {
		return '';
	}
}

/** The mazes that have been written in the current folder since some time: for this garden, and for others. */
export function freshMazes(garden: Garden, since: number): {own: string[]; others: string[]} {
	const found = {own: [] as string[], others: [] as string[]};
	try {
		const fresh = readdirSync('.').filter(name => {
			const stats = statOf(`./${name}`);
			return stats?.isFile() && stats.ctimeMs >= since && stats.size <= largestMazeFile(garden);
		});
		for (const name of fresh.slice(0, MOST_FRESH_FILES)) {
			const bytes = readFileSync(name);
			if (!/^[.#X]*X[.#X]*\r?$/m.test(bytes.toString('latin1'))) continue;
			const read = readIfPossible(garden, bytes);
			found[read && read.fault?.kind !== 'changed rock' ? 'own' : 'others'].push(name);
		}
	} catch {
		// What has been found so far is still a clue.
	}

	return found;
}
