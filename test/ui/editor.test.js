import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Maze} from '../../source/garden/maze.js';
import {check, formatMaze} from '../../source/index.js';
import {Editor} from '../../source/ui/pages/edit/editor.js';
import {anyGarden, gardenOf, grown, lines} from '../helpers/gardens.js';

const CORNER = {row: 0, column: 0};

test('undo and redo restore every byte, through toggles, strokes, repairs and whole mazes', () => {
	const place = fc.record({row: fc.nat(14), column: fc.nat(14)});
	const action = fc.tuple(fc.constantFrom('toggle', 'stroke', 'repair', 'become'), place, place);
	const property = (garden, actions) => {
		const editor = new Editor({maze: grown(garden, 'random')}, CORNER);
		const now = () => [Buffer.from(editor.state.maze.cells).toString('hex'), editor.state.treeError?.reason];
		const history = [now()];
		for (const [name, from, to] of actions) {
			const before = editor.state;
			editor.moveTo(from);
			if (name === 'repair') editor.repair();
			else if (name === 'become') editor.replaceMaze(grown(garden, 'greedy'));
			else editor.toggle();
			if (name === 'stroke') editor.paintTo(to);
			if (editor.state !== before) history.push(now());
			expect(check(garden, formatMaze(editor.state.maze)).valid).toBe(!editor.state.treeError);
		}

		for (const state of history.toReversed().slice(1)) {
			editor.undo();
			expect(now()).toEqual(state);
		}

		expect(editor.canUndo).toBe(false);
		for (const state of history.slice(1)) {
			editor.redo();
			expect(now()).toEqual(state);
		}
	};

	fc.assert(fc.property(anyGarden(14), fc.array(action, {maxLength: 12}), property));
});

test('a quick drag paints an unbroken line, and a new change forgets what was undone', () => {
	const editor = new Editor({maze: new Maze(gardenOf(['....', '....', '....']))}, CORNER);
	editor.toggle();
	editor.paintTo({row: 2, column: 3});
	expect(formatMaze(editor.state.maze)).toBe(lines('...X', 'XX..', 'XXX.'));
	editor.undo();
	editor.toggle();
	expect(editor.state.maze.size).toBe(1);
	expect(editor.canRedo).toBe(false);
});
