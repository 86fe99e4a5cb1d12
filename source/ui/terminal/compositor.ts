import type {Rectangle} from '../../basics/geometry.js';
import type {ImageLayer} from '../graphics/image-layer.js';
import {CSI, difference, readLine} from './ansi.js';
import type {Color} from './colors.js';
import {frameSink} from './frame-sink.js';
import {ScreenBuffer, Surface} from './surface.js';
import type {Terminal} from './terminal.js';

/** The least time between frames: `high` after input, `normal` in a paced run, `low` in a flat-out run. */
const INTERVALS_MS = {high: 12, normal: 40, low: 170};

export type FramePriority = keyof typeof INTERVALS_MS;

/** A mouse press, or a drag that began with one, relative to a painter's top left corner. */
export type MouseAction = {type: 'press' | 'drag'; x: number; y: number};

/** Fills a rectangle that Ink has left blank. `point` handles the mouse in that rectangle. */
export type Painter = {
	locate(): Rectangle | undefined;
	paint(surface: Surface): void;
	point?(mouse: MouseAction): void;
};

/**
 * Joins Ink's frames with the painters' cells and pictures, and sends the terminal the changes. A screen of coloured
 * cells costs Ink hundreds of milliseconds, so the maze never goes through it, and scrolling needs no render.
 */
export class Compositor {
	readonly inkStream: NodeJS.WriteStream;
	readonly painters = new Set<Painter>();
	faint?: Color;
	readonly #terminal: Terminal;
	readonly #imageLayer: ImageLayer;
	readonly #advance: () => FramePriority | undefined;
	#inkFrame = '';
	#inkLines: string[] = [];
	#inkBuffer = new ScreenBuffer(0, 0);
	#wanted = new ScreenBuffer(0, 0);
	#shown?: ScreenBuffer;
	#isFirst = true;
	#drawnAt = 0;
	#dueAt = Number.POSITIVE_INFINITY;
	#timer?: NodeJS.Timeout;

	/** `advance` updates the state before each frame, since painters only read. It returns the next frame's priority. */
	constructor(terminal: Terminal, imageLayer: ImageLayer, advance: () => FramePriority | undefined) {
		this.#terminal = terminal;
		this.#imageLayer = imageLayer;
		this.#advance = advance;
		this.inkStream = frameSink(terminal, frame => {
			this.#inkFrame = frame;
			this.request('low');
		});
		terminal.on('ready', () => this.#schedule());
		terminal.on('focus', () => {
			imageLayer.resendAll();
			this.request('high');
		});
		terminal.releaseImages = () => imageLayer.releaseAll();
	}

	/** Schedules a frame. All requests that come before it is drawn share that one frame. */
	request(priority: FramePriority, notBefore = 0): void {
		const dueAt = Math.max(notBefore, this.#drawnAt + INTERVALS_MS[priority]);
		if (dueAt >= this.#dueAt) return;
		this.#dueAt = dueAt;
		this.#schedule();
	}

	/** The mouse handler of the painter at a screen position, if any. The handler takes screen positions too. */
	pointerAt(x: number, y: number): ((mouse: MouseAction) => void) | undefined {
		for (const painter of this.painters) {
			const place = painter.point && painter.locate();
			if (!place || x < place.x || y < place.y || x >= place.x + place.width || y >= place.y + place.height) continue;
			return mouse => painter.point?.({type: mouse.type, x: mouse.x - place.x, y: mouse.y - place.y});
		}

		return undefined;
	}

	/** Forgets what the terminal shows, so that the next frame draws everything. */
	redraw(): void {
		this.#shown = undefined;
		this.request('high');
	}

	close(): void {
		this.#dueAt = Number.NEGATIVE_INFINITY;
		this.#terminal.removeAllListeners('ready');
		clearTimeout(this.#timer);
	}

	#schedule(): void {
		clearTimeout(this.#timer);
		const waitMs = Math.max(0, this.#dueAt - performance.now());
		if (Number.isFinite(waitMs)) this.#timer = setTimeout(() => this.#draw(), waitMs);
	}

	#draw(): void {
		if (!this.#terminal.isReady) return;
		const {width, height} = this.#terminal;
		this.#dueAt = Number.POSITIVE_INFINITY;
		this.#drawnAt = performance.now();
		const next = this.#advance();
		if (next) this.request(next);
		if (this.#inkBuffer.width !== width || this.#inkBuffer.height !== height) {
			this.#inkBuffer = new ScreenBuffer(width, height);
			this.#inkLines = [];
			this.#shown = undefined;
		}

		const lines = this.#inkFrame.split('\n');
		for (let y = 0; y < height; y++) {
			if (lines[y] !== this.#inkLines[y]) readLine(lines[y] ?? '', this.#inkBuffer, y);
		}

		this.#inkLines = lines;
		const wanted = this.#shown ? this.#wanted : new ScreenBuffer(width, height);
		wanted.copyFrom(this.#inkBuffer);
		for (const painter of this.painters) {
			const place = painter.locate();
			if (place) painter.paint(new Surface(wanted, place));
		}

		if (this.faint !== undefined) wanted.replaceDim(this.faint);
		this.#send(wanted);
	}

	#send(wanted: ScreenBuffer): void {
		const imageLayer = this.#imageLayer;
		const shown = this.#shown ?? new ScreenBuffer(wanted.width, wanted.height);
		const clearing = this.#shown ? '' : `${imageLayer.releaseAll()}${CSI}2J`;
		// The first picture is slow to draw, and the first frame does not wait for it.
		const {output: pictures, onArrival} = imageLayer.update(this.#isFirst ? [] : wanted.pictures, shown);
		const output = clearing + pictures + difference(shown, wanted);
		[this.#shown, this.#wanted] = [wanted, shown];
		if (output !== '') this.#terminal.writeFrame(output, onArrival);
		this.request(this.#isFirst || pictures !== '' ? 'high' : 'normal', imageLayer.dueAt(wanted.pictures));
		// If this frame only cleared the screen, the next one is still treated as the first.
		this.#isFirst &&= output === clearing;
	}
}
