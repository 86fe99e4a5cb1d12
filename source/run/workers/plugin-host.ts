import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import type {Strategy} from '../../solver/strategy.js';

const MOST_PRINTED_LINES = 100;
const LONGEST_PRINTED_LINE = 500;

/** Imports a plug-in. Its default export is a strategy, or just a `run` generator, which takes the file's name. */
export async function importPlugin(url: string): Promise<Strategy> {
	const module = await import(url);
	const exported = module.default ?? module;
	const strategy: Partial<Strategy> = typeof exported === 'function' ? {run: exported} : exported;
	const {run, name = path.parse(fileURLToPath(url)).name, description = 'A plug-in'} = strategy;
	if (typeof run !== 'function')
		throw new TypeError('its default export must be {name, description, *run(context) {}}');
	if (typeof name !== 'string' || name === '') throw new TypeError('its name must be text');
	return {
		name,
		description: String(description),
		finishes: strategy.finishes,
		refuse: strategy.refuse?.bind(strategy),
		run: run.bind(strategy),
	};
}

/** Hands the first lines that this thread prints to `onLine`, at once, and drops the rest. */
export function catchPrints(onLine: (line: string) => void): void {
	let count = 0;
	const print = (chunk: string | Uint8Array): void => {
		if (count > MOST_PRINTED_LINES || chunk.length === 0) return;
		for (const line of Buffer.from(chunk)
			.toString()
			.trimEnd()
			.split('\n', MOST_PRINTED_LINES + 1 - count)) {
			onLine(++count > MOST_PRINTED_LINES ? '(and more, not shown)' : line.slice(0, LONGEST_PRINTED_LINE));
		}
	};

	for (const stream of [process.stdout, process.stderr]) {
		stream.write = (chunk: string | Uint8Array): boolean => {
			print(chunk);
			return true;
		};
	}

	// People who debug a loop that never yields write straight to the descriptor, which threads share.
	const {writeSync} = fs;
	fs.writeSync = ((descriptor: number, chunk: Uint8Array, ...rest: number[]): number => {
		if (descriptor !== 1 && descriptor !== 2) return writeSync(descriptor, chunk, ...rest);
		print(chunk);
		return Buffer.byteLength(chunk);
	}) as typeof writeSync;

	syncBuiltinESMExports();
}
