import {PassThrough, Writable} from 'node:stream';
import type {RenderOptions} from 'ink';

export function frameSink(window: {width: number}, onFrame: (frame: string) => void): NodeJS.WriteStream {
	const stream = new Writable({
		decodeStrings: false,
		write(frame: string, _encoding, done) {
			if (frame.trim() !== '') onFrame(frame);
			done();
		},
	});
	return Object.defineProperty(stream, 'columns', {get: () => window.width}) as NodeJS.WriteStream;
}

/** In debug mode Ink writes each frame whole, never moves the cursor and ignores `CI`. Its stdin is a dummy. */
export function inkOptions(stdout: NodeJS.WriteStream): RenderOptions {
	return {
		stdout,
		stdin: new PassThrough() as never,
		debug: true,
		patchConsole: false,
		exitOnCtrlC: false,
		isScreenReaderEnabled: false,
	};
}
