// What the text of a program suggests. This is guesswork for warnings and advice, and never decides how a program runs.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {gridKindOf} from '../../files/grid-kind.js';
import {firstBytesOf, stampOf, statOf} from '../../files/paths.js';
import {codeFilesOf, isFile} from './command-words.js';

/** A larger file is an interpreter, or has the names of its libraries in it. */
const LARGEST_SEARCHED = 1e6;
const LARGEST_COMPARED = 3e7;
const LONGEST_SCRIPT_LINE = 500;

/** Text in quotes in a source file, or between zeros in a compiled one, that ends as a file's name does. */
const FILE_NAME = /(?<=["'\0])[\w./\\%{}:$-]*\.[a-z]{2,4}(?=["'\0])/g;
const INPUT_NAME = /\.in(\.|$)|input|nowruz|test/i;
const OUTPUT_NAME = /out|ans|best|res|sol|log|err|debug/i;

export function textOf(file: string, largest = LARGEST_SEARCHED): string {
	try {
		return (statOf(file)?.size ?? 0) > largest ? '' : readFileSync(file, 'latin1');
	} catch {
		return '';
	}
}

/** The text of a file without its comment lines. */
function codeOf(file: string): string {
	const text = textOf(file);
	return text.includes('\0') ? text : text.replaceAll(/^[ \t]*(\/\/|#[ !]).*/gm, '');
}

/** The modules beside a file that it imports, or for a shell script the programs that it runs. */
function helpersOf(file: string): string[] {
	const code = codeOf(file);
	if (/\.sh$/.test(file) || /^#!.*\b(ba|da|z)?sh\b/.test(firstBytesOf(file)))
		return code.split('\n').flatMap(line => codeFilesOf(line.slice(0, LONGEST_SCRIPT_LINE)));
	const imports = file.endsWith('.py')
		? code.match(/(?<=^[ \t]*(from|import) [\w, ]{0,200})\w+/gm)?.map(name => `${name}.py`)
		: code.match(/(?<=["'])\.\.?\/[^"'\n]+\.[cm]?[jt]s(?=["'])/g);
	return (imports ?? []).map(name => path.join(path.dirname(file), name));
}

export function withHelpers(files: string[]): string[] {
	return [...new Set([...files, ...files.flatMap(helpersOf)])].filter(isFile);
}

/** Text that changes when the code in some files does. */
export function versionTextOf(files: string[]): string {
	return files.map(file => textOf(file, LARGEST_COMPARED) || stampOf(file)).join('\0');
}

/** `isNumbered` means that the code puts the names of gardens together, or has several that differ in their numbers. */
export function fileNamesIn(files: string[]): {all: string[]; reads: string[]; writes: string[]; isNumbered: boolean} {
	const all = [...new Set(files.flatMap(file => codeOf(file).match(FILE_NAME) ?? []))];
	const names = all.filter(name => /\.(in|out|ans|txt)$/.test(name));
	const isData = (name: string): boolean => !path.isAbsolute(name) && isFile(name) && !gridKindOf(name);
	const inputs = names.filter(name => /\.in(\.|$)/.test(name) || !(OUTPUT_NAME.test(name) || isData(name)));
	const isWhole = (name: string): boolean => !/[%{$]|^\.\w+(\.txt)?$/.test(name);
	const reads = inputs.filter(isWhole);
	const shapes = new Set(reads.map(name => name.replaceAll(/\d+/g, '0')));
	const isBuilt = inputs.some(name => !isWhole(name) && INPUT_NAME.test(name));
	const writes = names.filter(name => isWhole(name) && !inputs.includes(name) && OUTPUT_NAME.test(name));
	return {all, reads, writes, isNumbered: isBuilt || shapes.size < reads.length};
}
