import {type Area, overlaps} from '../../../garden/garden.js';
import type {Maze} from '../../../garden/maze.js';
import {unpackMaze} from '../../../garden/packed.js';
import type {Lens} from '../../../lenses/lens.js';
import {worstPlaces} from '../../../lenses/loss-lens.js';
import type {Frame} from '../../../run/recording.js';
import type {Command} from '../../../run/run.js';
import {areaAround} from '../../../solver/frame.js';
import type {Theme} from '../../theme.js';
import type {Scene} from '../../viewport/scene.js';
import {Viewport} from '../../viewport/viewport.js';
import type {GardenEntry} from '../../work/entry.js';
import type {Attempt} from '../../work/run-work.js';
import type {Place} from '../edit/editor.js';
import {Rewind} from './rewind.js';

const MOST_WORST_PLACES = 50;
/** Any faster, a window is somewhere else at every frame, and its mark would only flicker. */
const FASTEST_MARKED_PACE = 80;

/** A garden on screen: which of its mazes stand side by side, and at what moment. */
export class GardenScreen {
	readonly entry: GardenEntry;
	readonly viewport: Viewport;
	shown: Attempt[] = [];
	/** The pane that the keys mean. */
	pane = 0;
	rewind = new Rewind([]);
	/** The editor's marks, and a run that is drawn in place of its maze. */
	pointer?: {cursor: Place; selection?: Area};
	standIn?: Attempt;
	/** What each scene was last brought up to date with: a frame, a run's status, or a maze that stands still. */
	#sources: unknown[] = [];
	#worstPlace = 0;
	#pointedOut?: Area;

	constructor(entry: GardenEntry, theme: Theme, lens: Lens, onChange: () => void) {
		this.entry = entry;
		this.viewport = new Viewport(entry.garden, theme, lens, onChange);
	}

	get attempt(): Attempt | undefined {
		return this.shown[this.pane];
	}

	get scene(): Scene {
		return this.viewport.scenes[this.pane];
	}

	get running(): Attempt[] {
		return this.shown.filter(attempt => attempt.isRunning);
	}

	/** The chosen pane's maze as it was at the moment on screen, if that is in the past. */
	get pastMaze(): Maze | undefined {
		const frame = this.attempt && this.rewind.frameOf(this.attempt);
		return frame && unpackMaze(this.entry.garden, frame.packed);
	}

	show(attempts: Attempt[]): void {
		const {viewport} = this;
		this.shown = attempts;
		this.pane = 0;
		this.rewind = new Rewind(attempts);
		this.#sources = [];
		this.#worstPlace = 0;
		this.#pointedOut = undefined;
		viewport.setPanes(Math.max(1, attempts.length));
		for (const [index, scene] of viewport.scenes.entries()) {
			const attempt = attempts[index] as Attempt | undefined;
			if (attempt) attempt.readLatest(cells => scene.show(cells));
			else scene.show(this.entry.garden.cells);
			viewport.analysis.forget(scene);
		}
	}

	/** Sends a command to every run on screen, so that a race stays fair. */
	send(command: Command): void {
		for (const attempt of this.running) attempt.send(command);
	}

	shiftPace(levels: number): void {
		for (const attempt of this.running) attempt.shiftPace(levels);
	}

	/** Goes to the fault: the whole of it if it is a cycle, or else its first cell, since the pieces may lie anywhere. */
	goToFault(): void {
		const fault = this.attempt?.fault;
		if (fault)
			this.viewport.goTo(areaAround(this.entry.garden, fault.kind === 'cycle' ? fault.cells : fault.cells.slice(0, 1)));
	}

	/** Goes to the next of the places where the chosen maze loses most, and returns it. */
	goToWorst(): {area: Area; loss: number; rank: number} | undefined {
		const places = worstPlaces(this.scene.subject, MOST_WORST_PLACES);
		const index = this.#worstPlace++ % places.length;
		this.#pointedOut = places[index]?.area;
		if (!this.#pointedOut) return undefined;
		this.viewport.goTo(this.#pointedOut);
		return {...places[index], rank: index + 1};
	}

	/** Brings the scenes and the camera up to date, before a frame. Returns whether another frame should follow. */
	refresh(): boolean {
		const {viewport, rewind} = this;
		const {scenes, camera, follower, analysis, lens} = viewport;
		for (const [index, attempt] of this.shown.entries())
			this.#track(index, this.standIn ?? attempt, rewind.frameOf(attempt));
		const isAtWork = rewind.moment !== undefined || this.running.length > 0;
		follower.update(isAtWork ? [this.scene, ...scenes].find(scene => scene.action)?.action : undefined);
		const working = this.running.filter(attempt => !attempt.isPaused);
		const load = working.some(({pace}) => pace?.isFlatOut) ? 'busy' : working.length > 0 ? 'paced' : 'idle';
		for (const scene of scenes) scene.isBusy = load === 'busy';
		if (this.shown.length > 0) analysis.update({scenes, needs: lens.needs, visible: camera.visible, load});
		return scenes.map(scene => scene.settle()).includes(false) || follower.isMoving;
	}

	#track(index: number, attempt: Attempt, frame: Frame | undefined): void {
		const {camera, follower, scenes, lens} = this.viewport;
		const scene = scenes[index];
		const isLive = attempt.isRunning && !frame;
		const isSlow = attempt.isPaused || (attempt.pace?.stepsPerSecond ?? 0) <= FASTEST_MARKED_PACE;
		const focus = isLive && isSlow ? attempt.status.focus.filter(Boolean) : [];
		const pointedOut = this.pointer ? this.pointer.selection : lens.needs === 'losses' && this.#pointedOut;
		scene.focus = pointedOut ? [pointedOut, ...focus] : focus;
		scene.cursor = this.pointer?.cursor;
		if (focus.some(area => overlaps(area, camera.visible))) follower.seeWork();
		const source = frame ?? (isLive ? attempt.status : attempt.maze);
		if (source === this.#sources[index]) return;
		this.#sources[index] = source;
		const track = (cells: Uint8Array): void => {
			if (scene.track(cells, camera.visible)) follower.seeWork();
		};

		if (frame) track(unpackMaze(this.entry.garden, frame.packed).cells);
		else attempt.readLatest(track);
		scene.setFaults((!frame && attempt.fault?.cells) || []);
		if (!isLive && !frame) scene.lastChanged = undefined;
	}
}
