import path from 'node:path';
import {outputNames} from '../../files/names.js';
import {isStdout} from '../../files/paths.js';
import {orRescue, type Payload, writeOrRescue} from '../../files/rescue.js';
import {keptNote, payloadOf, saveMaze} from '../../files/save.js';
import type {Submission} from '../../files/submission.js';
import {ensureWritable} from '../../files/write.js';
import type {Maze} from '../../garden/maze.js';
import type {Plan} from '../setup/plan.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';

/** Saves a maze to a file, or rescues it if that fails. Returns the maze, or the better one that was there. */
export function deliverTo(file: string, maze: Maze, force: boolean): Maze {
	const work = (): Payload => payloadOf(maze);
	const kept = orRescue(file, work, () => saveMaze(file, maze, force));
	if (kept) warn(keptNote(file, kept, maze.leaves));
	return kept?.maze ?? maze;
}

/** Puts the mazes of a plan wherever the flags want them: in files, on stdout or in a zip. */
export class Delivery {
	static async open(plan: Plan, flags: Flags): Promise<Delivery> {
		const delivery = new Delivery(plan, flags);
		if (flags.zip === undefined) return delivery;
		ensureWritable(flags.zip, plan.sources);
		const names = outputNames(plan.inputs, flags.name);
		const lone = plan.isBatch ? undefined : delivery.fileOf(0);
		const seekers = plan.inputs.map((garden, index) => ({garden, ownName: path.basename(lone ?? names[index])}));
		const {Submission} = await import('../../files/submission.js');
		delivery.#zip = await Submission.open(flags.zip, seekers, Boolean(flags.force));
		return delivery;
	}

	readonly #plan: Plan;
	readonly #flags: Flags;
	#zip?: Submission;

	private constructor(plan: Plan, flags: Flags) {
		this.#plan = plan;
		this.#flags = flags;
	}

	/** The file for an input's maze, if it gets one. With no `-o`, one garden goes to stdout and a zip is enough. */
	fileOf(index: number): string | undefined {
		const {output, zip, name} = this.#flags;
		const file = this.#plan.outputs[index];
		const isWanted = output !== undefined || ((this.#plan.isBatch || name !== undefined) && zip === undefined);
		return isWanted && !isStdout(file) ? file : undefined;
	}

	/** Returns the maze, or the better one that was there. */
	async deliver(index: number, maze: Maze): Promise<Maze> {
		const {json, zip, output, force = false} = this.#flags;
		const file = this.fileOf(index);
		const best = file === undefined ? maze : deliverTo(file, maze, force);
		if (file === undefined && !json && (zip === undefined || output !== undefined)) writeOrRescue('-', payloadOf(maze));
		const keptInZip = await this.#zip?.add(index, best);
		if (keptInZip) warn(keptNote(`${keptInZip.name} in ${zip}`, keptInZip, best.leaves));
		return file === undefined ? (keptInZip?.maze ?? best) : best;
	}

	async finish(): Promise<void> {
		for (const warning of (await this.#zip?.write()) ?? []) warn(`warning: ${warning}`);
	}
}
