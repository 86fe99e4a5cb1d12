import {createHash, randomUUID} from 'node:crypto';
import {renameSync, rmSync} from 'node:fs';
import {listed} from '../../../basics/words.js';
import {statOf} from '../../../files/paths.js';
import {patiently} from '../../../files/waiting.js';
import {system} from '../../../system/system.js';
import {cached, cachedText, removeUnused} from './cache.js';
import {BuildError, chiefLineOf, commandOf, runTool} from './tool.js';

const FLAGS = ['-O2', '-pthread', '-w', '-DEVAL', '-DONLINE_JUDGE'];

/** `newest` are the standards to choose from, for old compilers. `old` is tried on code that fails, for old code. */
type Dialect = {variable: string; compilers: string[]; extension: string; newest: string[]; old: string[]};

const DIALECTS = {
	'C++': {
		variable: 'CXX',
		compilers: ['g++', 'clang++', 'c++'],
		extension: '.cpp',
		newest: ['-std=gnu++20', '-std=gnu++17'],
		old: ['-std=gnu++14', '-fpermissive'],
	},
	C: {
		variable: 'CC',
		compilers: ['gcc', 'clang', 'cc'],
		extension: '.c',
		newest: ['-std=gnu17', '-std=gnu11'],
		old: ['-std=gnu89'],
	},
} satisfies Record<string, Dialect>;

/**
 * Linked into each program, so that what it has printed is not lost when it is stopped. Its own handler replaces this.
 */
const FLUSHER = `#include <signal.h>
#include <stdio.h>
#ifdef __cplusplus
#include <iostream>
#endif
static void nowruz_flush(int number) {
#ifdef __cplusplus
	std::cout.flush();
#endif
	fflush(NULL);
	signal(number, SIG_DFL);
	raise(number);
}
__attribute__((constructor)) static void nowruz_start(void) { signal(SIGTERM, nowruz_flush); }
`;

type Compiler = {name: string; version: string};

/** Gives the command that runs a source file. It is compiled unless the cache has it as it is now. */
export async function compile(file: string, language: keyof typeof DIALECTS, signal: AbortSignal): Promise<string> {
	const dialect: Dialect = DIALECTS[language];
	const compiler = await findCompiler(file, language, signal);
	const source = ['-x', language.toLowerCase(), file.startsWith('-') ? `./${file}` : file];
	const flusher = cachedText(FLUSHER, dialect.extension);
	const failed = (log: string): BuildError => new BuildError(`${file} does not compile: ${chiefLineOf(log)}`, log);

	// The preprocessor's output changes with the file and with every header that it includes.
	const fingerprint = async (standards: string[]): Promise<{key: string; standard: string}> => {
		const [standard, ...others] = standards;
		const hash = createHash('sha256').update([compiler.version, flusher, ...FLAGS, standard].join('\0'));
		const command = `${compiler.name} ${commandOf([...FLAGS, standard, '-E', ...source])}`;
		const {failure, log} = await runTool(command, signal, chunk => hash.update(chunk));
		if (failure && others.length > 0 && log.includes(standard)) return fingerprint(others);
		if (failure) throw failed(log || failure);
		return {key: hash.digest('hex').slice(0, 24), standard};
	};

	const {key, standard} = await fingerprint(dialect.newest);
	const kept = cached(key + system.programExtension);
	if (kept.isThere) return commandOf([kept.file]);

	removeUnused();
	const draft = cached(randomUUID() + system.programExtension).file;
	const link = (flags: string[]): ReturnType<typeof runTool> => {
		const words = [...FLAGS, ...flags, ...source, flusher, '-o', draft, '-lm', ...system.stackFlags];
		return runTool(`${compiler.name} ${commandOf(words)}`, signal);
	};

	const {failure, log} = await link([standard]);
	if (failure && (await link(dialect.old)).failure) throw failed(log || failure);
	// A file that was edited meanwhile may have been compiled in either state, so that program is used only this once.
	const after = await fingerprint([standard]).catch(() => undefined);
	if (after?.key !== key) return commandOf([draft]);
	if (statOf(kept.file)) rmSync(draft, {force: true});
	else patiently(() => renameSync(draft, kept.file));
	return commandOf([kept.file]);
}

async function findCompiler(file: string, language: keyof typeof DIALECTS, signal: AbortSignal): Promise<Compiler> {
	const {variable, compilers} = DIALECTS[language];
	const chosen = process.env[variable];
	for (const name of chosen ? [chosen] : compilers) {
		const {failure, log} = await runTool(`${name} --version`, signal);
		if (!failure) return {name, version: name + log};
	}

	const remedy = chosen
		? `${variable} is "${chosen}", which does not run`
		: `install ${listed(compilers.slice(0, 2), 'or')}, or set ${variable} to name one`;
	throw new BuildError(`${file} needs a ${language} compiler; ${remedy}`);
}
