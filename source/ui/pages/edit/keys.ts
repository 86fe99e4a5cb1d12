import {type Binding, DIRECTIONS, GARDEN, type Target} from '../../keys/binding.js';
import type {Editing} from './page.js';

const LEAP = 8;
const editingOf = ({open}: Target): Editing => open.editing as Editing;
const isIdle = (target: Target): boolean => !editingOf(target).work;

function move(target: Target, key: string, cells: number): void {
	const [across, down] = DIRECTIONS[key];
	editingOf(target).do(editor =>
		editor.moveTo({row: editor.cursor.row + cells * down, column: editor.cursor.column + cells * across}),
	);
}

export const editKeys: Binding[] = [
	{
		keys: ['E'],
		label: 'E',
		help: 'Edit the maze by hand',
		hint: ['edit', 4],
		screens: GARDEN,
		act: ({open}) => open.edit(),
	},
	{
		keys: Object.keys(DIRECTIONS),
		label: symbols => symbols.arrows,
		help: 'Move the cursor; or hjkl',
		hint: ['move', 3],
		screens: ['edit'],
		act: (target, key) => move(target, key, 1),
	},
	{
		keys: [...'HJKL'],
		label: 'H J K L',
		help: `Move by ${LEAP} cells`,
		screens: ['edit'],
		act: (target, key) => move(target, key.toLowerCase(), LEAP),
	},
	{
		keys: ['space'],
		label: 'Space',
		help: 'Toggle; or click, or drag',
		hint: ['toggle', 0],
		screens: ['edit'],
		when: isIdle,
		act: target => editingOf(target).do(editor => editor.toggle()),
	},
	{
		keys: ['u'],
		label: 'u',
		help: 'Undo',
		hint: ['undo', 1],
		screens: ['edit'],
		when: target => isIdle(target) && editingOf(target).editor.canUndo,
		act: target => editingOf(target).do(editor => editor.undo()),
	},
	{
		keys: ['U', 'ctrl+r'],
		label: 'U',
		help: 'Redo',
		hint: ['redo', 2],
		screens: ['edit'],
		when: target => isIdle(target) && editingOf(target).editor.canRedo,
		act: target => editingOf(target).do(editor => editor.redo()),
	},
	{
		keys: ['c'],
		label: 'c',
		help: 'Begin or drop a selection',
		hint: [target => (editingOf(target).editor.anchor ? 'unselect' : 'select'), 1],
		screens: ['edit'],
		when: isIdle,
		act: target =>
			editingOf(target).do(editor => {
				editor.anchor = editor.anchor ? undefined : editor.cursor;
			}),
	},
	{
		keys: ['i', 'enter'],
		label: 'i',
		help: 'Re-solve the selection',
		hint: [target => (editingOf(target).editor.anchor ? 're-solve' : ''), 0],
		screens: ['edit'],
		when: isIdle,
		act: target => target.app.await(editingOf(target).resolve()),
	},
	{
		keys: ['x'],
		label: 'x',
		help: 'Stop, and keep what is won',
		hint: ['stop', 0],
		screens: ['edit'],
		when: target => !isIdle(target),
		act: target => editingOf(target).work?.send({type: 'stop'}),
	},
	{
		keys: ['F'],
		label: 'F',
		help: 'Repair the maze',
		hint: ['repair', 0],
		screens: ['watch', 'edit'],
		when: ({attempt}) => attempt?.fault !== undefined,
		act({open}) {
			if (!open.editing) open.edit();
			open.editing?.repair();
		},
	},
	{
		keys: ['escape', 'E'],
		label: 'Esc',
		help: 'Leave the editor',
		hint: ['done', 0],
		screens: ['edit'],
		when: isIdle,
		act: ({open}) => open.leaveEditor(),
	},
];
