import {closeSync, openSync} from 'node:fs';
import {isatty} from 'node:tty';
import {system} from '../../system/system.js';

function hasScreen(): boolean {
	return isatty(1) && process.env.TERM !== 'dumb';
}

/** Whether there is a screen to draw on and a keyboard to read. The `CI` variable is deliberately ignored. */
export function hasTerminal(): boolean {
	return isatty(0) && hasScreen();
}

/** Whether stdin is redirected, yet there is a screen to draw on and the keyboard can be opened separately. */
export function hasTerminalWithPipedStdin(): boolean {
	try {
		closeSync(openSync(system.keyboard, 'r'));
		return hasScreen() && !isatty(0);
	} catch {
		return false;
	}
}
