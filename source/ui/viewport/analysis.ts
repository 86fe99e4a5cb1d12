import {pauseAfter} from '../../basics/throttle.js';
import type {Area, Garden} from '../../garden/garden.js';
import type {Lens} from '../../lenses/lens.js';
import {lossBandsOf} from '../../lenses/loss-meter.js';
import {SubtreeWeigher} from '../../lenses/weights.js';
import type {LensJob} from '../../run/workers/lens.js';
import {Thread} from '../../run/workers/spawn.js';
import type {Scene} from './scene.js';

/** A garden of up to this many cells is weighed on the main thread, since that takes a fraction of a frame. */
const QUICKLY_WEIGHED_CELLS = 20_000;
/** The analysis thread's share of a core: `busy` during a flat-out run, `paced` during a slower one, else `idle`. */
const DUTY = {busy: 0.025, paced: 0.5, idle: 1};
/** The longest pause before a scene's weights are recomputed. It is limited as a new maze is not drawn until then. */
const LONGEST_WEIGHING_PAUSE_MS = 2000;
const WEIGHTS = -1;

/** One job for the thread: a scene's losses in the group of rows numbered `band`, or its weights if that is -1. */
type Part = {scene: Scene; band: number; version: number; doneAt: number};

export type AnalysisRequest = {scenes: Scene[]; needs: Lens['needs']; visible: Area; load: keyof typeof DUTY};

/**
 * Keeps the weights and losses of scenes up to date, off the drawing path, and visible parts first. A scene receives
 * each maze together with that maze's weights, so that the two always match.
 */
export class LensAnalysis {
	error?: string;
	readonly #garden: Garden;
	readonly #bands: Area[];
	readonly #onChange: () => void;
	readonly #parts = new WeakMap<Scene, Part[]>();
	readonly #weigher = new SubtreeWeigher();
	/** The thread's copy of the maze, which does not change during a job. */
	readonly #cells: Uint8Array;
	/** The grades of the maze that was weighed last. */
	readonly #grades: Uint8Array;
	#request?: AnalysisRequest;
	#thread?: Thread<number>;
	#isWorking = false;
	#lastJob = {doneAt: 0, spentMs: 0};
	#timer?: NodeJS.Timeout;

	constructor(garden: Garden, onChange: () => void) {
		this.#garden = garden;
		this.#bands = lossBandsOf(garden);
		this.#onChange = onChange;
		this.#cells = new Uint8Array(new SharedArrayBuffer(garden.cells.length));
		this.#grades = new Uint8Array(new SharedArrayBuffer(garden.cells.length));
	}

	/** The share of a scene's losses that has been worked out at least once. */
	lossProgress(scene: Scene): number {
		if (this.#request?.needs !== 'losses') return 1;
		return this.#partsOf(scene).filter(part => part.band !== WEIGHTS && part.doneAt > 0).length / this.#bands.length;
	}

	/** Call this when a scene shows another maze, so that the old maze's analysis is not drawn on the new one. */
	forget(scene: Scene): void {
		this.#parts.delete(scene);
		if (this.#request?.needs === 'losses') scene.analyzed.losses.fill(0);
	}

	update(request: AnalysisRequest): void {
		this.#request = request;
		for (const scene of request.needs === 'weights' ? [] : request.scenes) {
			if (scene.drawnVersion === scene.version) continue;
			scene.present(scene.latest, scene.version);
			// `present` has just cleared the scene's weights. This lets them be recomputed without the usual pause.
			this.#partsOf(scene)[0].doneAt = 0;
		}

		this.#next();
	}

	close(): void {
		this.#request = undefined;
		clearTimeout(this.#timer);
		void this.#thread?.end();
	}

	#partsOf(scene: Scene): Part[] {
		const parts =
			this.#parts.get(scene) ?? [WEIGHTS, ...this.#bands.keys()].map(band => ({scene, band, version: -1, doneAt: 0}));
		this.#parts.set(scene, parts);
		return parts;
	}

	#isOnScreen({band}: Part, {row, rows}: Area): boolean {
		return (
			band === WEIGHTS || (this.#bands[band].row < row + rows && this.#bands[band].row + this.#bands[band].rows > row)
		);
	}

	#next(): void {
		if (!this.#request?.needs) return;
		const {scenes, needs, visible} = this.#request;
		const stale = scenes
			.flatMap(scene => this.#partsOf(scene))
			.filter(part => (part.band === WEIGHTS) === (needs === 'weights') && part.version !== part.scene.version);
		if (needs === 'weights' && (this.#garden.cells.length <= QUICKLY_WEIGHED_CELLS || this.error)) {
			for (const part of stale) this.#weighHere(part);
		} else if (!this.#isWorking && !this.error && stale.length > 0) {
			const now = performance.now();
			const urgency = (part: Part): number =>
				(part.doneAt === 0 ? 1e9 : now - part.doneAt) * (this.#isOnScreen(part, visible) ? 8 : 1);
			const [part] = stale.sort((a, b) => urgency(b) - urgency(a));
			const mayPause =
				(part.doneAt > 0 && this.#request.load !== 'idle') ||
				(this.#request.load === 'busy' && !this.#isOnScreen(part, visible));
			const longestMs = needs === 'weights' ? LONGEST_WEIGHING_PAUSE_MS / scenes.length : Number.POSITIVE_INFINITY;
			const pauseMs = pauseAfter(this.#lastJob.spentMs, {duty: DUTY[this.#request.load], longestMs});
			const waitMs = this.#lastJob.doneAt + pauseMs - now;
			clearTimeout(this.#timer);
			if (mayPause && waitMs > 0) this.#timer = setTimeout(() => this.#next(), waitMs + 1);
			else this.#send(part);
		}
	}

	#weighHere(part: Part): void {
		const {scene} = part;
		this.#weigher.grade(scene.latest, this.#garden.stride, this.#grades);
		part.version = scene.version;
		scene.present(scene.latest, scene.version, this.#grades);
	}

	#send(part: Part): void {
		const {scene, band} = part;
		const cells = this.#cells;
		const job: LensJob =
			band === WEIGHTS ? {cells, grades: this.#grades} : {cells, losses: scene.analyzed.losses, band};
		cells.set(scene.latest);
		part.version = scene.version;
		this.#isWorking = true;
		this.#thread ??= new Thread('lens', this.#garden);
		this.#thread.listener = {onMessage: spentMs => this.#finish(part, spentMs), onDeath: cause => this.#fail(cause)};
		this.#thread.post(job);
	}

	#finish(part: Part, spentMs: number): void {
		const {scene, band, version} = part;
		this.#isWorking = false;
		part.doneAt = performance.now();
		this.#lastJob = {doneAt: part.doneAt, spentMs};
		// New weights are dropped if the scene has drawn a later maze meanwhile, under another lens or for another run.
		if (band !== WEIGHTS) scene.invalidate();
		else if (version >= scene.drawnVersion) scene.present(this.#cells, version, this.#grades);
		this.#onChange();
		this.#next();
	}

	#fail(cause: string): void {
		this.error = `the lens's thread died: ${cause}`;
		// The dead thread's job was recorded as done when it was sent. Dropping the records makes it due again.
		for (const scene of this.#request?.scenes ?? []) this.#parts.delete(scene);
		this.#onChange();
	}
}
