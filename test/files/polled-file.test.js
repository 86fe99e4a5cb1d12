import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {expect, onTestFinished, test, vi} from 'vitest';
import {PolledFile} from '../../source/files/polled-file.js';
import {parseGarden} from '../../source/index.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE} from '../helpers/gardens.js';
import {FILES} from '../helpers/programs.js';

/** Polls a maze `ageMs` after it was written. It is then rewritten and keeps its size and times, and is polled again. */
async function leavesSeenAfterRewrite(ageMs) {
	const folder = folderWith({'g.out': FILES.two});
	const stats = fs.statSync(folder.path('g.out'));
	const {statSync} = fs;
	vi.spyOn(fs, 'statSync').mockImplementation((name, ...rest) =>
		name === folder.path('g.out') ? stats : statSync(name, ...rest),
	);
	vi.spyOn(Date, 'now').mockReturnValue(stats.ctimeMs + ageMs);
	syncBuiltinESMExports();
	onTestFinished(() => {
		vi.restoreAllMocks();
		syncBuiltinESMExports();
	});

	const file = new PolledFile(folder.path('g.out'), parseGarden(EXAMPLE));
	await file.poll(false);
	folder.write('g.out', FILES.four);
	await file.poll(false);
	return file.held.maze.leaves;
}

test('a file with a fresh timestamp is read again, since a write in the same tick would not change that', async () => {
	expect(await leavesSeenAfterRewrite(1)).toBe(4);
});

test('a file with an old timestamp is not read again until that changes', async () => {
	expect(await leavesSeenAfterRewrite(60_000)).toBe(2);
});
