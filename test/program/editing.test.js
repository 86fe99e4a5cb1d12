// The editor, and repair.
import {expect, test} from 'vitest';
import {formatMaze, parseGarden} from '../../source/index.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, grown, lines, MEADOW} from '../helpers/gardens.js';
import {KEYS} from '../helpers/screen.js';

const poor = formatMaze(grown(parseGarden(MEADOW), 'random'));
const CYCLE = lines('....#', '.#..#', '...#X', 'XX..#');
const TO_CORNER = 'KKKKHHHHHH';

async function editorOn(files, words = 'view g.in mine', how = 'show') {
	const folder = folderWith(files);
	const screen = folder[how](words);
	await screen.shows('q quit');
	await screen.press(`E${TO_CORNER}`).shows(/Editing.*r 1 c 1/s);
	return {folder, screen};
}

test('a maze is broken by hand, repaired, re-solved in part, and saved', async () => {
	const {folder, screen} = await editorOn({'g.in': MEADOW, mine: poor});
	await screen.press(`JL${' l'.repeat(8)}`).shows(/invalid.*F repair/s);
	await screen.press('F').shows(/valid.*Repaired: changed \d+ cell/s);
	const [, before] = await screen.shows(/leaves +(\d+)/);
	await screen.press('cJL').shows('9×9');
	const [, won] = await screen.press('i').shows(/Re-solved 9x9 cells, and won (\d+) lea/);
	await screen.press('u').shows(new RegExp(`leaves +${before} `));
	await screen.press('Us').shows('Saved');
	expect(folder.verdict('g.in', 'g.out')).toMatchObject({valid: true, leaves: Number(before) + Number(won)});
	expect(await screen.press('q').exited).toBe(0);
	expect(folder.read('mine')).toBe(poor);
});

test('an empty maze is drawn with the mouse, and the panel tells what a toggle would do', async () => {
	const {folder, screen} = await editorOn({'g.in': lines('3 3 3', '...', '...', '...')}, 'g.in');
	await screen.shows('starts the tree');
	const y = screen.lines.findIndex(line => /\[ *\]/.test(line));
	const [x, width] = [screen.lines[y].search(/\[ *\]/), /\[ *\]/.exec(screen.lines[y])[0].length];
	const mouse = (button, column, end = 'M') => `\u001b[<${button};${x + 1 + column * width};${y + 1}${end}`;
	await screen.press(mouse(0, 0) + mouse(32, 2) + mouse(0, 2, 'm')).shows(/leaves +2 .*r 1 c 3/s);
	await screen.press('hj').shows('+1 leaf');
	await screen.press(' l').shows('closes a cycle of 4');
	await screen.press('s').shows('Saved');
	expect(folder.read('g.out')).toBe(lines('...', 'X.X', 'XXX'));
});

test('an invalid edited maze is offered another path on quitting, and never the output', async () => {
	const {folder, screen} = await editorOn({'g.in': EXAMPLE, 'g.out': EXAMPLE_MAZE}, 'g.in');
	await screen.press('l q').shows('Your edits are unsaved');
	await screen.press('y').shows(/is invalid.*g.out.draft/s);
	await screen.press(`${KEYS.ctrlU}g.out\r`).shows('g.out is for the best valid maze');
	expect(await screen.press(`${KEYS.ctrlU}draft\r`).exited).toBe(0);
	expect(folder.read('draft')).toBe(EXAMPLE_MAZE.replace('X', '.'));
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
});

test('an edited maze with fewer leaves than the best is rescued on a signal', {tags: 'slow'}, async () => {
	const {folder, screen} = await editorOn({'g.in': EXAMPLE, 'g.out': EXAMPLE_MAZE}, 'g.in', 'open');
	await screen.press('ll jl h ').shows(/valid.*leaves +2 /s);
	screen.child.kill('SIGTERM');
	await screen.exited;
	expect(folder.read('g.out.rescued')).toBe(lines('.XXX#', '.#XX#', '...#X', 'XX..#'));
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
});

test('F in view repairs, and the result is a run like any other', async () => {
	const folder = folderWith({'g.in': EXAMPLE, mine: CYCLE});
	const screen = folder.show('view g.in mine');
	await screen.shows('F repair');
	await screen.press('F').shows('closed to cut cycles');
	await screen.press(KEYS.escape).shows(/by hand.*i improve/s);
	await screen.press('s').shows('Saved');
	expect(folder.verdict('g.in', 'g.out').valid).toBe(true);
});

test('repair writes a valid maze, and says what it changed', () => {
	const folder = folderWith({'g.in': EXAMPLE, mine: CYCLE.replace('.#', '..')});
	const {code, stdout, stderr} = folder.run('repair g.in mine');
	expect(code).toBe(0);
	expect(stderr).toMatch(/changed \d cells: 1 to match the rocks, \d closed to cut/);
	expect(folder.json('repair g.in mine')).toMatchObject({input: 'mine', output: null, rocks: 1, maze: stdout});
	const {leaves} = folder.json('repair g.in mine -o g.out');
	expect(folder.read('g.out')).toBe(stdout);
	expect(folder.verdict('g.in', 'g.out')).toMatchObject({valid: true, leaves});
	expect(folder.run('repair g.in -', EXAMPLE_MAZE).stdout).toBe(EXAMPLE_MAZE);
});

test('repair loses nothing: neither an input, nor a better maze', async () => {
	const folder = folderWith({
		'g.in': EXAMPLE,
		mine: lines('..XX#', 'X#XX#', 'XXX#X', 'XXX.#'),
		best: EXAMPLE_MAZE,
		junk: 'no maze',
	});
	for (const words of ['mine -o mine', 'mine -o g.in', 'junk', 'absent'])
		expect((await folder.call(`repair g.in ${words}`)).code).toBe(2);
	expect(await folder.callJson('repair g.in mine -o best')).toMatchObject({kept: true, leaves: 4, found: 2});
	expect(folder.read('g.in')).toBe(EXAMPLE);
	expect(folder.read('best')).toBe(EXAMPLE_MAZE);
});

test('check and --from point to repair', async () => {
	const folder = folderWith({'g.in': EXAMPLE, 'my maze': CYCLE});
	expect((await folder.call(['check', 'g.in', 'my maze'])).stderr).toContain("nowruz-tui repair g.in 'my maze'");
	expect((await folder.call(['solve', 'g.in', '--from', 'my maze'])).stderr).toContain('nowruz-tui repair');
});

test('zooming in keeps the cursor in view', async () => {
	const {screen} = await editorOn({'g.in': MEADOW, mine: poor});
	await screen.press('z++++').shows('8:1');
	expect(screen.lines[0]).toMatch(/r\w* 1-\d +c\w* 1-\d /);
});
