import {expect, test} from 'vitest';
import {parseGarden} from '../../source/index.js';
import {Pace} from '../../source/ui/model/pace.js';
import {MEADOW} from '../helpers/gardens.js';

/** The steps that a plug-in gets in so many seconds of watching, if it needs `stepsPerLeaf` for each leaf. */
function stepsIn(seconds, stepsPerLeaf) {
	const pace = new Pace(parseGarden(MEADOW), false, true);
	let steps = 0;
	for (let tick = 1; tick <= 40 * seconds; tick++) {
		steps += Math.min(pace.stepsPerSecond, 1e6) / 40;
		pace.speedUpIfDue({seconds: tick / 40, steps, best: Math.floor(steps / stepsPerLeaf)}, true);
	}

	return steps;
}

test('a plug-in with tiny steps is quickened until it is seen to gain, and one with large steps is not', () => {
	expect(stepsIn(6, 3000) / 3000).toBeGreaterThan(20);
	expect(stepsIn(3, 1)).toBeLessThan(300);
});
