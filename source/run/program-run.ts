import {messageOf} from '../basics/errors.js';
import {keepCompany} from './company.js';
import type {Prepared, Program} from './programs/program.js';
import {BUILDING, type Command, type Ending, type Run, type RunParts, type Status, startingStatus} from './run.js';

type Start = (prepared: Prepared, parts: RunParts) => Run;

/** A program's run. It waits, off the clock, until the program has been built. */
export class ProgramRun implements Run {
	status: Status;
	readonly ended: Promise<Ending>;
	readonly #parts: RunParts;
	readonly #control = new AbortController();
	readonly #early: Command[] = [];
	#run?: Run;

	constructor(program: Program, parts: RunParts, start: Start) {
		this.#parts = parts;
		this.status = {...startingStatus(parts.mazes.bestLeaves), ...(program.isBuilt && {phase: BUILDING})};
		const {signal} = this.#control;
		this.ended = program.prepare(signal).then(
			prepared => (signal.aborted ? this.#end({reason: 'stopped'}) : this.#begin(prepared, start)),
			error => (signal.aborted ? this.#end({reason: 'stopped'}) : this.#fail(error)),
		);
	}

	get silentSeconds(): number {
		return this.#run?.silentSeconds ?? 0;
	}

	send(command: Command): void {
		if (this.#run) this.#run.send(command);
		else if (command.type === 'stop') this.#control.abort();
		else this.#early.push(command);
	}

	#begin(prepared: Prepared, start: Start): Promise<Ending> {
		const leave = prepared.folder ? undefined : keepCompany(prepared.command);
		const onStatus = (status: Status): void => {
			const note = status.ending && leave?.();
			this.#tell(note ? {...status, notes: [...status.notes, note]} : status);
		};

		const {mazes, settings, listener} = this.#parts;
		const seed = listener.onBuilt?.(prepared.codeDigest) ?? settings.seed;
		const run = start(prepared, {mazes, settings: {...settings, seed}, listener: {...listener, onStatus}});
		this.#run = run;
		for (const command of this.#early) run.send(command);
		return run.ended;
	}

	/** Only the app comes here. The other commands build before they run anything. */
	#fail(error: Error & {log?: string}): Ending {
		const cause = messageOf(error);
		if (error.log) this.#parts.listener.onLog?.(error.log);
		const advice = error.log ? 'Press o for all its errors, and r to try again.' : 'Then press r.';
		return this.#end({reason: 'failed', verdict: 'crashed', cause, advice, error: `${cause}. ${advice}`});
	}

	#end(ending: Ending): Ending {
		this.#tell({...this.status, ending});
		return ending;
	}

	#tell(status: Status): void {
		this.status = status;
		this.#parts.listener.onStatus?.(status);
	}
}
