import {once} from 'node:events';
import {Worker} from 'node:worker_threads';
import {expect, onTestFinished, test, vi} from 'vitest';
import {formatMaze, parseGarden} from '../../source/index.js';
import {SharedMazes} from '../../source/run/shared-mazes.js';
import {EXAMPLE, grown} from '../helpers/gardens.js';

const garden = parseGarden(EXAMPLE);
const maze = grown(garden, 'greedy');

/** Lets every wait end at once, and counts them. */
function hurryWaits() {
	const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
	onTestFinished(() => wait.mockRestore());
	return wait;
}

test('a reader waits until the other thread has let go of the mazes', async () => {
	const mazes = SharedMazes.create(garden);
	// The memory begins with the word of the lock, and the latest maze starts at its ninth byte.
	const code = `const {workerData: memory, parentPort} = require('node:worker_threads');
		const lock = new Int32Array(memory).fill(1, 0, 1);
		parentPort.postMessage('locked');
		Atomics.wait(lock, 0, 1, 200);
		new Uint8Array(memory).fill(1, 8);
		Atomics.store(lock, 0, 0);`;
	await once(new Worker(code, {eval: true, workerData: mazes.memory}), 'message');
	const seen = new Set();
	mazes.readLatest(cells => cells.map(cell => seen.add(cell)));
	expect([...seen]).toEqual([1]);
});

test.each(['keep', 'show', 'best'])('%s never goes on without the lock', method => {
	const watcher = SharedMazes.create(garden);
	const solver = new SharedMazes(garden, watcher.memory);
	watcher.seal();
	hurryWaits();
	expect(() => solver[method](maze)).toThrow('never let go');
	expect(watcher.best().size).toBe(0);
});

test('an error under the lock lets go of it', () => {
	const mazes = SharedMazes.create(garden, maze);
	const wait = hurryWaits();
	expect(() => mazes.readLatest(() => JSON.parse(''))).toThrow(SyntaxError);
	expect(formatMaze(mazes.best())).toBe(formatMaze(maze));
	expect(wait.mock.calls).toEqual([]);
});
