import {PrintedLineLimiter} from '../print-filter.js';
import type {CleanupHandles} from '../processes.js';
import type {EngineContext, RunEnding} from '../run.js';
import {RunEnvironment} from './environment.js';
import {BoundedLog} from './log.js';
import {OutputReader} from './output-reader.js';
import type {PreparedProgram} from './program.js';
import {ProgramMazeTracker} from './program-mazes.js';
import {ProgramProcess} from './program-process.js';

/** The line that a shell inside the program prints when we kill one of its children. */
const KILL_MESSAGE = /^(Terminated|Killed)(: \d+)?( {2,}.*)?\n/gm;

export type ProgramStartData = {name: string; prepared: PreparedProgram; resources: CleanupHandles};

/** The state of a started program. `ProgramEngine` updates it, and `verdictOn` reads it. */
export class ProgramState {
	readonly name: string;
	readonly prepared: PreparedProgram;
	readonly host: EngineContext;
	readonly mazes: ProgramMazeTracker;
	readonly reader: OutputReader;
	readonly environment: RunEnvironment;
	readonly process: ProgramProcess;
	readonly stderr = new BoundedLog();
	readonly prints = new PrintedLineLimiter(line => this.host.listener.onPrint?.(line));
	/** If we stopped the program before it had ended by itself, the reason for that. */
	cutoff?: RunEnding;
	/** Whether the program had printed nothing for a while when we stopped it. */
	wasSilent = false;

	constructor({name, prepared, resources}: ProgramStartData, host: EngineContext) {
		this.name = name;
		this.prepared = prepared;
		this.host = host;
		this.mazes = new ProgramMazeTracker(host.mazes);
		this.reader = new OutputReader(host.mazes.garden);
		this.environment = new RunEnvironment(prepared, resources, host.mazes.garden, host.settings);
		const onStderr = (raw: Buffer): void => {
			const chunk = this.cutoff ? Buffer.from(raw.toString('latin1').replaceAll(KILL_MESSAGE, ''), 'latin1') : raw;
			this.stderr.push(chunk);
			this.prints.push(chunk);
		};

		this.process = new ProgramProcess(this.environment.options, {onStderr, onChange: host.wake});
	}

	/** Whether stdout has too much text that is no maze. A program with its own folder may log there, so is exempt. */
	get isFlooded(): boolean {
		return this.reader.isFlooded && !this.environment.files;
	}

	get isUnflushed(): boolean {
		return this.cutoff !== undefined && this.wasSilent && this.reader.isMidway;
	}
}
