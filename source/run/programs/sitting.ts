import {formatGarden} from '../../garden/format.js';
import type {Garden} from '../../garden/garden.js';
import {removeScratch, type Trace} from '../processes.js';
import type {RunSettings} from '../run.js';
import {makeFolder} from './folder/make.js';
import {WrittenFiles} from './folder/written-files.js';
import type {Prepared} from './program.js';
import type {Launch} from './program-process.js';
import {StdinFile} from './stdin-file.js';

/** What a program is told that it has when no time is given. If nobody watches it, it is held to that. */
export const DEFAULT_SECONDS = 120;

/** What one run of a program is given: its stdin, its variables, and its folder if it has one. */
export class Sitting {
	readonly launch: Launch;
	readonly stdin: StdinFile;
	readonly files?: WrittenFiles;

	constructor({command, variables, folder, hasThreads}: Prepared, trace: Trace, garden: Garden, settings: RunSettings) {
		const {seed, limits, parameters = {}, gardenName} = settings;
		const text = formatGarden(garden);
		const own = Object.entries(parameters).map(([key, value]) => [`NOWRUZ_SET_${key.toUpperCase()}`, String(value)]);
		const told = {NOWRUZ_SEED: `${seed}`, NOWRUZ_SECONDS: `${limits.seconds ?? DEFAULT_SECONDS}`};
		const cwd = folder && makeFolder(trace.scratch, folder, {text, name: gardenName});
		this.files = cwd === undefined ? undefined : new WrittenFiles(trace.scratch, cwd, garden);
		this.stdin = new StdinFile(trace, text);
		const all = {...variables, ...told, ...Object.fromEntries(own)};
		this.launch = {command, stdin: this.stdin.descriptor, trace, variables: all, cwd, hasThreads};
	}

	/** Returns a note for the user if its folder could not be removed. */
	clearUp(): string | undefined {
		this.stdin.close();
		return this.files && removeScratch(this.launch.trace);
	}
}
