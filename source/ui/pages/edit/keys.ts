import {appKeys} from '../../keys/app-keys.js';
import {type Binding, DIRECTIONS, type KeyTable} from '../../keys/binding.js';
import {fileKeys, REPAIR_FIRST, repairKey} from '../garden/keys.js';
import {viewKeys} from '../garden/view-keys.js';
import type {EditPage} from './page.js';

const LONG_MOVE = 8;

function move(page: EditPage, key: string, cells: number): void {
	const [across, down] = DIRECTIONS[key];
	const {row, column} = page.editor.cursor;
	page.do(editor => editor.moveTo({row: row + cells * down, column: column + cells * across}));
}

/** The keys that change the maze. They are disabled while a run is re-solving the selection. */
const changeKeys: Array<Binding<EditPage>> = [
	{
		keys: Object.keys(DIRECTIONS),
		label: symbols => symbols.arrows,
		help: 'Move the cursor; or hjkl',
		hint: ['move', 3],
		act: (page, _, key) => move(page, key, 1),
	},
	{
		keys: [...'HJKL'],
		label: 'H J K L',
		help: `Move by ${LONG_MOVE} cells`,
		act: (page, _, key) => move(page, key.toLowerCase(), LONG_MOVE),
	},
	{
		keys: ['space'],
		help: 'Toggle; or click, or drag',
		hint: ['toggle', 0],
		act: page => page.do(editor => editor.toggle()),
	},
	{
		keys: ['u'],
		help: 'Undo',
		hint: ['undo', 1],
		unless: ({editor}) => !editor.canUndo && 'There is nothing to undo.',
		act: page => page.do(editor => editor.undo()),
	},
	{
		keys: ['U', 'ctrl+r'],
		help: 'Redo',
		hint: ['redo', 2],
		unless: ({editor}) => !editor.canRedo && 'There is nothing to redo.',
		act: page => page.do(editor => editor.redo()),
	},
	{
		keys: ['c'],
		help: 'Begin or drop a selection',
		hint: ({editor}) => [editor.anchor ? 'unselect' : 'select', 1],
		act({editor}) {
			editor.anchor = editor.anchor ? undefined : editor.cursor;
		},
	},
	{
		keys: ['i', 'enter'],
		help: 'Re-solve the selection',
		hint: ({editor}) => editor.anchor && ['re-solve', 0],
		act(page, {launcher, dialogs}) {
			const {selection} = page.editor;
			if (page.candidate.treeError) dialogs.say(REPAIR_FIRST);
			else if (selection) page.startRefill(selection, launcher, dialogs);
			else dialogs.say('Press c, and move the cursor, to select what to re-solve.');
		},
	},
	repairKey,
	{
		keys: ['escape', 'E'],
		help: 'Leave the editor',
		hint: ['done', 0],
		act(page, app) {
			app.page = page.leave();
		},
	},
];

const whenIdle = (binding: Binding<EditPage>): Binding<EditPage> => ({
	...binding,
	unless: (page, app) => (page.refill ? 'The strips are at work. Press x to stop them.' : binding.unless?.(page, app)),
});

const stopKey: Binding<EditPage> = {
	keys: ['x'],
	help: 'Stop, and keep what is won',
	hint: ['stop', 0],
	unless: ({refill}) => !refill && 'Nothing is running.',
	act: page => void page.finishRefill(),
};

export const editKeys: KeyTable<EditPage> = {
	Edit: [stopKey, ...changeKeys.map(whenIdle)],
	Files: fileKeys,
	Look: viewKeys,
	App: appKeys,
};
