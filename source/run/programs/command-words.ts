// Inspects a shell command without running it. The parsing need not be exact: it only finds files and gives hints.
import path from 'node:path';
import {pathsIn, statOf} from '../../files/paths.js';
import {system} from '../../system/system.js';

const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'|&;<>()])+/g;
const COMPILER = String.raw`(?:gcc|g\+\+|cc|c\+\+|clang|clang\+\+|rustc|javac|ghc|fpc|go build)(?:-\d+)?`;
/** Matches `COMPILE && RUN`, where the compile step has no shell syntax that could vary between runs. */
const COMPILES_FIRST = new RegExp(String.raw`^\s*(${COMPILER}\s[^$%\x60'"|&;<>()\n]+?)\s*&&\s*(\S[^|&;\n]*)$`);
export const BUILDS_FIRST = new RegExp(String.raw`^\s*(${COMPILER}|make|cargo build)\s[^;&]*(&&|;)`);
/** What may precede a program's name: the start of a command, then any variables or wrappers such as `env`. */
const BEFORE_PROGRAM =
	/(^|[|;(\n]|&&)\s*((\w+=\S*|exec|env|time|nice|timeout|taskset|stdbuf|setsid|-\S+|\d[\w.,-]*)\s+)*$/;
const SCRIPT = /^\.[\\/][^.]+$|\.(py|sh|[cm]?[jt]s|rb|pl|lua|jar|java|exe)$/i;

export type Language = 'C' | 'C++' | 'Python';
export type BuildAndRunCommands = {build: string; run: string};

export function languageOf(file: string): Language | undefined {
	if (file.endsWith('.C') || /\.(cc|cpp|cxx|c\+\+)$/i.test(file)) return 'C++';
	if (file.endsWith('.c')) return 'C';
	return /\.py$/i.test(file) ? 'Python' : undefined;
}

/** A word without its quotes, and its span in the command. `isProgram` means that it is in command position. */
export type CommandWord = {text: string; start: number; end: number; isProgram: boolean};

export function wordsOf(command: string): CommandWord[] {
	return [...command.matchAll(WORD)].map(({0: word, index}) => ({
		text: word.replaceAll(/"([^"]*)"|'([^']*)'/g, '$1$2'),
		start: index,
		end: index + word.length,
		isProgram: BEFORE_PROGRAM.test(command.slice(0, index)),
	}));
}

export function isFile(file: string): boolean {
	return file !== '-' && (statOf(file)?.isFile() ?? false);
}

/** The files that hold a command's code: its programs, wherever they are on the PATH, and the sources that it names. */
export function codeFilesOf(command: string): string[] {
	const folders = (process.env.PATH ?? '').split(path.delimiter);
	const files = wordsOf(command).flatMap(({text, isProgram}) => {
		if (/\*\.(java|c|cc|cpp)$/.test(text))
			return pathsIn(path.dirname(text)).filter(file => file.endsWith(path.extname(text)));
		if (languageOf(text) || SCRIPT.test(text)) return text;
		if (!isProgram) return [];
		const places = /[\\/]/.test(text) ? [text] : folders.map(folder => path.join(folder, text));
		return places.flatMap(place => [place, place + system.programExtension]).find(isFile) ?? [];
	});
	return [...new Set(files)].filter(isFile);
}

/** Splits a command such as `gcc mine.c -o mine && ./mine` into its build and its run. */
export function splitCompiling(command: string): BuildAndRunCommands | undefined {
	const [, build, run] = COMPILES_FIRST.exec(command) ?? [];
	return build === undefined ? undefined : {build, run};
}
