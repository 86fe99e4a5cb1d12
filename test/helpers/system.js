import {onTestFinished} from 'vitest';
import {system} from '../../source/system/system.js';

/** Has the source follow another system's rules until the test ends. */
export function imitate(other) {
	const real = {...system};
	Object.assign(system, other);
	onTestFinished(() => Object.assign(system, real));
}
