import type {Garden} from '../../garden/garden.js';
import {areaAround} from '../../solver/frame.js';
import type {Surface} from '../terminal/surface.js';
import type {Theme} from '../theme.js';
import {Camera} from './camera.js';
import {Shading} from './density.js';
import {paintHalfBlocks, paintLargeCells} from './paint-cells.js';
import {paintFrame} from './paint-frame.js';
import {paintOverview} from './paint-overview.js';
import {Scene} from './scene.js';

/** One garden on screen: the scene, the camera on it, and their painting. */
export class Viewport {
	readonly scene: Scene;
	readonly camera: Camera;
	readonly mapShading: Shading;
	isFollowing = false;
	readonly #shading: Shading;
	readonly #theme: Theme;

	constructor(garden: Garden, theme: Theme) {
		this.scene = new Scene(garden);
		this.camera = new Camera(garden, theme.hasBlocks);
		const levels = theme.hasBlocks ? theme.density.length : theme.symbols.shades.length;
		this.#shading = new Shading(this.scene, levels);
		this.mapShading = new Shading(this.scene, levels);
		this.#theme = theme;
	}

	/** Moves the camera by hand, which ends following. */
	pan(across: number, down: number): void {
		this.isFollowing = false;
		this.camera.pan(across, down);
	}

	/** Following shows nothing of a garden that is all on screen and shaded, so it zooms in. */
	toggleFollowing(): void {
		this.isFollowing = !this.isFollowing;
		while (this.isFollowing && this.camera.isOverview) this.camera.zoomBy(1);
	}

	/** Moves to the fault: the whole of it if it is a cycle, or else its first cell, since the pieces may lie anywhere. */
	showFault(isCycle: boolean): void {
		const {garden, faults} = this.scene;
		if (faults.length > 0) this.camera.show(areaAround(garden, isCycle ? faults : faults.slice(0, 1)));
	}

	/** Paints the maze, in a frame that has no top. */
	paint(surface: Surface): void {
		const {scene, camera} = this;
		const inner = surface.within({x: 1, y: 0, width: surface.width - 2, height: surface.height - 1});
		if (inner.width === 0 || inner.height === 0) return;
		if (inner.width !== camera.width || inner.height !== camera.height) camera.resize(inner.width, inner.height);
		const action = this.isFollowing ? scene.action : undefined;
		if (action) camera.follow(action);
		const paint = camera.isOverview ? paintOverview : camera.zoom.rows === 2 ? paintHalfBlocks : paintLargeCells;
		paint(inner, scene, camera, this.#theme, this.#shading);
		paintFrame(surface, camera, this.#theme);
	}
}
