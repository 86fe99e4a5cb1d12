import {expect, test} from 'vitest';
import {formatGarden, formatMaze, generate, solve} from '../../distribution/index.js';
import {BUSH} from '../../source/lenses/swatches.js';
import {Marker, paletteFor} from '../../source/ui/palette.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, lines} from '../helpers/gardens.js';
import {KEYS} from '../helpers/screen.js';

const FILES = {'g.in': EXAMPLE, 'g.maze': EXAMPLE_MAZE};
const garden = generate({rows: 200, columns: 300});
const {maze} = await solve(garden, {strategy: 'greedy'});
const LARGE = {'g.in': formatGarden(garden), 'g.maze': formatMaze(maze)};

const lookOf = cell => [cell.getChars(), cell.getFgColor(), cell.getBgColor(), cell.isInverse()].join();

test('--ascii draws the example as a line drawing, in ASCII alone', async () => {
	const screen = folderWith(FILES).show('view g.in g.maze --ascii', {columns: 60, rows: 16, env: {NO_COLOR: '1'}});
	await screen.shows('valid');
	expect(screen.lines.slice(2, 10).map(line => line.slice(4, 24).trimEnd())).toEqual([
		' o       o      ####',
		' |       |      ####',
		' |  #### +---o  ####',
		' |  #### |      ####',
		' +-------+  ####',
		'         |  ####',
		'         +---o  ####',
		'                ####',
	]);
	await screen.press('m').shows('Strategies');
	await screen.press('\r').shows('auto - seed 1');
	await screen.press('?').shows('close help');
	expect(screen.raw).not.toMatch(/\P{ASCII}/u);
});

test.each([
	['256 colours', {}, 255],
	['16 colours', {TERM: 'xterm'}, 15],
	['NO_COLOR', {NO_COLOR: '1'}, -1],
])('under %s the four kinds of cell differ, and no other colours are used', async (_, env, highest) => {
	const screen = folderWith(FILES).show('view g.in g.maze', {env});
	await screen.shows(/rock.*bush.*trunk.*leaf/);
	const y = screen.lines.findIndex(line => line.includes('trunk'));
	const swatches = ['rock', 'bush', 'trunk', 'leaf'].map(name =>
		lookOf(screen.cellAt(screen.lines[y].indexOf(name) - 3, y)),
	);
	expect(new Set(swatches).size).toBe(4);
	expect(Math.max(...screen.cells.flatMap(cell => [cell.getFgColor(), cell.getBgColor()]))).toBeLessThanOrEqual(
		highest,
	);
});

test('it zooms from large cells out to the whole garden, and z goes there and back', async () => {
	const screen = folderWith(LARGE).show('view g.in g.maze', {columns: 200, rows: 50});
	await screen.shows(/rows 1-90 +columns 1-156 +zoom 1:1.*▀.*Map/s);
	await screen.press('+').shows(/zoom 2:1.*◖◗/s);
	expect(screen.text).toMatch(/┃.*━/s);
	await screen.press('z').shows(/rows 1-200 +columns 1-300 +zoom 1:3.*limbs, by weight/s);
	expect(screen.text).not.toContain('Map');
	await screen.press('z').shows('zoom 2:1');
	await screen.press(`${'-'.repeat(20)}vv`).shows(/zoom 1:3.*leaves: none to dense/s);
});

test('keys, the wheel and dragging move the view by what they should', async () => {
	const screen = folderWith(LARGE).show('view g.in g.maze', {columns: 120, rows: 30});
	await screen.shows('zoom 1:1');
	const moves = [
		[KEYS.home, 1, 1],
		['jjjjll', 17, 9],
		[KEYS.up + KEYS.left, 13, 5],
		['\u001b[<65;10;10M', 17, 5],
		['\u001b[<0;30;12M\u001b[<32;20;9M\u001b[<0;20;9m', 23, 15],
		[KEYS.pageDown, 71, 15],
		[KEYS.pageUp, 23, 15],
	];
	for (const [keys, row, column] of moves)
		await screen.press(keys).shows(new RegExp(`rows ${row}-\\d+ +columns ${column}-`));
	expect(screen.text).toContain('zoom 1:1');
});

test('the view follows the activity until it is scrolled, and f goes back to the window that is being refilled', {
	tags: 'slow',
}, async () => {
	const screen = folderWith(LARGE).show('g.in --strategy strips --threads 1', {columns: 120, rows: 30});
	await screen.shows(/following.*strips, pass/s);
	await screen.press(` ${KEYS.end}`).shows(({text}) => text.includes('paused') && !text.includes('following'));
	const tints = paletteFor(8).swatches[Marker.focus];
	await screen.press('.f').shows(/following.*at work/s);
	// The window at the end of a strip may be a single cell, so then the next is taken.
	const stepping = setInterval(() => screen.press('.'), 1500);
	const isTinted = () => screen.cells.filter(cell => cell.getBgColor() === tints[BUSH]).length > 6;
	expect(await screen.shows(isTinted).finally(() => clearInterval(stepping))).toBe(true);
});

test('view goes to a tree error far from the middle, and marks the whole cycle', async () => {
	const rows = Array.from({length: 200}, () => 'X'.repeat(300));
	for (const [index, part] of ['...', '.X.', '...'].entries())
		rows[180 + index] = `${'X'.repeat(20)}${part}${'X'.repeat(277)}`;
	const folder = folderWith({
		'g.in': lines('200 300 9', ...rows.map(() => '.'.repeat(300))),
		bad: lines('200 300 9', ...rows),
	});
	const screen = folder.show('view g.in bad', {env: {NO_COLOR: '1'}});
	await screen.shows(/invalid: cycle.*judge would refuse/s);
	expect(screen.text.replaceAll(/\s+/g, ' ')).toContain('8 cells through row 181, column 21');
	expect(screen.lines.slice(1, 18).join('').match(/!/g)).toHaveLength(8);
});

test('it follows resizes, and says when the window is too small', async () => {
	const screen = folderWith(FILES).show('g.in');
	await screen.shows('Strategies');
	const first = screen.lines.slice(0, 10);
	screen.resize(40, 10);
	await screen.shows(/Window too small\s+40x10; needs 60x12/);
	screen.resize(200, 50);
	await screen.shows(({lines}) => lines[0].length === 200 && lines[49].includes('q quit'));
	screen.resize(80, 24);
	await screen.shows(({lines}) => lines[0].startsWith('╭─ g.in') && lines[23].includes('q quit'));
	expect(screen.lines.slice(0, 10).map(line => line.slice(0, 80))).toEqual(first);
});

test('a name is shown as text, however hostile or wide', async () => {
	const name = '庭\u001b]0;x\u0007\n.in';
	const screen = folderWith({[name]: EXAMPLE}).show([name]);
	await screen.shows('庭\\x1b]0;x\\x07\\x0a.in');
	expect(screen.cellAt(79, 0).getChars()).toBe('╮');
	expect(screen.raw).not.toContain('\u001b]0;');
});
