import type {Area} from '../../garden/garden.js';
import {type Camera, centerOf, type FractionalCellPosition} from './camera.js';

/** The camera does not move for this long after the solver last worked on the part of the garden that is in view. */
const AFTER_ACTIVITY_MS = 700;
const AFTER_MOVE_MS = 2000;
const GLIDE_MS = 450;
/** The camera glides over at most this many screens. It jumps any further, since the glide would be a blur. */
const LONGEST_GLIDE_SCREENS = 2;

/** Moves the camera to where the solver is working, with pauses so that the view stays readable. */
export class CameraFollower {
	isOn = true;
	readonly #camera: Camera;
	#activityAt = performance.now();
	#movedAt = Number.NEGATIVE_INFINITY;
	#glide?: {from: FractionalCellPosition; to: FractionalCellPosition};

	constructor(camera: Camera) {
		this.#camera = camera;
	}

	get isMoving(): boolean {
		return this.#glide !== undefined;
	}

	/** Turns following on or off. The first move after it is turned on is made without the usual pause. */
	setEnabled(isOn: boolean): void {
		this.isOn = isOn;
		this.#glide = undefined;
		this.#activityAt = Number.NEGATIVE_INFINITY;
		this.#movedAt = Number.NEGATIVE_INFINITY;
	}

	noteActivity(): void {
		this.#activityAt = performance.now();
	}

	/** Call this before each frame, with the area being worked on, if any. Without `mayGlide`, the camera jumps. */
	update(target: Area | undefined, mayGlide = true): void {
		const camera = this.#camera;
		const now = performance.now();
		const isDue = now - this.#activityAt > AFTER_ACTIVITY_MS && now - this.#movedAt > AFTER_MOVE_MS;
		if (this.isOn && target && !camera.showsAll && isDue) {
			const {visible} = camera;
			const [from, to] = [centerOf(visible), centerOf(target)];
			const isFar =
				Math.abs(to.row - from.row) > LONGEST_GLIDE_SCREENS * visible.rows ||
				Math.abs(to.column - from.column) > LONGEST_GLIDE_SCREENS * visible.columns;
			this.#glide = {from: isFar || !mayGlide ? to : from, to};
			this.#movedAt = now;
			this.#activityAt = now;
		}

		if (!this.#glide) return;
		const {from, to} = this.#glide;
		const time = Math.min(1, (now - this.#movedAt) / GLIDE_MS);
		const share = time * time * (3 - 2 * time);
		camera.lookAt({
			row: from.row + share * (to.row - from.row),
			column: from.column + share * (to.column - from.column),
		});
		if (time === 1) this.#glide = undefined;
	}
}
