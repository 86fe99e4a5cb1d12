import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {stampOf} from '../../files/paths.js';
import {SharedJob} from './build/shared-job.js';
import {buildSource, findSource, type SourceFile} from './build/source-file.js';
import {BuildError, chiefLineOf, runTool} from './build/tool.js';
import {codeFilesOf, splitCompiling} from './command-words.js';
import {flushingVariables, lineBufferedC} from './flushing.js';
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
};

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
	return commands.map(command => new Program(command, flags, shared));
}

/** A command or a source file of the user's, and what it takes to make it ready for its runs. */
export class Program {
	readonly command: string;
	readonly flags: ProgramFlags;
	readonly #source?: SourceFile;
	readonly #build: SharedJob<void>;
	readonly #preparation = new SharedJob(signal => this.#prepare(signal));
	#stamps = new Map<string, string>();

	constructor(command: string, flags: ProgramFlags, build: SharedJob<void>) {
		this.command = command;
		this.flags = flags;
		this.#source = findSource(command);
		this.#build = build;
	}

	/** Making it ready takes long enough to be told of. */
	get isBuilt(): boolean {
		return (this.#source ?? this.flags.build ?? splitCompiling(this.command)) !== undefined;
	}

	/** A file of its code that has changed since it was made ready. A source file's runs do not depend on theirs. */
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
		const names = {reads: flags.reads ?? [], writes: flags.writes ?? []};
		await this.#build.get(signal);
		const source = this.#source;
		if (source) {
			const command = await buildSource(source, signal);
			// The rest of the command may name files too.
			const folder = planFolder(names, source.before + source.after || undefined);
			return {typed, command, variables: lineBufferedC(), folder, codeFiles: [source.file], isSource: true};
		}

		// If the compiler fails, the whole command is run, and each run fails with the compiler's words.
		const parts = splitCompiling(typed);
		const command = parts && !(await runTool(parts.build, signal)).failure ? parts.run : typed;
		const folder = names.reads.length + names.writes.length > 0 ? planFolder(names, command) : undefined;
		const codeFiles = codeFilesOf(command);
		this.#stamps = new Map(codeFiles.map(file => [file, stampOf(file)]));
		return {typed, command, variables: flushingVariables(), folder, codeFiles, isSource: false};
	}
}
