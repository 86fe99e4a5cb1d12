import {type Area, overlaps} from '../../../garden/garden.js';
import {Maze} from '../../../garden/maze.js';
import {unpackMaze} from '../../../garden/packed.js';
import type {ReadMaze} from '../../../garden/parse-maze.js';
import type {RunCommand} from '../../../run/run.js';
import {areaAround} from '../../../solver/frame.js';
import type {Viewport} from '../../viewport/viewport.js';
import type {Entry} from '../../work/entry.js';
import type {RunWork} from '../../work/run-work.js';
import {type Judged, runsAmong, type Work} from '../../work/work.js';
import type {Place} from '../edit/editor.js';
import {Rewind} from './rewind.js';

const MOST_WORST_PLACES = 50;
/** Any faster, a window is somewhere else at every frame, and its mark would only flicker. */
const FASTEST_MARKED_PACE = 80;

/** What the editor draws over its maze, and a run that it draws in place of it. */
export type Marks = {cursor: Place; selection?: Area; refill?: RunWork};

/** Which of a garden's works stand side by side on screen, and at what moment. */
export class View {
	readonly entry: Entry;
	readonly viewport: Viewport;
	shown: Work[] = [];
	/** The pane that the keys mean. */
	pane = 0;
	rewind = new Rewind([]);
	/** What each scene was last brought up to date with: a frame, a run's status, or a maze that stands still. */
	#sources: unknown[] = [];
	#worstPlace = 0;
	#pointedOut?: Area;

	constructor(entry: Entry, viewport: Viewport) {
		this.entry = entry;
		this.viewport = viewport;
	}

	get chosen(): Work | undefined {
		return this.shown[this.pane];
	}

	/** The chosen pane at the moment on screen. */
	get sight(): Judged | undefined {
		return this.chosen && this.sightOf(this.chosen);
	}

	/** The chosen pane's maze at the moment on screen. With nothing shown, it is all bushes. */
	get chosenMaze(): ReadMaze {
		const {chosen, entry} = this;
		const frame = chosen && this.rewind.frameOf(chosen);
		const maze = frame ? unpackMaze(entry.garden, frame.packed) : (chosen?.maze ?? new Maze(entry.garden));
		return {maze, fault: this.sight?.fault};
	}

	get running(): RunWork[] {
		return runsAmong(this.shown).filter(run => run.isRunning);
	}

	/** How some work stands at the moment on screen. All the figures are read from this. */
	sightOf(work: Work): Judged {
		const frame = this.rewind.frameOf(work);
		if (!frame || work.kind !== 'run') return work;
		const fault = work.faultAt(frame);
		// The best maze is kept at every step, so one with more leaves has been refused, as for a rock that it moved.
		const flaw = work.flaw ?? (!fault && frame.leaves > work.leaves ? 'it did not count as an answer' : undefined);
		return {hasMaze: true, leaves: fault ? 0 : frame.leaves, fault, flaw};
	}

	show(works: Work[]): void {
		const {viewport} = this;
		this.shown = works;
		this.pane = 0;
		this.rewind = new Rewind(runsAmong(works));
		this.#sources = [];
		this.#worstPlace = 0;
		this.#pointedOut = undefined;
		viewport.setPanes(Math.max(1, works.length));
		for (const [index, scene] of viewport.scenes.entries()) {
			const work = works.at(index);
			if (work?.kind === 'run' && work.isRunning) work.readLatest(cells => scene.show(cells));
			else scene.show((work?.maze ?? this.entry.garden).cells);
			viewport.analysis.forget(scene);
		}
	}

	/** Sends a command to every run on screen, so that a race stays fair. */
	send(command: RunCommand): void {
		for (const run of this.running) run.send(command);
	}

	/** Goes to what is wrong with some work, and tells it. Of a cycle it shows the whole, but pieces may lie anywhere. */
	explain(work: Work): string {
		const {fault, flaw} = this.sightOf(work);
		this.pane = Math.max(0, this.shown.indexOf(work));
		if (!fault) return `The judge would refuse ${work.name} as it is written: ${flaw}. Press s to save it clean.`;
		this.viewport.goTo(areaAround(this.entry.garden, fault.kind === 'cycle' ? fault.cells : fault.cells.slice(0, 1)));
		return `Invalid: ${fault.reason}${flaw ? `. The judge would refuse its form too: ${flaw}` : ''}`;
	}

	/** Goes to the next of the places where the chosen maze loses most, and returns it. */
	goToWorst(): {area: Area; loss: number; rank: number} | undefined {
		const {lens, scenes} = this.viewport;
		const places = lens.worstPlaces?.(scenes[this.pane].subject, MOST_WORST_PLACES) ?? [];
		const index = this.#worstPlace++ % places.length;
		this.#pointedOut = places[index]?.area;
		if (!this.#pointedOut) return undefined;
		this.viewport.goTo(this.#pointedOut);
		return {...places[index], rank: index + 1};
	}

	/** Brings the scenes and the camera up to date, before a frame. Returns whether another frame should follow. */
	refresh(marks?: Marks): boolean {
		const {scenes, camera, follower, analysis, lens} = this.viewport;
		for (const [index, work] of this.shown.entries()) this.#track(index, marks?.refill ?? work, marks);
		const isAtWork = this.rewind.moment !== undefined || this.running.length > 0;
		const working = this.running.filter(run => !run.isPaused);
		const load = working.some(({pace}) => pace.isFlatOut) ? 'busy' : working.length > 0 ? 'paced' : 'idle';
		const action = isAtWork ? [scenes[this.pane], ...scenes].find(scene => scene.action)?.action : undefined;
		// A glide is a dozen whole pictures, which a solver that needs every core would pay for.
		follower.update(action, !(camera.character && load === 'busy'));
		for (const scene of scenes) scene.isBusy = load === 'busy';
		if (this.shown.length > 0) analysis.update({scenes, needs: lens.needs, visible: camera.visible, load});
		return scenes.map(scene => scene.settle()).includes(false) || follower.isMoving;
	}

	#track(index: number, work: Work, marks?: Marks): void {
		const {camera, follower, scenes, lens} = this.viewport;
		const scene = scenes[index];
		const frame = this.rewind.frameOf(work);
		const live = work.kind === 'run' && work.isRunning && !frame ? work : undefined;
		const isSlow = live && (live.isPaused || live.pace.stepsPerSecond <= FASTEST_MARKED_PACE);
		const focus = isSlow ? live.status.focus.filter(Boolean) : [];
		const pointedOut = marks ? marks.selection : lens.worstPlaces && this.#pointedOut;
		scene.focus = pointedOut ? [pointedOut, ...focus] : focus;
		scene.cursor = marks?.cursor;
		if (focus.some(area => overlaps(area, camera.visible))) follower.seeWork();
		const source = frame ?? live?.status ?? work.maze;
		if (source === this.#sources[index]) return;
		this.#sources[index] = source;
		const track = (cells: Uint8Array): void => {
			if (scene.track(cells, camera.visible)) follower.seeWork();
		};

		if (live) live.readLatest(track);
		else track((frame ? unpackMaze(this.entry.garden, frame.packed) : work.maze).cells);
		scene.setFaults(this.sightOf(work).fault?.cells ?? []);
		if (!live && !frame) scene.lastChanged = undefined;
	}
}
