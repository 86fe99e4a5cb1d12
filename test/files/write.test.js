// Writing under the rules of Windows, where a file that another program has open cannot be replaced.
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {expect, onTestFinished, test, vi} from 'vitest';
import {classifyFile} from '../../source/files/existing.js';
import {writeOrRescue} from '../../source/files/rescue.js';
import {ensureFolder, ensureWritable, writeWhole} from '../../source/files/write.js';
import {parseGarden} from '../../source/index.js';
import {windows} from '../../source/system/windows.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE} from '../helpers/gardens.js';
import {imitate} from '../helpers/system.js';

/** Makes a function of `fs` fail with an error code whenever `isRefused` holds for its arguments. */
function refuse(name, code, isRefused) {
	const real = fs[name];
	const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
		if (isRefused(...args)) throw Object.assign(new Error(code), {code});
		return real(...args);
	});
	syncBuiltinESMExports();
	onTestFinished(() => {
		spy.mockRestore();
		syncBuiltinESMExports();
	});
}

test.each([
	['for a moment is replaced', windows.inUseRetryMs, 3, true],
	['all the time is written in place', 50, Number.POSITIVE_INFINITY, false],
])('a file that is open elsewhere %s', (_, inUseRetryMs, refusals, isReplaced) => {
	imitate({...windows, inUseRetryMs});
	const folder = folderWith({out: 'the old text'});
	const {ino} = fs.statSync(folder.path('out'));
	let tries = 0;
	refuse('renameSync', 'EPERM', () => ++tries <= refusals);
	writeWhole(folder.path('out'), 'new');
	expect(folder.read('out')).toBe('new');
	expect(folder.list()).toEqual(['out']);
	expect(fs.statSync(folder.path('out')).ino !== ino).toBe(isReplaced);
});

test('one that cannot be written either stays whole, and the new contents are rescued', async () => {
	imitate({...windows, inUseRetryMs: 0});
	const folder = folderWith({out: 'old'});
	refuse('renameSync', 'EPERM', (_, target) => target.endsWith('out'));
	refuse('openSync', 'EBUSY', (_, flags) => flags === 'r+');
	await expect(writeOrRescue(folder.path('out'), {kind: 'maze', contents: 'new'})).rejects.toThrow(
		/another program is using it; the maze is in .*out.rescued/,
	);
	expect(folder.read('out')).toBe('old');
	expect(folder.read('out.rescued')).toBe('new');
});

test('a read that is refused for a moment is tried again', () => {
	imitate(windows);
	const folder = folderWith({out: EXAMPLE_MAZE});
	let tries = 0;
	refuse('readFileSync', 'EBUSY', file => file === folder.path('out') && ++tries <= 3);
	expect(classifyFile(folder.path('out'), parseGarden(EXAMPLE)).maze.leaves).toBe(4);
});

test('a name is refused only if it would be made', () => {
	imitate(windows);
	const folder = folderWith({'con.old/x': ''});
	expect(() => ensureWritable(folder.path('con.old/a.out'))).not.toThrow();
	expect(() => ensureFolder(folder.path('aux/mazes'))).toThrow('Windows keeps the name "aux" for a device');
});
