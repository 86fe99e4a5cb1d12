import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {firstBytesOf, stampOf} from '../../files/paths.js';
import {SharedJob} from './build/shared-job.js';
import {buildSource, findSource, type SourceFile} from './build/source-file.js';
import {BuildError, chiefLineOf, runTool} from './build/tool.js';
import {dataFilesOf, startsThreads, withHelpers} from './code.js';
import {buildsFirst, codeFilesOf, splitCompiling, wordsOf} from './command-words.js';
import {flushingVariables} from './flushing.js';
import {type FolderPlan, planFolder} from './folder/plan.js';

/** The flags that hold for every program. */
export type ProgramFlags = {build?: string; reads?: string[]; writes?: string[]};

/** All that a thread needs to run a program. */
export type Prepared = {
	/** What the user has typed, and what is run for it. */
	typed: string;
	command: string;
	variables: NodeJS.ProcessEnv;
	/** Without this it runs in the current folder. */
	folder?: FolderPlan;
	/** The files in which a failure's cause may be looked for. */
	codeFiles: string[];
	isSource: boolean;
	hasThreads: boolean;
};

/** A command that begins by compiling, in its two parts. */
type Parts = {build: string; run: string};

/** The programs for some commands. They share one `--build`. */
export function programsFor(commands: string[], flags: ProgramFlags): Program[] {
	const {build, reads = [], writes = []} = flags;
	for (const [flag, names] of Object.entries({reads, writes})) {
		const wrong = names.find(name => path.isAbsolute(name) || /(^|[\\/])\.{0,2}$/.test(name));
		if (wrong !== undefined)
			throw new InputError(`--${flag} is "${wrong}"; expected a file's path from the folder in which the program runs`);
	}

	const shared = new SharedJob(async signal => {
		const {failure, log} = build === undefined ? {log: ''} : await runTool(build, signal);
		if (failure) throw new BuildError(`--build failed with ${failure}${log && `: ${chiefLineOf(log)}`}`, log);
	});
	// Commands that compile to the same program would all run the last of their builds, so they are left whole.
	const programOf = (command: string): string =>
		path.normalize(wordsOf(splitCompiling(command)?.run ?? command)[0]?.text ?? '');
	const isAlone = (command: string): boolean =>
		commands.filter(other => programOf(other) === programOf(command)).length === 1;
	return commands.map(
		command => new Program(command, flags, shared, isAlone(command) ? splitCompiling(command) : undefined),
	);
}

/** A command or a source file of the user's, and what it takes to make it ready for its runs. */
export class Program {
	readonly command: string;
	readonly flags: ProgramFlags;
	readonly #source?: SourceFile;
	readonly #parts?: Parts;
	readonly #build: SharedJob<void>;
	readonly #preparation = new SharedJob(signal => this.#prepare(signal));
	#stamps = new Map<string, string>();

	constructor(command: string, flags: ProgramFlags, build: SharedJob<void>, parts?: Parts) {
		this.#parts = parts;
		this.command = command;
		this.flags = flags;
		this.#source = findSource(command);
		this.#build = build;
	}

	/** Making it ready takes long enough to be told of. */
	get isBuilt(): boolean {
		return (this.#source ?? this.flags.build ?? this.#parts) !== undefined;
	}

	get buildsEachTime(): boolean {
		return !this.#parts && buildsFirst(this.command);
	}

	/** A file of its code that has changed since it was made ready. */
	get changedFile(): string | undefined {
		return [...this.#stamps].find(([file, stamp]) => stampOf(file) !== stamp)?.[0];
	}

	/** Builds it, unless that has been done. It rejects with a `BuildError` if that fails. */
	prepare(signal: AbortSignal): Promise<Prepared> {
		return this.#preparation.get(signal);
	}

	/** The next run is to be of the program as it is then. Nothing is built before `after`. */
	expire(after?: Promise<unknown>): void {
		this.#build.expire(after);
		this.#preparation.expire(after);
	}

	async #prepare(signal: AbortSignal): Promise<Prepared> {
		const {command: typed, flags} = this;
		const {reads = [], writes = []} = flags;
		const source = this.#source;
		await this.#build.get(signal);
		const command = await (source ? buildSource(source, signal) : this.#compileOnce(signal));
		const codeFiles = withHelpers(source ? [source.file] : codeFilesOf(command));
		// The runs of a source file are of what has been built, whatever becomes of it.
		this.#stamps = new Map(codeFiles.slice(source ? 1 : 0).map(file => [file, stampOf(file)]));
		const needs = {reads, writes, command: source ? source.before + source.after : command, isWhole: !source};
		const data = [...dataFilesOf(codeFiles), ...(source ? [] : codeFiles)];
		return {
			typed,
			command,
			variables: flushingVariables(!source && (/python|pypy/.test(command) || codeFiles.some(isPython))),
			folder: source || reads.length + writes.length > 0 ? planFolder({...needs, data}) : undefined,
			codeFiles,
			isSource: source !== undefined,
			hasThreads: startsThreads(codeFiles),
		};
	}

	/** Gives what is left to run. If the compiler fails that is the whole command, so each run fails in its words. */
	async #compileOnce(signal: AbortSignal): Promise<string> {
		const parts = this.#parts;
		return parts && !(await runTool(parts.build, signal)).failure ? parts.run : this.command;
	}
}

const isPython = (file: string): boolean => file.endsWith('.py') || /^#!.*(python|pypy)/.test(firstBytesOf(file));
