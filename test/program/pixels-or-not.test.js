// How the app finds out whether it can draw in pixels, and when it gives them up.
import {setTimeout as sleep} from 'node:timers/promises';
import {expect, test} from 'vitest';
import {folderWith} from '../helpers/folder.js';
import {FILES, hasNoPictures, isPaneCovered, paneOf, showsMaze, VIEW} from '../helpers/pixel-maze.js';
import {KEYS} from '../helpers/screen.js';

test.each([
	[['window'], {width: 10, height: 20}, 80, 24],
	[['largest'], {width: 6, height: 13}, 80, 24],
	[['largest'], {width: 17, height: 37}, 130, 40],
])('the size of the font is found if it is told as %s: %o', async (tells, font, columns, rows) => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel', tells, font}, columns, rows});
	const pane = (await screen.shows('valid')) && paneOf(screen);
	const fitting = Math.min((pane.columns * font.width) / 40, (pane.rows * font.height) / 24);
	expect(await showsMaze(screen)).toBe(Math.floor(fitting));
});

test('a terminal with sixteen colours is given no more', async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel', colors: 16}});
	await showsMaze(screen);
	expect(Math.max(...[...screen.raw.matchAll(/#(\d+);2;/g)].map(([, register]) => Number(register)))).toBeLessThan(16);
});

test.each([
	['--graphics is off', '--graphics off', {}, {}],
	['plain ASCII', '--ascii', {}, {}],
	['colours are off', '', {NO_COLOR: '1'}, {}],
	['a multiplexer', '', {TMUX: '/tmp/tmux,1,0'}, {}],
	['a multiplexer', '', {TERM: 'screen-256color'}, {}],
	['neither kitty graphics nor sixel', '', {}, {protocol: 'none'}],
	['the size of its font', '', {}, {tells: []}],
	['the size of its font', '', {}, {name: 'xterm.js(6.1.0)', tells: ['character']}],
	['the size of its font', '', {}, {name: 'Other 1', tells: ['character', 'window'], font: {width: 8.43, height: 17}}],
	['the size of its font', '', {}, {name: 'Other 1', tells: ['window'], otherPanes: 330}],
	['the size of its font', '--graphics sixel', {}, {name: 'iTerm2 3.4.0', tells: ['window'], otherPanes: 240}],
	['Other 1 is not known to free old pictures', '', {}, {name: 'Other 1', protocol: 'kitty'}],
	['this terminal is a multiplexer', '', {}, {name: '', model: '83;40900;0', protocol: 'none'}],
	['has not answered', '', {}, {heldReplies: []}],
])('there are characters, and P says why: %s', async (reason, flags, env, behaviour) => {
	const screen = folderWith(FILES).show(`${VIEW} ${flags}`, {env, pixels: {protocol: 'sixel', ...behaviour}});
	await screen.shows('valid');
	await screen.shows(() => screen.press('P').text.replaceAll(/\s+/g, ' ').includes(reason));
	expect(screen.count).toBe(0);
	expect(screen.lines[0]).not.toContain('px');
});

test('--graphics is obeyed under a multiplexer, says when it cannot be, and takes only its four words', {
	tags: 'slow',
}, async () => {
	const folder = folderWith(FILES);
	await showsMaze(folder.open(`${VIEW} --graphics sixel`, {env: {TMUX: 'x'}, pixels: {protocol: 'sixel'}}));
	await folder.open(`${VIEW} --graphics kitty`, {pixels: {tells: []}}).shows('does not tell the size of its font');
	await folder.open('g.in --graphics sixel --ascii').shows('There are no pixels here');
	const {code, stderr} = await folder.call(`${VIEW} --graphics iterm`);
	expect(code).toBe(2);
	expect(stderr).toContain('auto, kitty, sixel or off');
});

test('the first frame waits for no answer, and answers that come late are not taken for keys', {
	tags: 'slow',
}, async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'kitty', heldReplies: []}});
	await screen.shows('valid');
	const late = screen.heldReplies.join('');
	screen.heldReplies = undefined;
	await showsMaze(screen.press(late));
	expect(screen.text).not.toContain('Help');
});

test('a link that is too slow gets characters and is told so, until P asks for pixels again', {
	tags: 'slow',
}, async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel'}});
	await showsMaze(screen);
	screen.heldReplies = [];
	let count = 0;
	const trickle = setInterval(() => screen.press(`${screen.heldReplies.shift() ?? ''}${'+-'[count++ % 2]}`), 900);
	await screen.shows('Pictures cannot keep up').finally(() => clearInterval(trickle));
	screen.press(screen.heldReplies.join(''));
	screen.heldReplies = undefined;
	await screen.shows(hasNoPictures);
	await screen.press('P').shows(isPaneCovered);
	expect(screen.text).not.toContain('cannot keep up');
});

test('status replies that come after they were given up do not cost the pixels', {tags: 'slow'}, async () => {
	const screen = folderWith(FILES).open(VIEW, {pixels: {protocol: 'sixel'}});
	await showsMaze(screen);
	screen.heldReplies = [];
	await screen.press(`+${KEYS.home}`).shows(() => screen.heldReplies.length > 0);
	// Coming back from a stop gives up the status replies that are due, and asks for the size again.
	screen.child.kill('SIGCONT');
	await screen.shows(() => screen.heldReplies.join('').includes('[6;17;8t'));
	const late = screen.heldReplies;
	screen.heldReplies = undefined;
	const {count} = screen;
	await screen.press(late.join('')).shows(() => screen.count > count);
	await showsMaze(screen);
});

test('a picture is sent in parts until the link has shown what it can carry', async () => {
	const screen = folderWith(FILES).show(VIEW, {pixels: {protocol: 'sixel'}, columns: 200, rows: 50});
	await showsMaze(screen);
	const [first, ...rest] = screen.raw.split('\u001b[5n').filter(frame => frame.includes('\u001bP'));
	expect(first.length).toBeLessThan(rest.join('').length / 2);
});

test('quitting before the first answers are in waits for them, so that they are not typed into the shell', {
	tags: 'slow',
}, async () => {
	const screen = folderWith(FILES).open(VIEW, {pixels: {protocol: 'sixel', heldReplies: []}});
	await screen.shows(() => screen.heldReplies.length > 0);
	screen.press('q');
	const isGone = await Promise.race([screen.exited.then(() => true), sleep(1000, false)]);
	screen.press(screen.heldReplies.join(''));
	expect(isGone).toBe(false);
	expect(await screen.exited).toBe(0);
});
