// The way out and the following of files, with real programs, threads and screens.
import {expect, test} from 'vitest';
import {formatGarden, formatMaze, generate, parseGarden} from '../../source/index.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, grown, lines} from '../helpers/gardens.js';
import {KEYS} from '../helpers/screen.js';

const TWO = lines('...X#', 'X#XX#', 'XXX#X', 'XXXX#');

test.each([
	['q', 0, screen => screen.press('qy')],
	['SIGTERM', 143, screen => screen.child.kill('SIGTERM')],
])("%s waits for a program's final output", async (_, code, end) => {
	const folder = folderWith({'g.in': EXAMPLE, four: EXAMPLE_MAZE});
	const screen = folder.open(['g.in', '--solver', "trap 'cat four; exit' TERM; echo ready >&2; sleep 600 & wait"]);
	await screen.shows('Your program');
	await screen.press('\r').shows('printed: ready');
	await screen.press(' ').shows('paused: no maze yet');
	end(screen);
	expect(await screen.exited).toBe(code);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
});

test('Ctrl+C reads all the changes that a paused program has queued', {tags: 'slow'}, async () => {
	const comb = Array.from({length: 200}, (_, column) => `+ 0 ${column}${column % 2 ? `\n+ 1 ${column}` : ''}`);
	const folder = folderWith({'g.in': `2 200 2\n${`${'.'.repeat(200)}\n`.repeat(2)}`, changes: lines(...comb)});
	const screen = folder.open(['g.in', '--solver', 'cat changes; sleep 600']);
	await screen.shows('Your program');
	await screen.press('\r[[[[[').shows(/step [1-9]/);
	await screen.press(' ').shows(/paused +│/);
	await screen.press(KEYS.ctrlC).exited;
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(101);
});

test('the screen follows a viewed file, and the scoreboard an output', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'h.in': EXAMPLE, 'g.out': TWO});
	const viewer = folder.show('view g.in g.out');
	await viewer.shows(/leaves +2 .* saved/s);
	folder.write('g.out', EXAMPLE_MAZE);
	await viewer.shows(/leaves +4 .*score +8.00 +saved/s);
	folder.write('g.out', TWO);
	await viewer.shows(/leaves +2 .*best +4 +unsaved/s);
	expect(await viewer.press('qn').exited).toBe(0);

	const scoreboard = folder.show('.');
	await scoreboard.shows(/h.in .*unsolved/);
	folder.write('h.out', EXAMPLE_MAZE);
	await scoreboard.shows(/h.in .* 8.00 .* saved/);
	folder.write('h.out', TWO);
	await scoreboard.shows(/h.in .* 8.00 .*unsaved; file 2/);
	await scoreboard.press('\rEKHjj E').shows('by hand');
	expect(await scoreboard.press('b').shows(/g.in .*unsaved edits/)).toBeTruthy();
});

test('a large garden on one thread shows its first count while a run is flat out', {tags: 'slow'}, async () => {
	const screen = folderWith({'g.in': formatGarden(generate({rows: 500, columns: 500}))}).show(
		'g.in --strategy auto --threads 1 --time 600',
	);
	expect(await screen.shows(/bound +[\d,]+ /)).toBeTruthy();
});

test('after a run the hint bar has E at 80 columns, the chart marks its break, and the help cuts no line', {
	tags: 'slow',
}, async () => {
	const garden = formatGarden(generate({rows: 64, columns: 64}));
	const poor = formatMaze(grown(parseGarden(garden), 'greedy'));
	const screen = folderWith({'g.in': garden, poor}).show('g.in --from poor --strategy strips --steps 20 --time 60');
	// The bars between the marks depend on when each gain came.
	await screen.shows(/✔ done.*(?:~.){6}.*E edit/s);
	await screen.press('?').shows('close help');
	expect(screen.text).not.toContain('…');
});

test('a crash takes the same way out, and gives the terminal back', async () => {
	const bomb = "process.on('SIGUSR2', () => { throw new Error('boom'); });";
	const folder = folderWith({'g.in': EXAMPLE, four: EXAMPLE_MAZE, 'bomb.cjs': bomb});
	const program = "trap 'cat four; exit' TERM; echo ready >&2; sleep 600 & wait";
	const screen = folder.open(['g.in', '--solver', program], {env: {NODE_OPTIONS: '--require ./bomb.cjs'}});
	await screen.shows('Your program');
	await screen.press('\r').shows('printed: ready');
	screen.child.kill('SIGUSR2');
	expect(await screen.exited).toBe(1);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
	expect(screen.terminal.buffer.active.type).toBe('normal');
	expect(screen.text).toContain('failed: boom');
});
