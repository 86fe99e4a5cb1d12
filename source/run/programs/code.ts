// What can be told from the files that hold a program's code, be they source or compiled. It is all guesswork.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {firstBytesOf, statOf} from '../../files/paths.js';
import {codeFilesOf, isFile} from './command-words.js';

/** A larger file is an interpreter, or has the names of its libraries in it. */
const LARGEST_SEARCHED = 1e6;
const LONGEST_SCRIPT_LINE = 500;

/** Text in quotes in a source file, or between zeros in a compiled one, that ends as a file's name does. */
const FILE_NAME = /(?<=["'\0])[\w./\\%{}:$-]*\.[a-z]{2,4}(?=["'\0])/g;
const CONTEST_FILE = /\.(in|out|ans|txt)$/;
const INPUT_NAME = /\.in(\.|$)|input|nowruz|test/i;
const OUTPUT_NAME = /out|ans|best|res|sol|log|err|debug/i;
const THREADS = /pthread_create|_M_start_thread|GOMP_|\b(j?thread|threading|async)\b/;

/** The text of a file without its comment lines. */
function codeOf(file: string): string {
	try {
		const text = (statOf(file)?.size ?? 0) > LARGEST_SEARCHED ? '' : readFileSync(file, 'latin1');
		return text.includes('\0') ? text : text.replaceAll(/^[ \t]*(\/\/|#[ !]).*/gm, '');
	} catch {
		return '';
	}
}

/** Some files, with the modules beside them that they import, and the programs that the shell scripts among them run. */
export function withHelpers(files: string[]): string[] {
	const helpers = files.flatMap(file => {
		const lines = codeOf(file).split('\n');
		if (/\.sh$/.test(file) || /^#!.*\b(ba|da|z)?sh\b/.test(firstBytesOf(file)))
			return lines.flatMap(line => codeFilesOf(line.slice(0, LONGEST_SCRIPT_LINE)));
		const imports = file.endsWith('.py')
			? lines.flatMap(line => /^\s*(?:from|import) ([\w, ]+)/.exec(line)?.[1].split(/[, ]+/) ?? [])
			: [];
		return imports.map(name => path.join(path.dirname(file), `${name}.py`));
	});
	return [...new Set([...files, ...helpers])].filter(isFile);
}

const namesIn = (files: string[]): string[] => [...new Set(files.flatMap(file => codeOf(file).match(FILE_NAME) ?? []))];

/** Gardens and mazes are no data of a program's: they are of another run. */
const isData = (name: string): boolean => !path.isAbsolute(name) && isFile(name) && !beginsLikeGrid(name);

/** The user's files that the code names, such as its settings. */
export function dataFilesOf(files: string[]): string[] {
	return namesIn(files).filter(isData);
}

/** Whether a file begins as a garden or a maze does. */
export function beginsLikeGrid(file: string): boolean {
	return /^([\d ]+\r?\n)?[.#X]+(\r?\n|$)/.test(firstBytesOf(file));
}

/** `isNumbered` means that it puts the names of gardens together, or has several that differ in their numbers. */
export function contestNamesOf(files: string[]): {reads: string[]; writes: string[]; isNumbered: boolean} {
	const names = namesIn(files).filter(name => CONTEST_FILE.test(name));
	const inputs = names.filter(name => /\.in(\.|$)/.test(name) || !(OUTPUT_NAME.test(name) || isData(name)));
	const isWhole = (name: string): boolean => !/[%{$]|^\.\w+(\.txt)?$/.test(name);
	const reads = inputs.filter(isWhole);
	const shapes = new Set(reads.map(name => name.replaceAll(/\d+/g, '0')));
	const isBuilt = inputs.some(name => !isWhole(name) && INPUT_NAME.test(name));
	const writes = names.filter(name => isWhole(name) && !inputs.includes(name) && OUTPUT_NAME.test(name));
	return {reads, writes, isNumbered: isBuilt || shapes.size < reads.length};
}

export function startsThreads(files: string[]): boolean {
	return files.some(file => THREADS.test(codeOf(file)));
}

export function opensStdinByName(files: string[]): boolean {
	return files.some(file => codeOf(file).includes('/dev/stdin'));
}
