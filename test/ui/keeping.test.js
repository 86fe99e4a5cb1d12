// The ways in which a maze could be lost or called saved, one by one. model.test.js plays them in any order.
import {rmSync} from 'node:fs';
import {expect, test, vi} from 'vitest';
import {formatMaze, parseGarden} from '../../source/index.js';
import {activeKeysOf, keysOf} from '../../source/ui/keys/keys.js';
import {scoreOf} from '../../source/ui/model/candidate.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE as FOUR, grown, lines} from '../helpers/gardens.js';
import {prepareModel} from '../helpers/model.js';

const TWO = lines('...X#', 'X#XX#', 'XXX#X', 'XXXX#');
const FIVE = formatMaze(grown(parseGarden(EXAMPLE), 'exact'));
const CYCLE = lines('XXXX#', 'X#XX#', '..X#X', '..XX#');
const TO_CORNER = 'K H';

/** The model on g.in, or on the folder. Its menu opens on a program. */
async function open(files = {}, {paths = ['g.in'], ...flags} = {}) {
	const folder = folderWith({'g.in': EXAMPLE, ...files});
	const model = await prepareModel()(folder.path(), paths, flags);
	const listed = () => model.app.gardens[0].candidates.map(({name, leaves}) => `${name} ${leaves}`);
	const run = async text => (await model.press('enter')).going[0].find(text).end();
	return {folder, model, listed, run};
}

test('a round goes on behind the question, and "yes" saves all that it has found by then', async () => {
	const files = {'2.in': EXAMPLE, '3.in': EXAMPLE, '4.in': EXAMPLE};
	const {folder, model} = await open(files, {paths: ['.'], threads: 1});
	await model.press('a q');
	for (let count = 0; count < 4; count++, await model.settle()) model.going[0].find(FIVE).end();
	expect((await model.press('y')).exitReport.code).toBe(0);
	expect(['g', 2, 3, 4].map(name => folder.read(`${name}.out`))).toEqual([FIVE, FIVE, FIVE, FIVE]);
});

test.each([
	['q', model => model.press('q y')],
	['s', model => model.press('s')],
	['a signal', model => model.signal()],
])("%s takes a re-solve's gain first", async (_, act) => {
	const {folder, model} = await open({'g.out': TWO});
	(await model.press('E c i')).going[0].find(FOUR).finalOutput = FIVE;
	await act(model);
	expect(folder.read('g.out')).toBe(FIVE);
});

test('q asks only once a program has given its final output', async () => {
	const {model} = await open();
	(await model.press('enter')).going[0].finalOutput = FOUR;
	expect((await model.press('s')).says).toBe('There is no valid maze to save yet.');
	expect((await model.press('q')).says).toBe('The best maze (4 leaves) is unsaved. Save before quitting?');
});

test.each([
	['replaced', folder => folder.write('g.out', TWO)],
	['deleted', folder => rmSync(folder.path('g.out'))],
])('an output that is %s from outside is asked about, however soon q comes', async (_, change) => {
	const {folder, model, run} = await open();
	await run(FOUR);
	await model.press('s');
	change(folder);
	expect((await model.press('q')).says).toContain('(4 leaves) is unsaved');
	expect((await model.press('y')).exitReport.notes).toEqual(['g.out has 4 leaves']);
	expect(folder.read('g.out')).toBe(FOUR);
});

test('each edited maze is offered a draft of its own, and is unsaved again if that is replaced', async () => {
	const {folder, model} = await open({'g.out': FOUR});
	await model.press(`E ${TO_CORNER} l space s enter escape m`);
	await model.choose('g.out');
	await model.press(`E ${TO_CORNER} j j l space s`);
	expect(model.says).toMatch(/cannot be g.out. Save your edits to: g.out.draft-2$/);
	expect((await model.type('g.out.draft')).says).toBe('g.out.draft exists. Replace it?');
	const {mazeFiles, candidates} = (await model.press('y')).app.gardens[0];
	expect(candidates.filter(({kind}) => kind === 'edited').map(candidate => mazeFiles.labelOf(candidate))).toEqual([
		'unsaved',
		'saved',
	]);
	expect(folder.read('g.out')).toBe(FOUR);
});

test.each([false, true])('a best maze that is saved and then spoilt stays in the output (force: %s)', async force => {
	const {folder, model, listed} = await open({}, {force});
	await model.press(`E ${TO_CORNER} space l space l space s`);
	expect(model.says).toBe('Saved 2 leaves to g.out');
	expect(model.label).toBe('saved');
	expect((await model.press('h space s')).says).toMatch(/is invalid.* g.out.draft$/);
	expect(listed()).toEqual(['by hand 0', 'g.out 2']);
	expect(model.label).toBe('unsaved');
	expect(folder.read('g.out')).toBe(TWO);
});

test('an edit that is undone is as saved as the maze that it began as', async () => {
	const {model, run} = await open();
	await run(FOUR);
	expect((await model.press(`E ${TO_CORNER} space u`)).label).toBe('unsaved');
	expect((await model.press('s')).label).toBe('saved');
});

test('S writes a copy, and s goes on meaning the output', async () => {
	const {folder, model} = await open();
	const [run] = (await model.press('enter')).going;
	run.find(TWO);
	await (await model.press('S')).type('backup');
	expect(model.label).toBe('in a file');
	run.find(FOUR);
	await model.press('s');
	expect(folder.read('backup')).toBe(TWO);
	expect(folder.read('g.out')).toBe(FOUR);
	expect(model.label).toBe('saved');
	run.find(FIVE);
	const {notes} = (await model.press('S enter q')).exitReport;
	expect(notes).toEqual(['backup has 2 leaves', 'g.out has 4 leaves', 'g.out.copy has 5 leaves']);
});

test.each([false, true])('a viewed output is replaced only after asking (force: %s)', async force => {
	const {folder, model} = await open({'g.out': CYCLE}, {viewed: ['g.out'], force});
	expect((await model.press('F s')).says).toMatch(/^g.out exists .* Replace it\?$/);
	await model.press('y');
	expect(folder.verdict('g.in', 'g.out').valid).toBe(true);
});

test('an invalid output is listed, with its tree error', async () => {
	const {model, listed} = await open({'g.out': CYCLE});
	expect(model.app.page.kind).toBe('menu');
	expect(listed()).toEqual(['g.out 0']);
	expect(model.says).toContain('g.out is invalid: has a cycle');
});

test('a viewed file is followed: half of it is waited out, and the best that it has had stays listed', async () => {
	const {folder, model, listed} = await open({mine: FOUR}, {viewed: ['mine']});
	const write = async text => {
		folder.write('mine', text);
		return (await model.poll()).app.page.view.snapshot.leaves;
	};

	folder.write('mine', FIVE.slice(0, 9));
	await model.app.poll();
	expect(model.says).toBe('');
	expect(model.label).toBe('in a file');
	expect(await write(FIVE.slice(0, 15))).toBe(4);
	expect(model.label).toBe('unsaved');
	expect(await write(FIVE)).toBe(5);
	expect(await write(FOUR)).toBe(4);
	expect(await write(TWO)).toBe(2);
	expect(listed()).toEqual(['mine 2', 'old mine 5']);
	expect(model.says).toBe('mine now has 2 leaves.');
});

test('a maze that turns up in a viewed folder is paired with its garden, under any name', async () => {
	const files = {'in/1.in': EXAMPLE, 'a/.keep': '', 'b/1.out': TWO};
	const {folder, model} = await open(files, {paths: ['in'], viewed: ['a', 'b']});
	folder.write('a/maze1.txt', FOUR);
	expect((await model.poll()).app.gardens[0]).toMatchObject({score: 8, problem: undefined});
	folder.write('a/1.out', FIVE);
	expect((await model.poll()).app.gardens[0].score).toBe(10);
});

test('an animation is finished before quitting, and never asks when it ends', async () => {
	const {folder, model} = await open({'g.out.gif': 'old'});
	(await model.press('enter')).going[0].find(TWO).find(FOUR).end();
	expect((await model.press('g')).says).toBe('g.out.gif exists. Replace it?');
	const {notes} = (await model.press('y q y')).exitReport;
	expect(notes).toEqual(['g.out has 4 leaves', 'Drew an animation in g.out.gif']);
	expect(folder.read('g.out.gif').slice(0, 3)).toBe('GIF');
});

test('a file that turns up while an animation is drawn is not replaced', async () => {
	const {folder, model} = await open();
	(await model.press('enter')).going[0].find(TWO).find(FOUR).end();
	const {done} = (await model.press('g')).app.pictures.drawing;
	folder.write('g.out.gif', 'mine');
	await done;
	expect(folder.read('g.out.gif')).toBe('mine');
	expect(model.says).toContain('is in g.out.gif.rescued');
});

test('s saves thousands of gardens', {tags: 'slow'}, async () => {
	const names = Array.from({length: 2500}, (_, index) => index);
	const files = Object.fromEntries(names.map(name => [`in/${name}.in`, '1 2 2\n..\n']));
	const {folder, model} = await open(files, {paths: ['in'], threads: 250});
	for (await model.press('a'); model.going.length > 0; await model.settle())
		for (const run of model.going) run.find('..\n').end();
	expect((await model.press('s')).says).toBe('Saved 2,500 gardens: in/0.out to in/2499.out');
	expect(folder.list('in').length).toBe(5000);
});

test('the oldest runs are forgotten, but never the best', async () => {
	const {model, run, listed} = await open();
	await run(FOUR);
	for (let count = 0; count < 60; count++) (await model.press('r')).going[0].find(TWO).end();
	expect(listed()).toHaveLength(50);
	expect(listed()[0]).toBe('./mine 4');
	expect(model.app.gardens[0].best.leaves).toBe(4);
});

test("a program's invalid maze is worth nothing when it is rewound to", async () => {
	const {model} = await open();
	(await model.press('enter')).going[0].find(TWO).find(CYCLE).find(FOUR).end();
	const {snapshot} = (await model.press(',')).app.page.view;
	expect(snapshot.treeError.kind).toBe('cycle');
	expect(scoreOf(snapshot, 5)).toBe(0);
	expect((await model.press('i')).says).toContain('Press F to repair it');
});

test('a race has one pace, is won as the judge would have it, and tells why the others failed', async () => {
	const {model} = await open();
	await model.press('space');
	await model.choose('greedy');
	const [program, greedy] = (await model.press('enter ]')).going;
	expect(program.commands).toEqual(greedy.commands);
	expect(program.commands).toHaveLength(1);
	program.fail(`5\n${FIVE}`);
	greedy.find(TWO).end();
	expect(model.says).toMatch(/^greedy wins with 2 leaves. .\/mine was refused. Press s/);
	expect(model.app.gardens[0].score).toBe(4);
});

test('on every page, a key that does not apply says why, and a failed run offers r', async () => {
	const {model} = await open({'2.in': EXAMPLE}, {paths: ['.']});
	for (const keys of ['k', 'enter', 'E', 'escape enter']) {
		await model.press(keys);
		const working = activeKeysOf(model.app).flatMap(key => key.keys);
		const idle = ['@', ...keysOf(model.app).flatMap(key => key.keys)].filter(key => !working.includes(key));
		for (const key of idle) {
			model.app.dialogs.message = undefined;
			expect((await model.press(key)).says, key).toMatch(/\w \w.*\.$/);
		}
	}

	model.going[0].fail();
	expect(activeKeysOf(model.app).find(({label}) => label === 'r').hint).toEqual(['run again', 0]);
});

test('a copy is of the maze that is the best when its path is given', async () => {
	const {folder, model} = await open({'g.out': FOUR});
	await model.press('S');
	folder.write('g.out', CYCLE);
	await (await model.poll()).press('enter');
	expect(folder.read('g.out.copy')).toBe(FOUR);
});

test.each([false, true])('an output that a solver has emptied is left for it to fill (force: %s)', async force => {
	const {folder, model} = await open({'g.out': FOUR}, {force});
	folder.write('g.out', '');
	expect((await model.press('s')).says).toBe('g.out exists and is empty, and a program may be writing it. Replace it?');
	await model.signal();
	expect(folder.read('g.out')).toBe('');
	expect(folder.read('g.out.rescued')).toBe(FOUR);
});

test('a key that is pressed while the runs are stopping cannot throw the best maze away', async () => {
	const {model} = await open();
	(await model.press('enter')).going[0].find(FOUR);
	model.inputRouter.receive({type: 'key', key: 'q'});
	vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 1000);
	expect((await model.press('n')).exitReport).toBeUndefined();
	expect(model.says).toContain('quitting?');
	expect((await model.press('n')).exitReport.code).toBe(0);
});

test('a failure during shutdown still keeps the maze', async () => {
	const {folder, model, run} = await open();
	await run(FOUR);
	model.app.on('change', () => JSON.parse(''));
	expect((await model.signal()).exitReport.code).toBe(143);
	expect(folder.read('g.out')).toBe(FOUR);
});

test('q does not leave an output that the judge refuses, once a run has a maze that it takes', async () => {
	const {folder, model, run} = await open({'g.out': `5\n${FIVE}`});
	await run(FOUR);
	await model.press('q y');
	expect(folder.read('g.out')).toBe(FIVE);
});

test('an empty garden that is edited back to nothing is no maze', async () => {
	const {folder, model} = await open();
	expect((await model.press(`E ${TO_CORNER} space u s`)).says).toBe('There is no valid maze to save yet.');
	expect((await model.press('q')).exitReport.code).toBe(0);
	expect(folder.list()).toEqual(['g.in']);
});

test('s offers a draft for invalid edits after the editor is left, and q names them during a round', async () => {
	const {model} = await open({'g.out': FOUR, 'h.in': EXAMPLE}, {paths: ['.']});
	expect((await model.press(`enter E ${TO_CORNER} l space escape s`)).says).toMatch(/is invalid.* g.out.draft$/);
	expect((await model.press('escape b a q')).says).toContain('your edits are unsaved');
});

test('s does not call a maze saved when the output has another that is as good', async () => {
	const {model, run} = await open({'g.out': lines('..XX#', 'X#XX#', 'XXX#X', 'XXXX#')});
	await run(TWO);
	await model.press('s');
	expect(model.says).toBe('Not saved: g.out already has a maze as good, with 2 leaves.');
	expect(model.label).toBe('unsaved');
});

test('a takes a garden whose file the judge refuses for unsolved', async () => {
	const {model} = await open({'g.out': `5\n${FIVE}`, 'h.in': EXAMPLE}, {paths: ['.']});
	expect((await model.press('a')).going).toHaveLength(2);
});
