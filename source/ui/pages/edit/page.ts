import {grouped, leafCount} from '../../../basics/words.js';
import {type Area, type Cell, contains} from '../../../garden/garden.js';
import {describeRepair} from '../../../solver/repair/repair.js';
import type {Dialogs} from '../../dialogs/dialogs.js';
import type {RunLauncher} from '../../model/launcher.js';
import type {RunCandidate} from '../../model/run-candidate.js';
import type {EditorMarkers, GardenView} from '../garden/view.js';
import type {MenuPage} from '../menu/page.js';
import {WatchPage} from '../watch/page.js';
import {EditedCandidate} from './edited-candidate.js';
import type {CellPosition, Editor} from './editor.js';

/** The editing page. It keeps the cursor in view, and adds its maze to the candidates at the first change. */
export class EditPage {
	readonly kind = 'edit';
	readonly menu: MenuPage;
	readonly view: GardenView;
	readonly candidate: EditedCandidate;
	/** The run that is re-solving the selection, which blocks edits. `applied` resolves once the maze is updated. */
	refill?: {run: RunCandidate; applied: Promise<void>};
	readonly #shownBefore: GardenView['shown'];
	#isPressInside = false;

	/** Edits the maze on screen, or an empty one. An edited candidate resumes with its undo history. */
	constructor(menu: MenuPage) {
		const {view} = menu;
		const {chosen, chosenMaze, viewport} = view;
		const {row, column, rows, columns} = viewport.camera.visible;
		const middle = {row: row + (rows >> 1), column: column + (columns >> 1)};
		this.menu = menu;
		this.view = view;
		this.#shownBefore = view.shown;
		const cursor = chosenMaze.treeError ? this.#positionOf(chosenMaze.treeError.cells[0]) : middle;
		this.candidate = chosen?.kind === 'edited' ? chosen : new EditedCandidate(chosenMaze, cursor);
		menu.marked = [];
		view.openGarden.stop();
		view.show([this.candidate]);
		viewport.follower.setEnabled(false);
		this.#zoomToCursor();
	}

	get editor(): Editor {
		return this.candidate.editor;
	}

	get isListed(): boolean {
		return this.view.openGarden.candidates.includes(this.candidate);
	}

	get marks(): EditorMarkers {
		return {cursor: this.editor.cursor, selection: this.editor.selection, refill: this.refill?.run};
	}

	do(change: (editor: Editor) => void): void {
		const {editor, view} = this;
		const {cursor, state} = editor;
		if (this.refill) return;
		change(editor);
		if (editor.state !== state && !this.isListed) view.openGarden.add(this.candidate);
		if (editor.cursor !== cursor) view.viewport.camera.reveal(editor.cursor);
	}

	/** A click toggles and a drag paints. While there is a selection, they make a new selection instead. */
	point(type: 'press' | 'drag', position: CellPosition): void {
		const {camera} = this.view.viewport;
		// Zoomed out, a character covers several cells, so a click only moves the cursor and zooms in.
		const isClickAmbiguous = camera.isClickAmbiguous && !this.editor.anchor;
		if (type === 'press') this.#isPressInside = contains(camera.visible, position.row, position.column);
		if (!this.#isPressInside) return;
		this.do(editor => {
			if (type === 'drag' && !editor.anchor) editor.paintTo(position);
			else editor.moveTo(position);
			if (type === 'press' && editor.anchor) editor.anchor = editor.cursor;
			else if (type === 'press' && !isClickAmbiguous) editor.toggle();
		});
		if (!isClickAmbiguous) return;
		this.#isPressInside = false;
		this.#zoomToCursor();
	}

	select({row, column, rows, columns}: Area): void {
		this.do(editor => {
			editor.anchor = {row, column};
			editor.moveTo({row: row + rows - 1, column: column + columns - 1});
		});
	}

	moveToTreeError(): void {
		const {treeError} = this.candidate;
		if (treeError) this.do(editor => editor.moveTo(this.#positionOf(treeError.cells[0])));
	}

	repair(dialogs: Dialogs): void {
		this.do(editor => dialogs.say(`Repaired: ${describeRepair(editor.repair())}.`, 'done'));
	}

	/** Re-solves an area with the strips strategy. When the run ends or is stopped, any gain becomes one undo step. */
	startRefill(area: Area, launcher: RunLauncher, dialogs: Dialogs): void {
		const {maze} = this.candidate;
		const run = launcher.refill(this.view.openGarden, maze, area);
		const applyGain = (): void => {
			const gain = run.leaves - maze.leaves;
			const size = `${grouped(area.rows)}x${grouped(area.columns)} cells`;
			const result = `Re-solved ${size}, and ${gain > 0 ? `won ${leafCount(gain)}` : 'found nothing better'}.`;
			this.refill = undefined;
			if (gain > 0) this.do(editor => editor.replaceMaze(run.maze));
			dialogs.announce(run.failure?.error ?? result, run.failure ? 'bad' : 'done');
		};

		this.refill = {run, applied: run.ended.then(applyGain)};
	}

	/** Stops any run that is re-solving the selection, and waits until its improvement is in the edited maze. */
	async finishRefill(): Promise<void> {
		this.refill?.run.send({type: 'stop'});
		await this.refill?.applied;
	}

	/** Returns the next page, which shows the edited maze, or what was on screen before if nothing was changed. */
	leave(): MenuPage | WatchPage {
		const candidates = this.isListed ? [this.candidate] : this.#shownBefore;
		this.editor.anchor = undefined;
		if (candidates.length > 0) return new WatchPage(this.menu, candidates);
		this.view.show([]);
		return this.menu;
	}

	#positionOf(cell: Cell): CellPosition {
		const {garden} = this.view.openGarden;
		return {row: garden.rowOf(cell), column: garden.columnOf(cell)};
	}

	/** Zooms in on the cursor until a cell takes at least a whole character. */
	#zoomToCursor(): void {
		const {camera} = this.view.viewport;
		const {cursor} = this.editor;
		camera.align(true);
		const wasFar = camera.isClickAmbiguous;
		while (camera.isClickAmbiguous) camera.zoomBy(1);
		if (wasFar) camera.lookAt(cursor);
		camera.reveal(cursor);
	}
}
