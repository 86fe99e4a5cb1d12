import {expect, test} from 'vitest';
import {LineEditor} from '../../source/ui/dialogs/line-editor.js';

test.each([
	['left left x', 'my mazes/03.ox|ut'],
	['home right delete', 'm| mazes/03.out'],
	['ctrl+a alt+f alt+d', 'my|/03.out'],
	['alt+b alt+b ctrl+k', 'my mazes/|'],
	['ctrl+w', 'my mazes/|'],
	['alt+backspace backspace', 'my mazes/03|'],
	['ctrl+left ctrl+u ctrl+e ctrl+y', 'outmy mazes/03.|'],
	['🌿 left right backspace space', 'my mazes/03.out |'],
	['up pagedown alt+x ctrl+q', 'my mazes/03.out|'],
])('%s leaves %s', (keys, line) => {
	const editor = new LineEditor('my mazes/03.out');
	for (const key of keys.split(' ')) editor.press(key);
	expect(`${editor.before}|${editor.after}`).toBe(line);
});

test('of a paste, the first line goes in, without control characters', () => {
	const editor = new LineEditor('');
	editor.insert('\ra\u001b.out\rq\r');
	expect(editor.text).toBe('a.out');
});
