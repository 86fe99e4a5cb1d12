// Each terminal that we know, played with the answers that it gives.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {describe, expect, test} from 'vitest';
import {KNOWN_TERMINALS} from '../../source/ui/graphics/known-terminals.js';
import {folderWith} from '../helpers/folder.js';
import {ROOT} from '../helpers/paths.js';
import {FILES, isPaneCovered, paneOf, showsMaze, VIEW} from '../helpers/pixel-maze.js';
import {KEYS} from '../helpers/screen.js';

const tells = ['character', 'window'];
const font = (width, height) => ({width, height});
const konsole = {name: 'Konsole 25.04.2', protocol: 'both', tells, overlaysSixels: true};
const xtermJs = {name: 'xterm.js(6.1.0-beta.338)', protocol: 'both', tells};
const iTerm = {name: 'iTerm2 3.6.11', protocol: 'both', tells: ['window', 'points'], otherPanes: 560};

/** The row of the table, the value of --graphics, the protocol that the app should use, and how the terminal behaves. */
const WITH_PICTURES = [
	['kitty', 'auto', 'kitty', {name: 'kitty(0.26.5)', protocol: 'kitty', tells}],
	['Konsole', 'auto', 'kitty', konsole],
	['Konsole', 'sixel', 'sixel', konsole],
	[
		'foot before 1.17',
		'auto',
		'sixel',
		{name: 'foot(1.13.1)', protocol: 'sixel', tells: [...tells, 'sixelArea'], font: font(13, 30), scale: 2},
	],
	['foot', 'auto', 'sixel', {name: 'foot(1.21.0)', protocol: 'sixel', tells}],
	['xterm', 'auto', 'sixel', {name: 'XTerm(379)', protocol: 'sixel', tells: ['largest'], font: font(6, 13)}],
	['mlterm', 'auto', 'sixel', {name: '', model: '24;279;0', protocol: 'sixel', tells}],
	['xterm.js', 'auto', 'sixel', {name: '', model: '0;276;0', protocol: 'sixel', tells, font: font(8.43, 16)}],
	['xterm.js', 'auto', 'sixel', {...xtermJs, font: font(7.5, 15)}],
	['xterm.js', 'auto', 'sixel', {...xtermJs, font: font(8.8, 17.6)}],
	['xterm.js', 'kitty', 'kitty', {...xtermJs, font: font(8.8, 17.6)}],
	['xterm.js', 'kitty', 'kitty', {...xtermJs, font: font(8.43, 16)}],
	['Ghostty', 'auto', 'kitty', {name: 'ghostty 1.2.0', protocol: 'kitty', tells}],
	['WezTerm', 'auto', 'kitty', {name: 'WezTerm 20240203', protocol: 'both', tells}],
	['Windows Terminal', 'auto', 'sixel', {name: '', model: '0;10;1', protocol: 'sixel', tells, font: font(10, 20)}],
	['iTerm2', 'sixel', 'sixel', {...iTerm, font: font(7, 17)}],
	['iTerm2', 'kitty', 'kitty', {...iTerm, font: font(14, 34), scale: 2}],
	['any other', 'auto', 'sixel', {name: 'Other 1', protocol: 'both', tells}],
	['any other', 'kitty', 'kitty', {name: 'Other 1', protocol: 'kitty', tells}],
];
/** The row of the table, what `P` says, and how the terminal behaves. */
const WITH_CHARACTERS = [
	['iTerm2', 'iTerm2 3.6.11 keeps old pictures in memory. Start with --graphics sixel', iTerm],
	[
		'Warp',
		'Warp(v0.2026) keeps old pictures in memory. Start with --graphics kitty',
		{name: 'Warp(v0.2026)', protocol: 'kitty'},
	],
	['xterm.js', 'takes much memory for kitty pictures', {...xtermJs, protocol: 'kitty'}],
	['tmux, GNU screen, Zellij', 'tmux 3.4 is a multiplexer', {name: 'tmux 3.4', protocol: 'sixel'}],
];

/** Holds that the tiles cover each character of the pane once, and that their pixels fill those characters. */
function expectExactTiles(screen) {
	const {pictures, font: character, overlaysSixels} = screen;
	const {columns, rows} = paneOf(screen);
	const tiles = pictures.filter(({left}) => left <= columns);
	expect(tiles.reduce((sum, tile) => sum + tile.columns * tile.rows, 0)).toBe(columns * rows);
	for (const tile of tiles) {
		// Only the edge of the whole picture may fall short, by the part of a pixel or of a band that does not fit.
		const [isLast, isLowest] = [tile.left + tile.columns > columns, tile.top + tile.rows > rows];
		expect(tile.columns * character.width - tile.width).toBeLessThan(isLast ? 1.5 : 1e-9);
		expect(tile.rows * character.height - tile.height).toBeLessThan(isLowest ? (overlaysSixels ? 6 : 1.5) : 1e-9);
	}

	expect(
		screen.lines
			.slice(1, rows + 1)
			.map(line => line[columns + 1])
			.join(''),
	).toMatch(/^[│┃]+$/);
	expect(screen.lines[rows + 1].slice(0, columns + 2)).toMatch(/^╰[─━]+╯$/);
}

describe.each(WITH_PICTURES)('%s with --graphics %s', (_, graphics, protocol, pixels) => {
	test(`gets ${protocol} tiles that fit a font of ${Object.values(pixels.font ?? font(8, 17)).join('×')}, and frees them`, {
		tags: 'slow',
	}, async () => {
		const screen = folderWith(FILES).show(`${VIEW} --graphics ${graphics}`, {pixels, columns: 170, rows: 25});
		await showsMaze(screen);
		expect(screen.raw.includes('_Ga=T')).toBe(protocol === 'kitty');
		expect(screen.raw.includes('P9;1q')).toBe(protocol === 'sixel');
		expectExactTiles(screen);
		const first = screen.count;
		for (const keys of ['+', '+', KEYS.end, KEYS.home, '-', 'v', 'vv', 'z']) {
			const {count} = screen;
			await screen.press(keys).shows(() => screen.count > count);
		}

		screen.resize(101, 29);
		await screen.shows(() => screen.lines[28].includes('q quit') && isPaneCovered(screen));
		expectExactTiles(screen);
		expect(screen.count).toBeGreaterThan(3 * first);
		if (protocol === 'kitty') {
			expect(screen.ids.size).toBeLessThanOrEqual(screen.mostPlacements);
			expect(screen.mostPlacements).toBeLessThan(30);
		}

		expect(await screen.press('q').exited).toBe(0);
		expect(screen.pictures).toEqual([]);
	});
});

test.each(WITH_CHARACTERS)('%s gets characters, and P says why', async (_, reason, pixels) => {
	const screen = folderWith(FILES).show(VIEW, {pixels, columns: 140});
	await screen.shows('valid');
	await screen.shows(() => screen.press('P').text.includes(reason));
	expect(screen.count).toBe(0);
});

test('every row of the table is played here, has a source, and is in the manual as run or as read', () => {
	const played = [...WITH_PICTURES, ...WITH_CHARACTERS].map(([row]) => row);
	const manual = readFileSync(path.join(ROOT, 'docs/app.md'), 'utf8').split('\n');
	for (const {name, run, read} of KNOWN_TERMINALS) {
		expect(played).toContain(name);
		expect(run ?? read).toBeDefined();
		expect(manual.find(line => line.startsWith(`| ${name} |`))).toContain(run ? `| run: ${run} |` : '| read |');
	}
});
