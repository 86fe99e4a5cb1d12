import {isatty} from 'node:tty';

/** Whether there is a screen to draw on and keys to read. `CI` has no say in it. */
export function hasTerminal(): boolean {
	return isatty(0) && isatty(1) && process.env.TERM !== 'dumb';
}
