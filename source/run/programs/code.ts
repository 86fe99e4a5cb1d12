// Heuristics on a program's text. They serve warnings and advice, and never decide how a program runs.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {ifPossible} from '../../basics/errors.js';
import {gridKindOf} from '../../files/grid-kind.js';
import {firstBytesOf, pathsIn, stampOf, statOf} from '../../files/paths.js';
import {codeFilesOf, isFile, languageOf} from './command-words.js';

/** Larger files are not searched for file names: they are interpreters, or hold the names that their libraries use. */
const LARGEST_SEARCHED = 1e6;
const LARGEST_COMPARED = 3e7;
const LONGEST_SCRIPT_LINE = 500;

/** A file name: between quotes in a source file, or between NUL bytes in a compiled one. */
const FILE_NAME = /(?<=["'\0])[\w./\\%{}:$-]*\.[a-z]{2,4}(?=["'\0])/g;
const PYTHON_IMPORT = /^[ \t]*(?:from ([\w.]+) )?import ([\w., ]*)/gm;
const QUOTED_IMPORT = /(?:#include|from|import|require) ?\(?["']([^"'\n]+)["']/g;
const INPUT_NAME = /\.in(\.|$)|input|nowruz|test/i;
const OUTPUT_NAME = /out|ans|best|res|sol|log|err|debug/i;

export function textOf(file: string, largest = LARGEST_SEARCHED): string {
	return (isFile(file) && (statOf(file)?.size ?? 0) <= largest && ifPossible(() => readFileSync(file, 'latin1'))) || '';
}

function codeOf(file: string): string {
	const text = textOf(file);
	return text.includes('\0') ? text : text.replaceAll(/^[ \t]*(\/\/|#[ !]).*/gm, '');
}

/** The files that a file may import or include, or for a shell script the programs that it runs. */
function dependenciesOf(file: string, root: string): string[] {
	const [code, folder] = [codeOf(file), path.dirname(file)];
	if (/\.sh$/.test(file) || /^#!.*\b(ba|da|z)?sh\b/.test(firstBytesOf(file)))
		return code.split('\n').flatMap(line => codeFilesOf(line.slice(0, LONGEST_SCRIPT_LINE)));
	if (file.endsWith('.java')) return pathsIn(folder).filter(other => other.endsWith('.java'));
	const modules = [...code.matchAll(PYTHON_IMPORT)].flatMap(([, from = '', names]) =>
		['', ...names.split(/[, ]+/)].map(name => path.join(...from.split('.'), ...name.split('.'))),
	);
	const python = modules.flatMap(name => [path.join(folder, name), path.join(root, name)]);
	const others = [...code.matchAll(QUOTED_IMPORT)].map(([, name]) => path.join(folder, name));
	return [
		...python.flatMap(stem => [`${stem}.py`, `${stem}/__init__.py`]),
		...others.flatMap(stem => [stem, `${stem}.js`]),
	];
}

export function withDependencies(files: string[]): string[] {
	const found = new Set(files.filter(isFile));
	const root = path.dirname(files.find(languageOf) ?? '.');
	for (const file of found) for (const dependency of dependenciesOf(file, root).filter(isFile)) found.add(dependency);
	return [...found];
}

/** Text that changes when the code does. Given C or C++ sources, it omits binaries, which MinGW dates at each build. */
export function versionTextOf(files: string[]): string {
	const texts = withDependencies(files).map(file => textOf(file, LARGEST_COMPARED) || stampOf(file));
	const hasSource = files.some(file => languageOf(file)?.startsWith('C'));
	return texts.filter(text => !(hasSource && text.includes('\0'))).join('\0');
}

/** `isNumbered` means that the code builds garden names at run time, or has several that differ only in digits. */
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
