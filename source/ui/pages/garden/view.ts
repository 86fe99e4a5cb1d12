import {type Area, overlaps} from '../../../garden/garden.js';
import {Maze} from '../../../garden/maze.js';
import {unpackMaze} from '../../../garden/packed.js';
import type {ParsedMaze} from '../../../garden/parse-maze.js';
import type {RunControlMessage} from '../../../run/run.js';
import {areaAround} from '../../../solver/oriented-area.js';
import {type Candidate, runsAmong, type ScorableMaze} from '../../model/candidate.js';
import type {OpenGarden} from '../../model/open-garden.js';
import type {RunCandidate} from '../../model/run-candidate.js';
import type {Viewport} from '../../viewport/viewport.js';
import type {CellPosition} from '../edit/editor.js';
import {Rewind} from './rewind.js';

const MOST_WORST_PLACES = 50;
/** Above this many steps a second, a solver's window moves at every frame, so its highlight would only flicker. */
const FASTEST_MARKED_PACE = 80;

/** The cursor and selection to draw over the edited maze, and any refill to draw in place of that maze. */
export type EditorMarkers = {cursor: CellPosition; selection?: Area; refill?: RunCandidate};

/** Which of a garden's candidates are on screen, and at what moment. */
export class GardenView {
	readonly openGarden: OpenGarden;
	readonly viewport: Viewport;
	shown: Candidate[] = [];
	/** The index of the chosen pane, which keys act on. */
	pane = 0;
	rewind = new Rewind([]);
	/** What each scene was last updated from, to detect changes: a frame, a run's status or a static maze. */
	#sources: unknown[] = [];
	#worstPlace = 0;
	#highlighted?: Area;

	constructor(openGarden: OpenGarden, viewport: Viewport) {
		this.openGarden = openGarden;
		this.viewport = viewport;
	}

	get chosen(): Candidate | undefined {
		return this.shown[this.pane];
	}

	get snapshot(): ScorableMaze | undefined {
		return this.chosen && this.snapshotOf(this.chosen);
	}

	/** The chosen pane's maze at the moment on screen. With nothing shown, it is all bushes. */
	get chosenMaze(): ParsedMaze {
		const {chosen, openGarden} = this;
		const frame = chosen && this.rewind.frameOf(chosen);
		const maze = frame ? unpackMaze(openGarden.garden, frame.packed) : (chosen?.maze ?? new Maze(openGarden.garden));
		return {maze, treeError: this.snapshot?.treeError};
	}

	get running(): RunCandidate[] {
		return runsAmong(this.shown).filter(run => run.isRunning);
	}

	/** A candidate's leaves and errors at the moment on screen. All the figures shown come from here. */
	snapshotOf(candidate: Candidate): ScorableMaze {
		const frame = this.rewind.frameOf(candidate);
		if (!frame || candidate.kind !== 'run') return candidate;
		const treeError = candidate.treeErrorAt(frame);
		// The run keeps the best of all its acceptable steps. So a frame with more leaves than that must have been refused,
		// e.g. for moving a rock.
		const formatError =
			candidate.formatError ??
			(!treeError && frame.leaves > candidate.leaves ? 'it did not count as an answer' : undefined);
		return {hasMaze: true, leaves: treeError ? 0 : frame.leaves, treeError, formatError};
	}

	show(candidates: Candidate[]): void {
		const {viewport} = this;
		this.shown = candidates;
		this.pane = 0;
		this.rewind = new Rewind(runsAmong(candidates));
		this.#sources = [];
		this.#worstPlace = 0;
		this.#highlighted = undefined;
		viewport.setPanes(Math.max(1, candidates.length));
		for (const [index, scene] of viewport.scenes.entries()) {
			const candidate = candidates.at(index);
			if (candidate?.kind === 'run' && candidate.isRunning) candidate.readLatest(cells => scene.show(cells));
			else scene.show((candidate?.maze ?? this.openGarden.garden).cells);
			viewport.analysis.forget(scene);
		}
	}

	/** Sends a command to every run on screen, so that a race stays fair. */
	send(command: RunControlMessage): void {
		for (const run of this.running) run.send(command);
	}

	/** Moves the camera to a candidate's tree error, if any, and returns a description of what is wrong. */
	explain(candidate: Candidate): string {
		const {treeError, formatError} = this.snapshotOf(candidate);
		this.pane = Math.max(0, this.shown.indexOf(candidate));
		if (!treeError)
			return `The judge would refuse ${candidate.name} as it is written: ${formatError}. Press s to save it clean.`;
		this.viewport.goTo(
			areaAround(this.openGarden.garden, treeError.kind === 'cycle' ? treeError.cells : treeError.cells.slice(0, 1)),
		);
		return `Invalid: ${treeError.reason}${formatError ? `. The judge would refuse its form too: ${formatError}` : ''}`;
	}

	/** Goes to the next of the places where the chosen maze loses most, and returns it. */
	goToWorst(): {area: Area; loss: number; rank: number} | undefined {
		const {lens, scenes} = this.viewport;
		const places = lens.worstPlaces?.(scenes[this.pane].analyzed, MOST_WORST_PLACES) ?? [];
		const index = this.#worstPlace++ % places.length;
		this.#highlighted = places[index]?.area;
		if (!this.#highlighted) return undefined;
		this.viewport.goTo(this.#highlighted);
		return {...places[index], rank: index + 1};
	}

	/** Brings the scenes and the camera up to date, before a frame. Returns whether another frame should follow. */
	refresh(marks?: EditorMarkers): boolean {
		const {scenes, camera, follower, analysis, lens} = this.viewport;
		for (const [index, candidate] of this.shown.entries()) this.#track(index, marks?.refill ?? candidate, marks);
		const isActive = this.rewind.moment !== undefined || this.running.length > 0;
		const working = this.running.filter(run => !run.isPaused);
		const load = working.some(({pace}) => pace.isFlatOut) ? 'busy' : working.length > 0 ? 'paced' : 'idle';
		const activeArea = isActive
			? [scenes[this.pane], ...scenes].find(scene => scene.activeArea)?.activeArea
			: undefined;
		// A smooth pan redraws the picture a dozen times, which would slow a solver that needs every core.
		follower.update(activeArea, !(camera.character && load === 'busy'));
		for (const scene of scenes) scene.isBusy = load === 'busy';
		if (this.shown.length > 0) analysis.update({scenes, needs: lens.needs, visible: camera.visible, load});
		return scenes.map(scene => scene.expireMarks()).includes(false) || follower.isMoving;
	}

	#track(index: number, candidate: Candidate, marks?: EditorMarkers): void {
		const {camera, follower, scenes, lens} = this.viewport;
		const scene = scenes[index];
		const frame = this.rewind.frameOf(candidate);
		const live = candidate.kind === 'run' && candidate.isRunning && !frame ? candidate : undefined;
		const isSlow = live && (live.isPaused || live.pace.stepsPerSecond <= FASTEST_MARKED_PACE);
		const focus = isSlow ? live.status.focus.filter(Boolean) : [];
		const highlighted = marks ? marks.selection : lens.worstPlaces && this.#highlighted;
		scene.focus = highlighted ? [highlighted, ...focus] : focus;
		scene.cursor = marks?.cursor;
		if (focus.some(area => overlaps(area, camera.visible))) follower.noteActivity();
		const source = frame ?? live?.status ?? candidate.maze;
		if (source === this.#sources[index]) return;
		this.#sources[index] = source;
		const track = (cells: Uint8Array): void => {
			if (scene.track(cells, camera.visible)) follower.noteActivity();
		};

		if (live) live.readLatest(track);
		else track((frame ? unpackMaze(this.openGarden.garden, frame.packed) : candidate.maze).cells);
		scene.setErrorCells(this.snapshotOf(candidate).treeError?.cells ?? []);
		if (!live && !frame) scene.lastChanged = undefined;
	}
}
