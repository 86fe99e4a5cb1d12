// A large maze is weighed in another thread, while the solver goes on changing it.
import {setImmediate as nextTurn, setTimeout as sleep} from 'node:timers/promises';
import {expect, onTestFinished, test, vi} from 'vitest';
import {generate, solve} from '../../distribution/index.js';
import {SubtreeWeigher} from '../../distribution/lenses/weights.js';
import {LensAnalysis} from '../../distribution/ui/viewport/analysis.js';
import {Scene} from '../../distribution/ui/viewport/scene.js';

const garden = generate({rows: 150, columns: 200});
const mazes = [];
for (const seed of [1, 2, 3]) mazes.push((await solve(garden, {strategy: 'random', seed})).maze.cells);

const isSame = (one, other) => Buffer.compare(one, other) === 0;

function hasOwnWeights({analyzed: {cells, grades}}) {
	const own = new Uint8Array(cells.length);
	new SubtreeWeigher().grade(cells, garden.stride, own);
	return isSame(own, grades);
}

test('a maze is drawn with its own weights or with none, through changes of the maze, the lens and the run', async () => {
	const scene = new Scene(garden);
	const checks = [];
	const check = () => checks.push(scene.analyzed.grades.every(grade => grade === 0) || hasOwnWeights(scene));
	const analysis = new LensAnalysis(garden, check);
	onTestFinished(() => analysis.close());
	const update = needs => analysis.update({scenes: [scene], needs, visible: garden.area, load: 'idle'});
	for (let step = 0; step < 40; step++) {
		if (step % 7 === 6) {
			scene.show(mazes[step % 3]);
			analysis.forget(scene);
		} else scene.track(mazes[step % 3], garden.area);
		update(step % 5 === 2 ? undefined : 'weights');
		check();
		await sleep(step % 4 === 0 ? 20 : 0);
	}

	await expect.poll(() => isSame(scene.analyzed.cells, mazes[0]) && hasOwnWeights(scene), {timeout: 30_000}).toBe(true);
	expect(checks).not.toContain(false);
	expect(analysis.error).toBeUndefined();
});

test('beside a run that is flat out, a maze gets its weights without a rest after another lens has been shown', {
	tags: 'slow',
}, async () => {
	const scene = new Scene(garden);
	let onDone;
	const analysis = new LensAnalysis(garden, () => onDone());
	onTestFinished(() => analysis.close());
	// No rest can end, since its timer never fires.
	vi.useFakeTimers({toFake: ['setTimeout', 'performance']});
	onTestFinished(() => vi.useRealTimers());
	vi.advanceTimersByTime(1);
	for (const [index, needs] of ['weights', 'losses', 'weights'].entries()) {
		scene.track(mazes[index], garden.area);
		await new Promise(resolve => {
			onDone = resolve;
			analysis.update({scenes: [scene], needs, visible: garden.area, load: 'busy'});
		});
	}

	// A job for losses that was under way has to end first.
	while (!hasOwnWeights(scene)) await nextTurn();
	expect(isSame(scene.analyzed.cells, mazes[2])).toBe(true);
});
