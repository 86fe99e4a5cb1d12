import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {digestOf} from '../../files/digest.js';
import {stampOf} from '../../files/paths.js';
import {SharedJob} from './build/shared-job.js';
import {buildSource, findSource, type SourceFile} from './build/source-file.js';
import {BuildError, type BuildResult, chiefLineOf, runTool} from './build/tool.js';
import {versionTextOf, withHelpers} from './code.js';
import {BUILDS_FIRST, codeFilesOf, type Language, splitCompiling, wordsOf} from './command-words.js';
import {type FolderPlan, planFolder} from './folder/plan.js';

/** The flags that hold for every program. */
export type ProgramFlags = {build?: string; reads?: string[]; writes?: string[]};

/** All that a thread needs to run a program. */
export type PreparedProgram = BuildResult & {
	/** The command as the user has typed it. */
	typed: string;
	/** Without this the program runs in the current folder. */
	folder?: FolderPlan;
	/** The files in which a failure's cause may be looked for. */
	codeFiles: string[];
	codeDigest: string;
	/** Only a source file has one. */
	language?: Language;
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
		if (!failure) return log;
		const message = `--build failed with ${failure}${log && `: ${chiefLineOf(log)}`}`;
		throw Object.assign(new BuildError(message, log), {isShared: true});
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
	readonly #build: SharedJob<string>;
	readonly #preparation = new SharedJob(signal => this.#prepare(signal));
	#stamps = new Map<string, string>();

	constructor(command: string, flags: ProgramFlags, build: SharedJob<string>, parts?: Parts) {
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
		return !this.#parts && BUILDS_FIRST.test(this.command);
	}

	/** A file of its code that has changed since it was made ready. */
	get changedFile(): string | undefined {
		return [...this.#stamps].find(([file, stamp]) => stampOf(file) !== stamp)?.[0];
	}

	/** Builds it, unless that has been done. It rejects with a `BuildError` if that fails. */
	prepare(signal: AbortSignal): Promise<PreparedProgram> {
		return this.#preparation.get(signal);
	}

	/** The next run is to be of the program as it is then. Nothing is built before `after`. */
	expire(after?: Promise<unknown>): void {
		this.#build.expire(after);
		this.#preparation.expire(after);
	}

	async #prepare(signal: AbortSignal): Promise<PreparedProgram> {
		const {reads = [], writes = [], build = ''} = this.flags;
		const source = this.#source;
		const buildLog = await this.#build.get(signal);
		const {command, log, note} = await (source ? buildSource(source, signal) : this.#compileOnce(signal));
		const codeFiles = withHelpers(source ? [source.file] : codeFilesOf(command));
		// The runs of a source file are of what has been built, whatever becomes of it.
		const live = source && source.language !== 'Python' ? [] : codeFiles.slice(source ? 1 : 0);
		this.#stamps = new Map(live.map(file => [file, stampOf(file)]));
		const hasFolder = source !== undefined || reads.length + writes.length > 0;
		return {
			typed: this.command,
			command,
			log: buildLog + log,
			note,
			folder: hasFolder ? planFolder(reads, writes, source ? source.before + source.after : command) : undefined,
			codeFiles,
			codeDigest: digestOf(command + versionTextOf([...codeFiles, ...codeFilesOf(this.#parts?.build ?? build)])),
			language: source?.language,
		};
	}

	/** Gives what is left to run. If the compiler fails that is the whole command, so each run fails in its words. */
	async #compileOnce(signal: AbortSignal): Promise<BuildResult> {
		const {failure, log = ''} = this.#parts ? await runTool(this.#parts.build, signal) : {};
		return this.#parts && !failure ? {command: this.#parts.run, log} : {command: this.command, log: ''};
	}
}
