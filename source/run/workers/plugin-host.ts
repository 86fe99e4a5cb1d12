import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {messageOf} from '../../basics/errors.js';
import type {Strategy} from '../../solver/strategy.js';
import {describeError, locationIn} from '../error-location.js';
import {PrintedLineLimiter} from '../print-filter.js';
import {withDependencies} from '../programs/code.js';

/** Imports a plug-in. Its default export is a strategy, or a bare `run` generator, which is named after the file. */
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
		// A plug-in may use `parameters` for something else, so it is ignored unless it holds numbers, text and booleans.
		parameters: isParameters(strategy.parameters) ? {...strategy.parameters} : undefined,
		refuse: strategy.refuse?.bind(strategy),
		run: run.bind(strategy),
	};
}

/** Says why a plug-in cannot be imported, and at which line. Adds advice if this Node.js cannot load TypeScript. */
export function describeImportError(error: unknown, file: string): string {
	const {name, code, stack = ''} = (error ?? {}) as NodeJS.ErrnoException;
	if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(file)) {
		return `Node.js ${process.versions.node} cannot load TypeScript; use 22.6 or later, or compile it to JavaScript first`;
	}

	// Node.js reports the location of a module's syntax error only under --check.
	const isUnplaced = name === 'SyntaxError' && locationIn(stack) === undefined;
	const check = (each: string): string => spawnSync(process.execPath, ['--check', each], {encoding: 'utf8'}).stderr;
	const place = isUnplaced && locationIn(withDependencies([file]).map(check).join('\n'));
	return place ? `${messageOf(error)} (${place})` : describeError(error);
}

function isParameters(value: unknown): boolean {
	const isPlain = (each: unknown): boolean => ['number', 'string', 'boolean'].includes(typeof each);
	return typeof value === 'object' && value !== null && Object.values(value).every(isPlain);
}

/** Passes the first lines that this thread prints to `onLine`, synchronously, and drops the rest. */
export function capturePrints(onLine: (line: string) => void): void {
	const filter = new PrintedLineLimiter(onLine);
	const print = (chunk: string | Uint8Array): void => {
		filter.push(chunk);
		filter.flush();
	};

	for (const stream of [process.stdout, process.stderr]) {
		stream.write = (chunk: string | Uint8Array): boolean => {
			print(chunk);
			return true;
		};
	}

	// `fs.writeSync` to stdout or stderr is captured too, since users debug a loop that never yields with it.
	const {writeSync} = fs;
	fs.writeSync = ((descriptor: number, chunk: Uint8Array, ...rest: number[]): number => {
		if (descriptor !== 1 && descriptor !== 2) return writeSync(descriptor, chunk, ...rest);
		print(chunk);
		return Buffer.byteLength(chunk);
	}) as typeof writeSync;

	syncBuiltinESMExports();
}
