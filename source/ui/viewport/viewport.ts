import type {Area, Garden} from '../../garden/garden.js';
import type {Lens} from '../../lenses/lens.js';
import type {Theme} from '../theme.js';
import {LensAnalysis} from './analysis.js';
import {Camera} from './camera.js';
import {CameraFollower} from './follower.js';
import {Scene} from './scene.js';

/** One garden on screen: a scene for each maze, and the one camera and lens that they are all seen through. */
export class Viewport {
	readonly garden: Garden;
	readonly camera: Camera;
	readonly follower: CameraFollower;
	readonly analysis: LensAnalysis;
	readonly theme: Theme;
	lens: Lens;
	scenes: Scene[];

	/** `onChange` is called when the analysis has something new to draw. */
	constructor(garden: Garden, theme: Theme, lens: Lens, onChange: () => void) {
		this.garden = garden;
		this.camera = new Camera(garden, theme.hasBlocks);
		this.follower = new CameraFollower(this.camera);
		this.analysis = new LensAnalysis(garden, onChange);
		this.theme = theme;
		this.lens = lens;
		this.scenes = [new Scene(garden)];
	}

	setPanes(count: number): void {
		this.scenes = Array.from({length: count}, (_, index) => this.scenes[index] ?? new Scene(this.garden));
	}

	/** Moves the camera for the user, and stops it from following the solver. */
	pan(across: number, down: number): void {
		if (this.camera.showsAll) return;
		this.follower.setEnabled(false);
		this.camera.pan(across, down);
	}

	/** Turns the following of the solver on or off. Turning it on also zooms in, so that changed cells can be seen. */
	toggleFollowing(): void {
		this.follower.setEnabled(!this.follower.isOn || this.camera.isOverview);
		if (this.follower.isOn) this.camera.zoomToDetail();
	}

	goTo(area: Area): void {
		this.follower.setEnabled(false);
		this.camera.show(area);
	}
}
