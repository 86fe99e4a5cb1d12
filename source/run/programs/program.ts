import path from 'node:path';
import {digestOf} from '../../files/digest.js';
import {stampOf} from '../../files/paths.js';
import {SharedBuild} from './build/shared-build.js';
import {buildSource, findSource, type SourceFile} from './build/source-file.js';
import {BuildError, type BuildResult, mainErrorLineOf, runTool} from './build/tool.js';
import {versionTextOf, withDependencies} from './code.js';
import {
	BUILDS_FIRST,
	type BuildAndRunCommands,
	codeFilesOf,
	type Language,
	splitCompiling,
	wordsOf,
} from './command-words.js';
import {type FolderPlan, planFolder} from './folder/plan.js';

export type ProgramFlags = {build?: string; reads?: string[]; writes?: string[]};

/** All that a thread needs to run a program. */
export type PreparedProgram = BuildResult & {
	typed: string;
	/** Without a folder plan, the program runs in the current folder. */
	folder?: FolderPlan;
	/** The files that hold the program's code. After a failure, their text is searched in order to give advice. */
	codeFiles: string[];
	codeDigest: string;
	/** Set only if the program was given as a source file. */
	language?: Language;
};

/** All the programs share one run of `--build`. */
export function programsFor(commands: string[], flags: ProgramFlags): Program[] {
	const {build} = flags;
	const shared = new SharedBuild(async signal => {
		const {failure, log} = build === undefined ? {log: ''} : await runTool(build, signal);
		if (!failure) return log;
		const message = `--build failed with ${failure}${log && `: ${mainErrorLineOf(log)}`}`;
		throw Object.assign(new BuildError(message, log), {isShared: true});
	});
	// `BUILD && RUN` is normally built once. Not so if two commands build the same file: both would run the last build.
	const programOf = (command: string): string =>
		path.normalize(wordsOf(splitCompiling(command)?.run ?? command)[0]?.text ?? '');
	const isAlone = (command: string): boolean =>
		commands.filter(other => programOf(other) === programOf(command)).length === 1;
	return commands.map(
		command => new Program(command, flags, shared, isAlone(command) ? splitCompiling(command) : undefined),
	);
}

/** A user's command or source file, which is built once for all its runs. */
export class Program {
	readonly command: string;
	readonly flags: ProgramFlags;
	readonly #source?: SourceFile;
	readonly #parts?: BuildAndRunCommands;
	readonly #build: SharedBuild<string>;
	readonly #preparation = new SharedBuild(signal => this.#prepare(signal));
	#stamps = new Map<string, string>();

	constructor(command: string, flags: ProgramFlags, build: SharedBuild<string>, parts?: BuildAndRunCommands) {
		this.#parts = parts;
		this.command = command;
		this.flags = flags;
		this.#source = findSource(command);
		this.#build = build;
	}

	get needsBuild(): boolean {
		return (this.#source ?? this.flags.build ?? this.#parts) !== undefined;
	}

	get buildsEachTime(): boolean {
		return !this.#parts && BUILDS_FIRST.test(this.command);
	}

	/** A code file that has changed since the program was prepared, if any. */
	get changedFile(): string | undefined {
		return [...this.#stamps].find(([file, stamp]) => stampOf(file) !== stamp)?.[0];
	}

	/** Builds the program unless that has been done. Rejects with a `BuildError` if the build fails. */
	prepare(signal: AbortSignal): Promise<PreparedProgram> {
		return this.#preparation.get(signal);
	}

	/** Makes the next run rebuild the program. The build does not start before `after` settles. */
	expire(after?: Promise<unknown>): void {
		this.#build.expire(after);
		this.#preparation.expire(after);
	}

	async #prepare(signal: AbortSignal): Promise<PreparedProgram> {
		const {reads = [], writes = [], build = ''} = this.flags;
		const source = this.#source;
		const buildLog = await this.#build.get(signal);
		const {command, log, note} = await (source ? buildSource(source, signal) : this.#compileOnce(signal));
		const codeFiles = withDependencies(source ? [source.file] : codeFilesOf(command));
		// Edits matter only in files that runs still read. A given source file was compiled or copied, so it is not one.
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

	/** Runs the BUILD of `BUILD && RUN`, and returns RUN. If BUILD fails, returns both, so each run shows the errors. */
	async #compileOnce(signal: AbortSignal): Promise<BuildResult> {
		const {failure, log = ''} = this.#parts ? await runTool(this.#parts.build, signal) : {};
		return this.#parts && !failure ? {command: this.#parts.run, log} : {command: this.command, log: ''};
	}
}
