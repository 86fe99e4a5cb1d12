// Draws what an emulated terminal shows, for the readme's pictures of the app.
import {createRequire} from 'node:module';
import {Resvg} from '@resvg/resvg-js';
import type {Terminal} from '@xterm/headless';

/** It has four bytes to a pixel. */
export type Picture = {width: number; height: number; pixels: Uint8Array};

/** What a terminal shows at one moment. It is quick to take, and slow to draw. */
export type Snapshot = {svg: string; pictures: Placed[]};

/** A picture on a terminal. Its place is in characters. */
type Placed = {left: number; top: number; columns: number; rows: number; colorAt(x: number, y: number): number[]};

export const FONT = {width: 9, height: 18};
const [WIDTH, HEIGHT, MARGIN] = [FONT.width, FONT.height, 10];
const FONTS = ['DejaVuSansMono', 'DejaVuSansMono-Bold', 'DejaVuSans'].map(name =>
	createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
);
const BASIC =
	'000000 cd3131 0dbc79 c9a410 2472c8 bc3fbc 11a8cd e5e5e5 666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff'.split(
		' ',
	);
/** Terminals draw block glyphs to fill their cell, which fonts do not. Each is some [x, y, width, height] in eighths. */
const BLOCKS: Record<string, number[][]> = {
	'▀': [[0, 0, 8, 4]],
	'▟': [
		[4, 0, 4, 4],
		[0, 4, 8, 4],
	],
	'▙': [
		[0, 0, 4, 4],
		[0, 4, 8, 4],
	],
	'▜': [
		[0, 0, 8, 4],
		[4, 4, 4, 4],
	],
	'▛': [
		[0, 0, 8, 4],
		[0, 4, 4, 4],
	],
	...Object.fromEntries([...'▁▂▃▄▅▆▇█'].map((glyph, index) => [glyph, [[0, 7 - index, 8, index + 1]]])),
};

function colorOf(index: number): string {
	if (index < 16) return `#${BASIC[index]}`;
	const level = (value: number): number => (value === 0 ? 0 : 55 + 40 * value);
	const channels =
		index >= 232
			? new Array(3).fill(8 + 10 * (index - 232))
			: [36, 6, 1].map(place => level(Math.floor((index - 16) / place) % 6));
	return `rgb(${channels})`;
}

const hexOf = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;

export function snapshotOf({terminal, placements = []}: {terminal: Terminal; placements?: Placed[]}): Snapshot {
	return {svg: svgOf(terminal), pictures: placements};
}

function svgOf(terminal: Terminal): string {
	const [paper, ink] = ['#14161b', '#d8dee6'];
	const {cols, rows} = terminal;
	const rectangle = (x: number, y: number, width: number, height: number, fill: string): string =>
		`<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" shape-rendering="crispEdges"/>`;
	const [width, height] = [cols * WIDTH + 2 * MARGIN, rows * HEIGHT + 2 * MARGIN];
	const grounds = [rectangle(0, 0, width, height, paper)];
	const glyphs: string[] = [];
	for (let at = 0; at < cols * rows; at++) {
		const cell = terminal.buffer.active.getLine(Math.floor(at / cols))?.getCell(at % cols);
		if (!cell) continue;
		const [x, y] = [MARGIN + (at % cols) * WIDTH, MARGIN + Math.floor(at / cols) * HEIGHT];
		const colors = [
			cell.isFgDefault() ? ink : (cell.isFgRGB() ? hexOf : colorOf)(cell.getFgColor()),
			cell.isBgDefault() ? paper : (cell.isBgRGB() ? hexOf : colorOf)(cell.getBgColor()),
		];
		const [foreground, background] = cell.isInverse() ? colors.reverse() : colors;
		const glyph = cell.getChars();
		grounds.push(rectangle(x, y, WIDTH, HEIGHT, background));
		for (const [left, top, across, down] of BLOCKS[glyph] ?? []) {
			glyphs.push(
				rectangle(
					x + (left * WIDTH) / 8,
					y + (top * HEIGHT) / 8,
					(across * WIDTH) / 8,
					(down * HEIGHT) / 8,
					foreground,
				),
			);
		}

		if (BLOCKS[glyph] || glyph.trim() === '') continue;
		const look = `fill="${foreground}" opacity="${cell.isDim() ? 0.6 : 1}" font-weight="${cell.isBold() ? 'bold' : 'normal'}"`;
		glyphs.push(`<text x="${x}" y="${y + 14}" ${look}>&#${glyph.codePointAt(0)};</text>`);
	}

	return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="DejaVu Sans Mono" font-size="15">${grounds.join('')}${glyphs.join('')}</svg>`;
}

export function drawSnapshot({svg, pictures}: Snapshot): Picture {
	const {width, height, pixels} = new Resvg(svg, {font: {fontFiles: FONTS, loadSystemFonts: false}}).render();
	for (const {left, top, columns, rows, colorAt} of pictures) {
		for (let y = 0; y < rows * HEIGHT; y++) {
			const start = (MARGIN + top * HEIGHT + y) * width + MARGIN + left * WIDTH;
			for (let x = 0; x < columns * WIDTH; x++) pixels.set(colorAt(x, y), 4 * (start + x));
		}
	}

	return {width, height, pixels};
}
