import {spawnSync} from 'node:child_process';
import {closeSync, existsSync, fstatSync, openSync, readSync, unlinkSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {clamp} from '../../basics/numbers.js';
import {statOf} from '../../files/paths.js';
import {formatGarden} from '../../garden/format.js';
import type {Garden} from '../../garden/garden.js';
import {type CleanupHandles, removeScratch} from '../processes.js';
import type {RunSettings} from '../run.js';
import {runtimeFile} from '../runtime-file.js';
import {isFile} from './command-words.js';
import {makeFolder} from './folder/make.js';
import {WrittenFiles} from './folder/written-files.js';
import type {PreparedProgram} from './program.js';
import type {ProcessOptions} from './program-process.js';

/** The value of NOWRUZ_SECONDS if no time limit is given. Only a run with no UI is stopped after that long. */
export const DEFAULT_SECONDS = 120;
/** The stack has 1 KB for each cell of the garden, within these limits. */
const STACK_KB = {least: 256 * 1024, most: 4096 * 1024};

let stdbufLibraries: string | undefined;

/** What one run of a program is given: stdin, a stack size, environment variables, and its folder if it has one. */
export class RunEnvironment {
	readonly options: ProcessOptions & {stdin: number; stackKb: number};
	readonly files?: WrittenFiles;
	/** Whether a file has changed since this run was set up. */
	readonly hasChanged: (file: string) => boolean;
	#isStdinUnread?: boolean;

	constructor({command, folder}: PreparedProgram, resources: CleanupHandles, garden: Garden, settings: RunSettings) {
		const {seed, limits, parameters = {}, gardenName} = settings;
		const text = formatGarden(garden);
		const stackKb = clamp(garden.rows * garden.columns, STACK_KB.least, STACK_KB.most);
		const variables = {
			...lineBufferedC(),
			PYTHONPATH: [runtimeFile('site'), process.env.PYTHONPATH || []].flat().join(path.delimiter),
			...(folder && {PYTHONDONTWRITEBYTECODE: '1'}),
			NOWRUZ_SEED: `${seed}`,
			NOWRUZ_SECONDS: `${limits.seconds ?? DEFAULT_SECONDS}`,
			NOWRUZ_STACK_KB: `${stackKb}`,
			...Object.fromEntries(
				Object.entries(parameters).map(([key, to]) => [`NOWRUZ_SET_${key.toUpperCase()}`, `${to}`]),
			),
		};
		const cwd = folder && makeFolder(resources.scratch, folder, {text, name: gardenName});
		this.files = cwd === undefined ? undefined : new WrittenFiles(resources.scratch, cwd, garden);
		this.options = {command, stdin: namelessFile(`${resources.scratch}.in`, text), stackKb, resources, variables, cwd};
		const madeAt = fstatSync(this.options.stdin).mtimeMs;
		this.hasChanged = file => isFile(file) && (statOf(file)?.ctimeMs ?? 0) >= madeAt;
	}

	/** Whether the program read none of stdin, as the file offset that we share with it shows. Ask only after it ends. */
	get isStdinUnread(): boolean {
		const {size} = fstatSync(this.options.stdin);
		this.#isStdinUnread ??= readSync(this.options.stdin, Buffer.alloc(size)) === size;
		return this.#isStdinUnread;
	}

	/** Returns a note for the user if the folder could not be removed. */
	cleanUp(): string | undefined {
		closeSync(this.options.stdin);
		return this.files && removeScratch(this.options.resources);
	}
}

/** Stdin is a file rather than a pipe, so that a program may seek in it, map it or ignore it, as at a contest. */
function namelessFile(file: string, text: string): number {
	writeFileSync(file, text, {flag: 'wx', mode: 0o600});
	const descriptor = openSync(file, 'r');
	unlinkSync(file);
	return descriptor;
}

/** The variables that `stdbuf -oL` sets, if it is installed. They make printf, and cout if synced, flush each line. */
function lineBufferedC(): NodeJS.ProcessEnv {
	stdbufLibraries ??= String(spawnSync('stdbuf', ['-oL', 'printenv', 'LD_PRELOAD'], {timeout: 2000}).stdout).trim();
	if (!existsSync(stdbufLibraries.split(':').at(-1) as string)) return {};
	// Without this option, a program built with AddressSanitizer refuses to start when stdbuf's library is preloaded.
	const sanitizer = ['verify_asan_link_order=0', process.env.ASAN_OPTIONS ?? []].flat().join(':');
	return {LD_PRELOAD: stdbufLibraries, _STDBUF_O: 'L', ASAN_OPTIONS: sanitizer};
}
