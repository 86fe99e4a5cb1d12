import path from 'node:path';
import {InputError} from '../basics/errors.js';
import {foldName, inFolder, realPlace} from './paths.js';
import type {PictureFormat} from './pictures/formats.js';
import {splitZipPath} from './storage.js';

const IN_EXTENSION = /\.in(?=\.|$)/i;
const INPUT_WORD = /(?<![a-z])input|(?<![a-z])in(?=[\d_.-]|$)/i;
const IGNORED_NAME =
	/^(\.|readme|licen[cs]e|thumbs\.db$|desktop\.ini$)|\.(md|png|gif|zip|pdf|jsonl?|[cm]?[jt]s|c|cpp|py|java)$|:zone\.identifier$/i;
const BACKUP = /^#.*#$|~$|\.(bak|backup|orig|save|sw[op]|te?mp|(copy|draft|old|rescued)(-\d+)?)$/i;

/** The basename of a path. Inside a zip, which may come from Windows, either slash is a separator. */
export function nameOf(file: string): string {
	return file.includes('\\') && splitZipPath(file) ? path.win32.basename(file) : path.basename(file);
}

export function fileNameOf(file: string): string | undefined {
	return file === '-' ? undefined : nameOf(file);
}

export function isInputName(name: string): boolean {
	return IN_EXTENSION.test(name) || INPUT_WORD.test(name);
}

export function isOutputName(name: string): boolean {
	return /\.(out|ans)(?=\.|$)|^output/i.test(name);
}

/** Whether a name clearly belongs to neither a garden nor a maze. */
export function isIgnoredName(name: string): boolean {
	return IGNORED_NAME.test(name);
}

export function isBackupName(name: string): boolean {
	return BACKUP.test(name);
}

/** `03.in` gives `03`, and `nowruz3.in.txt` gives `nowruz3`. A numeric extension is kept: it distinguishes files. */
export function stemOf(name: string): string {
	return name.replace(/(?<!^)(\.(in|out|ans))?\.(?!\d+$)[^.]+$/i, '');
}

/**
 * `03.in` gives `03.out`, `input_03.txt` gives `output_03.txt`, and any other name gains `.out`. A `pattern` overrides
 * these rules: `{}` in it stands for the stem.
 */
export function outputName(name: string, pattern?: string): string {
	if (pattern !== undefined) return pattern.replaceAll('{}', () => stemOf(name));
	const toOut = (text: string): string => text.replace(/in/i, word => ({IN: 'OUT', In: 'Out'})[word] ?? 'out');
	for (const hint of [IN_EXTENSION, INPUT_WORD]) {
		if (hint.test(name)) return name.replace(hint, toOut);
	}

	const {name: stem, ext} = path.parse(name);
	return `${stem}.out${ext}`;
}

export function ensurePattern(pattern: string | undefined, gardens: number): void {
	if (pattern === undefined) return;
	if (path.basename(pattern) !== pattern) throw new InputError(`--name is "${pattern}"; give the folder with -o`);
	if (gardens > 1 && !pattern.includes('{}')) {
		throw new InputError(`--name is "${pattern}"; for several gardens it needs {}, which stands for each one's stem`);
	}
}

/** The file name for each input's maze, when the mazes go to a zip or to a folder that holds none of the inputs. */
export function outputNames(inputs: string[], pattern?: string): string[] {
	const taken = new Set<string>();
	return inputs.map(input => freeName(outputNameFor(input, pattern), taken, name => name));
}

/**
 * An output path for each input. It is in `folder` if that is given, and otherwise beside the input or the zip that
 * holds it. A path that collides with another output or any input, ignoring case, gets a numeric suffix.
 */
export function outputPaths(inputs: string[], folder?: string, pattern?: string): string[] {
	const taken = new Set(inputs.map(input => foldName(realPlace(input))));
	return inputs.map(input => {
		const place = folder ?? path.dirname(splitZipPath(input)?.zip ?? input);
		const name = freeName(outputNameFor(input, pattern), taken, each => realPlace(inFolder(place, each)));
		return inFolder(place, name);
	});
}

function outputNameFor(input: string, pattern?: string): string {
	return outputName(input === '-' ? 'input.txt' : nameOf(input), pattern);
}

function freeName(wanted: string, taken: Set<string>, keyOf: (name: string) => string): string {
	for (let copy = 1; ; copy++) {
		const name = copy === 1 ? wanted : wanted.replace(/(?<!^)(?=\.)|$/, `-${copy}`);
		const key = foldName(keyOf(name));
		if (taken.has(key)) continue;
		taken.add(key);
		return name;
	}
}

export function picturePath(output: string, extension: PictureFormat): string {
	return `${output.replace(/\.txt$/i, '')}.${extension}`;
}
