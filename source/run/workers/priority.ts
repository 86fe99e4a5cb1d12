import {existsSync} from 'node:fs';
import {constants, getPriority, setPriority} from 'node:os';

const NICER_BY = 10;
const LINUX_THREAD = '/proc/thread-self';
let isPriorityLowered = false;

/**
 * Lowers the scheduling priority of this thread and all that it starts. Only Linux has a priority for each thread, so
 * elsewhere this does nothing.
 */
export function lowerPriority(): void {
	if (isPriorityLowered || !existsSync(LINUX_THREAD)) return;
	isPriorityLowered = true;
	try {
		setPriority(Math.min(constants.priority.PRIORITY_LOW, getPriority() + NICER_BY));
	} catch {
		// A sandbox may forbid changing the priority. The app then only draws fewer frames.
	}
}
