// The app on terminals that can draw pixels. What it sends is decoded by other people's decoders.
import {setTimeout as sleep} from 'node:timers/promises';
import {describe, expect, test} from 'vitest';
import {folderWith} from '../helpers/folder.js';
import {MEADOW} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {CLI} from '../helpers/paths.js';
import {signOf} from '../helpers/pictures.js';
import {FILES, gardenIn, hasNoPictures, isPaneCovered, paneOf, showsMaze, VIEW} from '../helpers/pixel-maze.js';
import {KEYS} from '../helpers/screen.js';

const click = (x, y) => `\u001b[<0;${x + 1};${y + 1}M\u001b[<0;${x + 1};${y + 1}m`;

describe.each(['kitty', 'sixel'])('with %s', protocol => {
	const pixels = {protocol};

	test('the picture is the maze: whole, zoomed in at each corner, and whole again', async () => {
		const screen = folderWith(FILES).show(VIEW, {pixels});
		const side = await showsMaze(screen);
		expect(screen.lines[0]).toMatch(/rows 1-24 +columns 1-40/);
		await screen.press(`++${KEYS.home}`).shows('rows 1-21  columns 1-23');
		expect(await showsMaze(screen)).toBeGreaterThan(side);
		await screen.press(KEYS.end).shows(/rows \d\d?-24 +columns \d\d-40/);
		await showsMaze(screen);
		await screen.press('z').shows(/rows 1-24 +columns 1-40/);
		expect(await showsMaze(screen)).toBe(side);
		expect(screen.hasScrolled).toBe(false);
	});

	test('a run ends on the picture of the maze that is saved, and then nothing is sent', {tags: 'slow'}, async () => {
		const folder = folderWith({'g.in': MEADOW});
		const screen = folder.show('g.in --strategy auto --time 60 --steps 300', {pixels});
		await screen.shows('done');
		await screen.press('s').shows('Saved');
		await showsMaze(screen, folder.read('g.out'));
		// The marks of the last changes fade first.
		await sleep(1200);
		const {count} = screen;
		await screen.press('#').shows('does nothing here');
		await sleep(300);
		expect(screen.count).toBe(count);
	});

	test('help, prompts and characters are never under a picture', async () => {
		const screen = folderWith(FILES).show(VIEW, {pixels, columns: 60, rows: 16});
		await screen.shows(isPaneCovered);
		await screen.press('?').shows(() => screen.text.includes('Help') && hasNoPictures(screen));
		await screen.press(KEYS.escape).shows(isPaneCovered);
		await screen.press(`S${'long/'.repeat(12)}`).shows(/Save a copy to:.*long\/_\s+Enter write/s);
		await screen.shows(isPaneCovered);
		expect(screen.covered.filter(([x, y]) => /[^ ▩]/.test(screen.cellAt(x, y).getChars()))).toEqual([]);
		await screen.press(KEYS.escape).shows(() => !screen.text.includes('long/'));
		await screen.press('P').shows(() => screen.text.includes('▀') && hasNoPictures(screen));
		await screen.press('P').shows(isPaneCovered);
	});

	test('a new size or font is drawn anew, and quitting leaves nothing', {tags: 'slow'}, async () => {
		const screen = folderWith(FILES).open(VIEW, {pixels});
		const side = await showsMaze(screen);
		screen.font = {width: 12, height: 25};
		screen.child.kill('SIGWINCH');
		await screen.shows(() => !screen.lines[0].includes(` ${side}px`));
		expect(await showsMaze(screen)).toBeGreaterThan(side);
		screen.resize(40, 10);
		await screen.shows(() => screen.text.includes('60x12') && hasNoPictures(screen));
		screen.resize(120, 30);
		await showsMaze(screen);
		const {columns, rows} = paneOf(screen);
		expect(screen.covered).toHaveLength(columns * rows);
		expect(await screen.press('q').exited).toBe(0);
		expect(screen.covered).toEqual([]);
	});

	test('Ctrl+Z leaves the shell no picture and no reply, and fg brings the picture back', {tags: 'slow'}, async () => {
		needs('bash');
		const env = {PS1: 'sh> ', HISTFILE: ''};
		const screen = folderWith(FILES).open(['--norc', '-i'], {pixels, command: ['bash'], env});
		await showsMaze(screen.press(`"${process.execPath}" "${CLI}" ${VIEW}\r`));
		await screen.press(`+${KEYS.ctrlZ}`).shows('Stopped');
		await screen.press('echo "[$((6*7))]"\r').shows(/^sh> echo.*\n\[42]/m);
		expect(screen.covered).toEqual([]);
		await screen.press('fg\r').shows(isPaneCovered);
	});

	test('a crash leaves no picture', {tags: 'slow'}, async () => {
		const folder = folderWith({...FILES, 'bomb.cjs': "process.on('SIGUSR2', () => { throw new Error('boom'); });"});
		const screen = folder.open(VIEW, {pixels, env: {NODE_OPTIONS: '--require ./bomb.cjs'}});
		await showsMaze(screen);
		screen.child.kill('SIGUSR2');
		expect(await screen.exited).toBe(1);
		expect(screen.covered).toEqual([]);
	});

	test('a drag moves the picture with the mouse, and rewinding shows an earlier maze', async () => {
		const folder = folderWith({'g.in': MEADOW});
		const screen = folder.show('g.in --strategy greedy', {pixels});
		await screen.shows('growing');
		await screen.press('0').shows('done');
		await screen.press('s').shows('Saved');
		await screen.press(`++${KEYS.end}`).shows(/-24 +c\w* \d+-40/);
		await screen.press('\u001b[<0;3;3M\u001b[<32;46;19M\u001b[<0;46;19m').shows(/ 1-\d+ +c\w* 1-/);
		await showsMaze(screen, folder.read('g.out'));
		await showsMaze(screen.press('{'.repeat(60)), MEADOW.replace(/.*\n/, '').replaceAll('.', 'X'));
	});

	test('in the editor, a click toggles the cell that is drawn under it', async () => {
		const folder = folderWith({'g.in': `6 9 1\n${`${'.'.repeat(9)}\n`.repeat(6)}`});
		const screen = folder.show('g.in', {pixels: {protocol, font: {width: 9, height: 19}}});
		await screen.shows('Strategies');
		await screen.press('E').shows(() => screen.text.includes('toggle') && isPaneCovered(screen));
		const {x, y, across, down} = gardenIn(screen);
		const [width, height] = [across / 9, down / 6];
		// The first character of one cell, and the last of another.
		screen.press(click((x + 4 * width) / 9, (y + 2 * height) / 19));
		screen.press(click((x + 6 * width) / 9 - 1, (y + 3 * height) / 19 - 1));
		await screen.press('s').shows('Saved');
		expect(folder.read('g.out').split('\n')[2]).toBe('XXXX..XXX');
		await screen.shows(
			() => signOf(screen.colorAt(x + 4 * width + (width >> 1), y + 2 * height + (height >> 1))) === '.',
		);
	});
});

test('sixels are sent again when the window gets the focus, and the shell is not told of the focus', async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel'}});
	await showsMaze(screen);
	const {count} = screen;
	expect(screen.terminal.modes.sendFocusMode).toBe(true);
	await screen.press('\u001b[O\u001b[I').shows(() => screen.count >= 2 * count);
	await screen.press('q').exited;
	expect(screen.terminal.modes.sendFocusMode).toBe(false);
});
