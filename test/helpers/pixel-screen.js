// @ts-nocheck: a script imports this file, and tests have no types.
import {convertIndexedToRgb, decode as decodePng} from 'fast-png';
import {decode as decodeSixel} from 'sixel';
import {Screen} from './screen.js';

/** Stands in the text for a character that a sixel picture covers. Whatever is written there takes the picture away. */
export const COVERED = '▩';
const [ESCAPE, END] = ['\u001b', '\u001b\\'];
const STRINGS = new RegExp(`${ESCAPE}(P[\\d;]*q|_G)([^${ESCAPE}]*)${ESCAPE}\\\\`, 'g');
const UNFINISHED = new RegExp(`${ESCAPE}(?:[P_][^${ESCAPE}]*${ESCAPE}?)?$`);
/** The number by which the emulator is told of a picture, once it has come to that place in the output. */
const MARK = 7777;
const XTERM_LARGEST = 1000;
const USUAL_NAMES = {kitty: 'kitty(0.26.5)', sixel: 'foot(1.21.0)'};

/**
 * A screen that has pictures. They are decoded by the packages `sixel` and `fast-png`. `pixels` says how it behaves:
 * its `protocol` (or `both`), its `name` and `model`, its `font`, its `background`, and how many `colors` it has. `tells`
 * names the answers that it gives about the font's size, and `scale` is its pixels to a point. With `overlaysSixels` it
 * treats a sixel as Konsole does: it pads the height, erases one column too many, and keeps the picture until that is
 * covered or deleted.
 */
export class PixelScreen extends Screen {
	/** How many pictures have come. */
	count = 0;
	/** Every id that a kitty picture has had, and the most of those pictures that were on screen at once. */
	ids = new Set();
	mostPlacements = 0;
	/** Whether a sixel has come so low that a real terminal would have scrolled. */
	hasScrolled = false;
	#pending = '';
	#actions = [];
	#sixels = new Map();
	#placements = new Map();
	#chunks = [];

	constructor(args, settings) {
		super(args, settings);
		const usual = {font: {width: 8, height: 17}, tells: ['character'], scale: 1, colors: 256, model: '1;10;0'};
		const name = USUAL_NAMES[settings.pixels.protocol];
		Object.assign(this, usual, {name, background: '1414/1616/1b1b'}, settings.pixels);
		const {parser} = this.terminal;
		const answer = (name, reply) =>
			parser.registerCsiHandler(name, numbers => {
				const text = reply(...numbers);
				if (text) this.reply(`${ESCAPE}[${text}`);
				return true;
			});
		// The emulator only passes on the questions about its window that it has been allowed.
		this.terminal.options.windowOptions = {getCellSizePixels: true, getWinSizePixels: true};
		answer({final: 'c'}, () => (this.#has('sixel') ? '?62;4c' : '?62c'));
		answer({prefix: '>', final: 'c'}, () => `>${this.model}c`);
		answer({prefix: '>', final: 'q'}, () => void (this.name && this.reply(`${ESCAPE}P>|${this.name}${END}`)));
		answer({final: 't'}, question => {
			const sizes = {character: [this.font.width, this.font.height], window: this.#window};
			const [kind, code] = {16: ['character', 6], 14: ['window', 4]}[question] ?? [];
			const inPoints = side => Math.round(side / this.scale);
			return this.tells.includes(kind) && `${code};${sizes[kind].map(inPoints).reverse().join(';')}t`;
		});
		answer({prefix: '?', final: 'S'}, question => {
			if (question === 1) return `?1;0;${this.colors}S`;
			const most = this.tells.includes('sixelArea') ? Number.POSITIVE_INFINITY : XTERM_LARGEST;
			const isTold = this.tells.includes('sixelArea') || this.tells.includes('largest');
			return isTold && `?2;0;${this.#window.map(side => Math.min(side, most)).join(';')}S`;
		});
		parser.registerOscHandler(11, () => {
			if (this.background) this.reply(`${ESCAPE}]11;rgb:${this.background}${END}`);
			return true;
		});
		parser.registerOscHandler(1337, () => {
			const points = [this.font.height, this.font.width].map(side => (side / this.scale).toFixed(1));
			if (this.tells.includes('points'))
				this.reply(`${ESCAPE}]1337;ReportCellSize=${points.join(';')};${this.scale}${END}`);
			return true;
		});
		parser.registerOscHandler(MARK, () => {
			this.#actions.shift()();
			return true;
		});
	}

	/** With `otherPanes`, the window is larger than this screen by so many pixels a side. */
	get #window() {
		const own = [this.terminal.cols * this.font.width, this.terminal.rows * this.font.height];
		return own.map(side => side + (this.otherPanes ?? 0));
	}

	#has(protocol) {
		return [protocol, 'both'].includes(this.protocol);
	}

	take(data) {
		const text = this.#pending + data;
		const end = text.search(UNFINISHED);
		this.#pending = end < 0 ? '' : text.slice(end);
		super.take(
			text.slice(0, end < 0 ? undefined : end).replace(STRINGS, (_, start, body) => {
				if (start === '_G') return this.#has('kitty') ? this.#later(() => this.#obey(body)) : '';
				return this.#has('sixel') ? this.#sixel(body) : '';
			}),
		);
	}

	/** The pictures that were sent with the kitty protocol and are still there. */
	get placements() {
		return [...this.#placements.values()];
	}

	/** The picture that shows at a character, if any does. */
	pictureAt(x, y) {
		if (this.cellAt(x, y).getChars() === COVERED) return this.#sixels.get(`${x} ${y}`);
		return this.placements.findLast(
			({left, top, columns, rows}) => x >= left && x < left + columns && y >= top && y < top + rows,
		);
	}

	/** Every picture that shows somewhere, and every kitty picture that has not been deleted. */
	get pictures() {
		return [...new Set([...this.covered.map(([x, y]) => this.pictureAt(x, y)), ...this.placements])];
	}

	/** The characters that show a picture, as [x, y]. */
	get covered() {
		const {cols, rows} = this.terminal;
		const all = Array.from({length: cols * rows}, (_, at) => [at % cols, Math.floor(at / cols)]);
		return all.filter(([x, y]) => this.pictureAt(x, y));
	}

	/** The red, green and blue of a pixel of the screen, if a picture is there. */
	colorAt(x, y) {
		const {width, height} = this.font;
		const picture = this.pictureAt(Math.floor(x / width), Math.floor(y / height));
		return picture?.colorAt(x - Math.floor(picture.left * width), y - Math.floor(picture.top * height));
	}

	#later(action) {
		this.#actions.push(action);
		return `${ESCAPE}]${MARK};${END}`;
	}

	#place(columns, rows, [width, height], read) {
		const {cursorX: left, cursorY: top} = this.terminal.buffer.active;
		let image;
		this.count++;
		const colorAt = (x, y) => {
			image ??= read();
			const at = (y * width + x) * image.channels;
			return [...image.data.subarray(at, at + 3)];
		};

		return {left, top, columns, rows, width, height, colorAt};
	}

	#sixel(body) {
		const [head, ...sides] = /^"1;1;(\d+);(\d+)/.exec(body);
		const [width, told] = sides.map(Number);
		const height = this.overlaysSixels ? 6 * Math.ceil(told / 6) : told;
		const [columns, rows] = [Math.ceil(width / this.font.width), Math.ceil(height / this.font.height)];
		if (body === head) return `${'\n'.repeat(rows - 1)}${ESCAPE}[${columns}C`;
		const read = () => ({data: decodeSixel(body, {paletteLimit: this.colors}).data8, channels: 4});
		const mark = this.#later(() => {
			const picture = this.#place(columns, rows, [width, height], read);
			this.hasScrolled ||= picture.top + rows >= this.terminal.rows;
			if (this.overlaysSixels) this.#placements.set(`${picture.left} ${picture.top}`, picture);
			for (let at = 0; at < columns * rows; at++)
				this.#sixels.set(`${picture.left + (at % columns)} ${picture.top + Math.floor(at / columns)}`, picture);
		});
		const line = row =>
			`${ESCAPE}8${`${ESCAPE}[B`.repeat(row)}${COVERED.repeat(columns)}${this.overlaysSixels ? ' ' : ''}`;
		return `${mark}${ESCAPE}7${Array.from({length: rows}, (_, row) => line(row)).join('')}`;
	}

	/** Nothing but a command takes a picture away, as in the terminals that keep theirs through a clearing. */
	#obey(body) {
		const [text, payload = ''] = body.split(';');
		this.#chunks.push({...Object.fromEntries(text.split(',').map(pair => pair.split('='))), payload});
		if (this.#chunks.at(-1).m === '1') return;
		const chunks = this.#chunks.splice(0);
		const {a: action, i: id, c, r, x, y} = chunks[0];
		if (action === 'q') this.reply(`${ESCAPE}_Gi=${id};OK${END}`);
		if (action === 'd') this.#placements.delete(id ?? `${x} ${y}`);
		if (action !== 'T') return;
		const png = Buffer.from(chunks.map(chunk => chunk.payload).join(''), 'base64');
		const read = () => ({data: convertIndexedToRgb(decodePng(png, {checkCrc: true})), channels: 3});
		const size = [png.readUInt32BE(16), png.readUInt32BE(20)];
		// As xterm.js does, it stretches a picture to whole pixels, and then counts every character that those touch.
		const touched = (count, pixels, side) => Math.ceil((count ? Math.round(count * side) : pixels) / side);
		const [columns, rows] = [touched(c, size[0], this.font.width), touched(r, size[1], this.font.height)];
		this.#placements.set(id, this.#place(columns, rows, size, read));
		this.ids.add(id);
		this.mostPlacements = Math.max(this.mostPlacements, this.#placements.size);
	}
}
