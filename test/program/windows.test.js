// Any window serves: a light one, a short one, and one whose keyboard types another script.
import {expect, test} from 'vitest';
import {COLORS} from '../../source/drawing/colors.js';
import {formatGarden, generate} from '../../source/index.js';
import {LEAF, ROCK} from '../../source/lenses/swatches.js';
import {textColorsFor} from '../../source/ui/palette.js';
import {DEFAULT} from '../../source/ui/terminal/colors.js';
import {folderWith} from '../helpers/folder.js';
import {MEADOW} from '../helpers/gardens.js';
import {FILES, showsMaze, VIEW} from '../helpers/pixel-maze.js';
import {KEYS} from '../helpers/screen.js';

const XTERM_SIXTEEN =
	'000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff';

function rgbOf(color) {
	if (color < 16) return [...Buffer.from(XTERM_SIXTEEN.split(' ')[color], 'hex')];
	if (color >= 232) return new Array(3).fill(8 + 10 * (color - 232));
	return [36, 6, 1].map(place => Math.floor((color - 16) / place) % 6).map(level => level && 55 + 40 * level);
}

/** The ratio that WCAG defines, against a background whose luminance is 0 for black or 1 for white. */
function contrastOf(color, background) {
	const [red, green, blue] = rgbOf(color).map(value => ((value / 255 + 0.055) / 1.055) ** 2.4);
	const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
	return (Math.max(luminance, background) + 0.05) / (Math.min(luminance, background) + 0.05);
}

test.each([4, 8, 24])('with %i bits of colour, text is readable on white, and on black that has not said so', depth => {
	const {text, series, faint} = textColorsFor(depth, false);
	const colors = [...Object.values(text), ...series, faint].filter(color => color !== DEFAULT);
	expect(Math.min(...colors.map(color => contrastOf(color, 1)))).toBeGreaterThan(4.5);
	expect(Math.min(...colors.map(color => contrastOf(color, 0)))).toBeGreaterThan(3.5);
});

test.each([
	['ffff/ffff/ffff', '', false],
	['fd/f6/e3', '--ascii', false],
	['', '', false],
	['2323/2626/2727', '', true],
])('the background "%s" gets the colours that suit it', async (background, flags, isDark) => {
	const pixels = {protocol: 'none', background};
	const screen = folderWith(FILES).show(`${VIEW} ${flags}`, {pixels, env: {TERM: 'xterm'}});
	await screen.shows('q quit');
	expect(screen.cellAt(screen.lines[23].indexOf('q quit'), 23).getFgColor()).toBe(textColorsFor(4, isDark).text.accent);
	expect(screen.cells.some(cell => cell.isDim())).toBe(isDark);
});

test("beside a picture, the legend has the picture's colours on a terminal that claims only 256", async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel'}});
	await showsMaze(screen);
	const y = screen.lines.findIndex(line => line.includes('trunk'));
	const swatchOf = label => screen.cellAt(screen.lines[y].indexOf(label) - 2, y).getBgColor();
	expect(['rock', 'leaf'].map(swatchOf)).toEqual(
		[ROCK, LEAF].map(swatch => Buffer.from(COLORS[swatch]).readUIntBE(0, 3)),
	);
});

/** Every frame that opens is closed above the footer, and the hints are on the last line. */
const isWhole = ({text, lines}) => text.split('╭').length === text.split('╯').length && /Esc|q quit/.test(lines[11]);

test('every page fits a window of 60×12, under a long prompt too', {tags: 'slow'}, async () => {
	const folder = folderWith({'g.in': MEADOW, 'h.in': MEADOW, 'g.out': 'my notes'});
	const screen = folder.show('g.in h.in --time 600', {columns: 60, rows: 12});
	const steps = [
		['', 'Scoreboard'],
		[KEYS.enter, /Strategies.*auto.*\w +↓.*bound/s],
		[KEYS.enter, /leaves.*score.*pace/s],
		['0', 'strips, pass'],
		['x', 'stopped'],
		['s', /leaves.*score.*Replace it/s],
		['n', /leaves.*score.*Ctrl\+U/s],
		[KEYS.escape, 'q quit'],
		['E', /Editing.*Toggling/s],
		['?', 'close help'],
	];
	for (const [keys, wanted] of steps) {
		await screen.press(keys).shows(wanted);
		await screen.shows(isWhole);
	}

	const race = folder.open('h.in', {columns: 60, rows: 12});
	await race.shows('Strategies');
	for (const name of ['auto', 'random', 'greedy', 'pattern']) (await race.choose(name)).press(' ');
	await race.press('\r').shows(/1 auto.*2 random.*3 greedy.*4 pattern.*time/s);
	expect(isWhole(race)).toBe(true);
});

test('a key of another script names the keyboard layout, on a page and at a question, but is text in a path', {
	tags: 'slow',
}, async () => {
	const folder = folderWith({'g.in': MEADOW});
	const screen = folder.show('g.in --strategy greedy', {columns: 200});
	await screen.shows('growing');
	await screen.press('0').shows('done');
	await screen.press('ы').shows('"ы" does nothing. Your keyboard layout is the likely cause');
	await screen.press('qغ').shows(/\? The key "غ" does nothing. Your keyboard layout/);
	await screen.press(KEYS.escape).shows('q quit');
	await screen.press(`S${KEYS.ctrlU}лес\r`).shows('to лес');
	expect(folder.verdict('g.in', 'лес').valid).toBe(true);
});

test("in a narrow race, a pane's title has its whole count", {tags: 'slow'}, async () => {
	const files = {'g.in': formatGarden(generate({rows: 70, columns: 70}))};
	const screen = folderWith(files).show('g.in --strategy greedy --strategy pattern', {columns: 60, rows: 12});
	await screen.shows('Race');
	const [, leaves] = await screen.press('0').shows(/Side by side.*1 greedy +(\d,\d{3})/s);
	await screen.shows(({lines}) => lines[0].startsWith(`╭─ 1 ${leaves} `));
});

test("the editor's cursor stays in view when the window shrinks", async () => {
	const screen = folderWith({'g.in': MEADOW}).show('g.in', {columns: 120, rows: 30});
	await screen.shows('Strategies');
	await screen.press(`E${'j'.repeat(30)}`).shows('r 24 c');
	screen.resize(120, 12);
	await screen.shows(({lines}) => lines.length === 12 && /rows [1-9]\d-24/.test(lines[0]));
});
