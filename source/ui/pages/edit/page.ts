import {grouped, leafCount} from '../../../basics/words.js';
import {type Area, contains} from '../../../garden/garden.js';
import {Maze} from '../../../garden/maze.js';
import {inspectTree} from '../../../garden/tree.js';
import {describeRepair} from '../../../solver/repair/repair.js';
import type {Dialogs} from '../../dialogs/dialogs.js';
import type {Launcher} from '../../work/launcher.js';
import {Attempt} from '../../work/run-work.js';
import type {GardenScreen} from '../garden/view.js';
import {Editor, type Place} from './editor.js';

/** The editor on screen: it keeps the camera on its cursor, and its maze in the garden's list of runs. */
export class Editing {
	readonly editor: Editor;
	readonly attempt: Attempt;
	/** The strips at work on the selection. Nothing else may change the maze meanwhile. */
	work?: Attempt;
	readonly #screen: GardenScreen;
	readonly #launcher: Launcher;
	readonly #dialogs: Dialogs;
	#isPressInside = false;

	/** Edits the maze on screen, or an empty one. Work by hand is taken up again, with its history. */
	constructor(screen: GardenScreen, launcher: Launcher, dialogs: Dialogs) {
		const {attempt, pastMaze, entry, viewport} = screen;
		const {row, column, rows, columns} = viewport.camera.visible;
		const {garden} = entry;
		const [fault] = attempt?.fault?.cells ?? [];
		const cursor =
			fault === undefined
				? {row: row + (rows >> 1), column: column + (columns >> 1)}
				: {row: garden.rowOf(fault), column: garden.columnOf(fault)};
		const start = pastMaze
			? {maze: pastMaze, fault: inspectTree(pastMaze).fault}
			: {maze: attempt?.maze ?? new Maze(garden), fault: attempt?.fault};
		this.attempt = attempt?.editor ? attempt : Attempt.byHand(new Editor(start, cursor));
		this.editor = this.attempt.editor as Editor;
		this.#screen = screen;
		this.#launcher = launcher;
		this.#dialogs = dialogs;
		entry.stop();
		screen.show([this.attempt]);
		viewport.follower.turn(false);
		this.#closeIn();
	}

	/** Whether the maze has been changed, and so is listed as a run. */
	get isListed(): boolean {
		return this.#screen.entry.attempts.includes(this.attempt);
	}

	/** Does something to the editor, and brings the screen up to date. */
	do(change: (editor: Editor) => void): void {
		const {attempt, editor} = this;
		const {entry, viewport} = this.#screen;
		const {cursor} = editor;
		if (this.work) return;
		change(editor);
		if (editor.state.maze !== attempt.maze) {
			attempt.takeEdits();
			if (!this.isListed) entry.add(attempt);
		}

		if (editor.cursor !== cursor) viewport.camera.reveal(editor.cursor);
		this.#screen.pointer = {cursor: editor.cursor, selection: editor.selection};
	}

	/** A click toggles and a drag paints, or while there is a selection they make a new one. */
	point(type: 'press' | 'drag', place: Place): void {
		// Zoomed out, a character is several cells, so a click only goes there.
		const isBlunt = this.#screen.viewport.camera.zoom.rows > 1 && !this.editor.anchor;
		if (type === 'press') this.#isPressInside = contains(this.#screen.viewport.camera.visible, place.row, place.column);
		if (!this.#isPressInside) return;
		this.do(editor => {
			if (type === 'drag' && !editor.anchor) {
				editor.paintTo(place);
				return;
			}

			editor.moveTo(place);
			if (type === 'press' && editor.anchor) editor.anchor = editor.cursor;
			else if (!editor.anchor && !isBlunt) editor.toggle();
		});
		if (!isBlunt) return;
		this.#isPressInside = false;
		this.#closeIn();
	}

	select({row, column, rows, columns}: Area): void {
		this.do(editor => {
			editor.anchor = {row, column};
			editor.moveTo({row: row + rows - 1, column: column + columns - 1});
		});
	}

	repair(): void {
		this.do(editor => {
			const repair = editor.repair();
			this.#dialogs.say(
				repair.changed === 0 ? 'The maze is valid as it is.' : `Repaired: ${describeRepair(repair)}.`,
				'done',
			);
		});
	}

	/** Hands the selection to the strips. What they have won when they end or are stopped is one step of the history. */
	async resolve(): Promise<void> {
		const {selection, state} = this.editor;
		if (!selection || state.fault) {
			this.#dialogs.say(
				selection
					? 'The strips need a valid maze. Press F to repair it.'
					: 'Press c, and move the cursor, to select what to re-solve.',
			);
			return;
		}

		const work = this.#launcher.refill(this.#screen.entry, state.maze, selection);
		this.work = work;
		this.#screen.standIn = work;
		await work.ended;
		this.work = undefined;
		this.#screen.standIn = undefined;
		const {ending} = work.status;
		const gain = work.leaves - state.maze.leaves;
		const size = `${grouped(selection.rows)}x${grouped(selection.columns)} cells`;
		if (gain > 0) this.do(editor => editor.become(work.maze));
		if (ending?.reason === 'failed') this.#dialogs.say(ending.error, 'bad');
		else
			this.#dialogs.say(
				gain > 0 ? `Re-solved ${size}, and won ${leafCount(gain)}.` : `Re-solved ${size}, and found nothing better.`,
				'done',
			);
	}

	close(): void {
		this.work?.send({type: 'stop'});
		this.editor.anchor = undefined;
		this.#screen.pointer = undefined;
	}

	/** Goes to a zoom at which a cell is a whole character, or more. */
	#closeIn(): void {
		const {camera} = this.#screen.viewport;
		const {cursor} = this.editor;
		const wasFar = camera.zoom.rows > 1;
		while (camera.zoom.rows > 1) camera.zoomBy(1);
		if (wasFar) camera.lookAt(cursor);
		camera.reveal(cursor);
		this.do(() => undefined);
	}
}
