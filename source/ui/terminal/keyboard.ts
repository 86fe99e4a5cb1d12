import {openSync} from 'node:fs';
import {isatty, ReadStream} from 'node:tty';

/** The terminal's keys, whatever stdin is. */
export const KEYBOARD = process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty';

export function openKeyboard(): ReadStream {
	return isatty(0) ? process.stdin : new ReadStream(openSync(KEYBOARD, 'r+'));
}
