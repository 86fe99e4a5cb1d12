// People's terminals and shells.
import {expect, test} from 'vitest';
import {folderWith, pluginThat, SHELL_PRELUDE} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {KEYS} from '../helpers/screen.js';

const paste = text => `\u001b[200~${text}\u001b[201~`;
const inShell = (folder, script, shell = 'sh') => folder.open(['-c', `${SHELL_PRELUDE} ${script}`], {command: [shell]});

test('a paste is text in a prompt, and nothing elsewhere', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'g.out': 'my notes'});
	const screen = folder.show('g.in --strategy exact --time 60');
	await screen.shows('done: optimal');
	expect(screen.terminal.modes.bracketedPasteMode).toBe(true);
	await screen.press(`${paste('sorry, a quick note\r')}s`).shows('Replace it?');
	await screen.press(`${paste('yes')}n${KEYS.ctrlU}${paste("'my maze'\rq")}`).shows("'my maze'_");
	await screen.press('\r').shows('Saved 5 leaves to my maze');
	expect(folder.read('g.out')).toBe('my notes');
});

test('Alt is not Esc, and the prompt edits like a shell, and takes a folder and ~', async () => {
	const folder = folderWith({'g.in': MEADOW, 'mazes/x': '', 'home/x': ''});
	const screen = folder.open('g.in --strategy auto --time 600', {env: {HOME: folder.path('home')}});
	await screen.shows('strips, pass');
	await screen.press('\u001bf\u001bq ').shows('paused');
	await screen.press(`S\u001bb\u001bb${KEYS.left}2\r`).shows('to g2.out.copy');
	await screen.press(`S${KEYS.ctrlU}ma\t\r`).shows('to mazes/g.out.copy');
	await screen.press(`S${KEYS.ctrlU}~\r`).shows('home/g.out.copy');
	expect(folder.verdict('g.in', 'home/g.out.copy').valid).toBe(true);
});

test.each([
	['solve', 'solve $f --plugin p.mjs --strategy mine --time 600 -o $f.maze', 'printed: grown'],
	['the app', '$f --plugin p.mjs --strategy mine --time 600 -o $f.maze', 'printed: grown'],
])('Ctrl+C in %s ends a loop, after saving', {tags: 'slow'}, async (_, words, started) => {
	// Other shells leave a loop on Ctrl+C whatever the command does.
	needs('bash');
	const folder = folderWith({a: EXAMPLE, b: EXAMPLE, 'p.mjs': pluginThat("console.log('grown'); while (true) yield;")});
	const screen = inShell(folder, `for f in a b; do nowruz ${words}; done; touch after`, 'bash');
	await screen.shows(started);
	await screen.press(KEYS.ctrlC).exited;
	expect(folder.list()).toEqual(['a', 'a.maze', 'b', 'p.mjs']);
});

test('view shows a maze from a pipe, with keys from the terminal', async () => {
	const screen = inShell(folderWith({'g.in': EXAMPLE, maze: EXAMPLE_MAZE}), 'cat maze | nowruz view g.in -');
	await screen.shows(/stdin.*valid.*leaves +4/s);
	expect(await screen.press('q').exited).toBe(0);
});

test('under a locale that is not UTF-8, it draws in ASCII', async () => {
	const screen = folderWith().show('', {env: {LC_ALL: 'C'}});
	await screen.shows('> auto');
	expect(screen.raw).not.toMatch(/\P{ASCII}/u);
});

test('so it does on a terminal that draws its glyphs wide', async () => {
	const screen = folderWith().show('');
	screen.terminal.unicode.register({
		version: 'wide',
		wcwidth: code => (code > 0xa0 ? 2 : 1),
		charProperties: code => (code > 0xa0 ? 2 : 1) << 1,
	});
	screen.terminal.unicode.activeVersion = 'wide';
	await screen.shows('> auto');
	expect(screen.text).not.toMatch(/\P{ASCII}/u);
});

test('on a terminal with no second screen, it leaves the first clean', async () => {
	const screen = folderWith().show('');
	for (const final of 'hl') screen.terminal.parser.registerCsiHandler({prefix: '?', final}, ([mode]) => mode === 1049);
	await screen.shows('q quit');
	await screen.press('q').exited;
	expect(screen.text.trim()).toBe('');
});

test.each([{NO_COLOR: '1'}, {DEV: 'true'}, {INK_SCREEN_READER: 'true'}])(
	'%o changes nothing but colour',
	{tags: 'slow'},
	async env => {
		const screen = folderWith().open('--no-mouse', {env});
		await screen.shows(({lines}) => lines[0].startsWith('╭─ meadow.txt') && lines[23].includes('q quit'));
		expect(screen.terminal.modes.mouseTrackingMode).toBe('none');
		expect(await screen.press('q').exited).toBe(0);
		expect(screen.raw).not.toContain('Warning');
	},
);

test('Node.js warns of nothing while a run is watched', {tags: 'slow'}, async () => {
	const screen = folderWith().open('--strategy auto');
	await screen.shows(/step [1-9]/);
	await screen.press('?').shows('close help');
	expect(await screen.press('?qn').exited).toBe(0);
	expect(screen.raw).not.toContain('Warning');
});

test('a dumb terminal is sent no control codes', async () => {
	const screen = folderWith({'g.in': MEADOW}).open('solve g.in --steps 5 -o g.out', {env: {TERM: 'dumb'}});
	await screen.exited;
	expect(screen.raw).toMatch(/^nowruz-tui: note: .*\r\n\d+ leaves; .*\r\n$/);
});

test('a line drawing marks a changed rock', async () => {
	const screen = folderWith({g: EXAMPLE, maze: EXAMPLE_MAZE.replace('#', 'X')}).show('view g maze --ascii');
	await screen.shows('invalid: changed rock');
	expect(
		screen.lines
			.slice(1, 18)
			.map(line => line.slice(0, 47))
			.join(''),
	).toContain('#!#');
});
