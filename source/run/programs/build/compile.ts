import {createHash, randomUUID} from 'node:crypto';
import {readFileSync, renameSync, rmSync} from 'node:fs';
import {statOf} from '../../../files/paths.js';
import {retryIfInUse} from '../../../files/waiting.js';
import {writeWhole} from '../../../files/write.js';
import {system} from '../../../system/system.js';
import {runtimeFile} from '../../runtime-file.js';
import {wordsOf} from '../command-words.js';
import {cached} from './cache.js';
import {BuildError, type BuildResult, commandOf, mainErrorLineOf, runTool} from './tool.js';

const CONTEST_FLAGS = '-O2 -pthread -DEVAL -DONLINE_JUDGE -Wreturn-type -Wno-narrowing -Wno-unused-result';
/** The flags tried last: those of a plain "g++ FILE", plus optimisation. */
const PLAIN_FLAGS = '-O2';
const TOOLCHAINS = {
	'C++': {
		variables: ['CXX', 'CXXFLAGS'],
		compilers: ['g++', 'clang++', 'c++'],
		standards: ['gnu++20', 'gnu++17', 'gnu++14 -fpermissive', 'gnu++11'],
	},
	C: {variables: ['CC', 'CFLAGS'], compilers: ['gcc', 'clang', 'cc'], standards: ['gnu17', 'gnu11', 'gnu89']},
};

type Compiled = keyof typeof TOOLCHAINS;
type Compiler = {name: string; version: string; userFlags: string};

/** Compiles a source file with the first flags that work, unless the cache has a build of its current text. */
export async function compile(file: string, language: Compiled, signal: AbortSignal): Promise<BuildResult> {
	const {name, version, userFlags} = await findCompiler(file, language, signal);
	const helper = runtimeFile('signals.c');
	const source = ['-idirafter', runtimeFile('include'), '-x', language.toLowerCase(), file.replace(/^-/, './-')];
	const commandWith = (flags: string, words: string[]): string =>
		`${name} ${flags} ${commandOf([...source, ...words])} ${userFlags}`;
	const errors: string[] = [];
	const builtAs = (program: string, log: string, flags: string): BuildResult => {
		const note = `${file} compiles only without our flags, so EVAL and ONLINE_JUDGE are not defined`;
		return {command: commandOf([program]), log, note: flags === PLAIN_FLAGS ? note : undefined};
	};

	// The preprocessor's output changes with the file and with every header that the file includes.
	const keyFor = async (flags: string): Promise<string | undefined> => {
		const command = commandWith(flags, ['-E']);
		const hash = createHash('sha256').update(version).update(command).update(readFileSync(helper));
		const {failure, log} = await runTool(command, signal, chunk => hash.update(chunk));
		if (failure) errors.push(log || failure);
		return failure ? undefined : hash.digest('hex').slice(0, 24);
	};

	const keys = new Map<string, string>();
	for (const flags of [...TOOLCHAINS[language].standards.map(each => `-std=${each} ${CONTEST_FLAGS}`), PLAIN_FLAGS]) {
		const key = await keyFor(flags);
		if (key === undefined) continue;
		const [program, log] = [cached(key + system.programExtension), cached(`${key}.log`)];
		if (program.isThere && log.isThere) return builtAs(program.file, readFileSync(log.file, 'utf8'), flags);
		keys.set(flags, key);
	}

	const build = async ([flags, key]: [string, string], used = flags): Promise<BuildResult | undefined> => {
		const [temp, kept] = [randomUUID(), key].map(stem => cached(stem + system.programExtension).file);
		const words = [helper, '-x', 'none', '-o', temp, '-lm', ...system.stackFlags];
		const {failure, log} = await runTool(commandWith(used, words), signal);
		const isThreadless = /-l?pthread/.test(log) && used.includes('-pthread');
		if (failure && isThreadless) return build([flags, key], flags.replace('-pthread', ''));
		if (failure) return void errors.push(log || failure);
		// A file edited during the build may have been compiled in either state, so that build is not cached.
		if ((await keyFor(flags)) !== key) return builtAs(temp, log, flags);
		writeWhole(cached(`${key}.log`).file, log);
		if (statOf(kept)) rmSync(temp, {force: true});
		else retryIfInUse(() => renameSync(temp, kept));
		return builtAs(kept, log, flags);
	};

	if (keys.size > 0) errors.length = 0;
	const [first, ...others] = keys;
	const built = (first && (await build(first))) ?? (await Promise.all(others.map(each => build(each)))).find(Boolean);
	if (built) return built;

	// The standard with the fewest errors is probably the one that the file was written for.
	const countOf = (log: string): number => (log.includes(file) ? log.split('error').length : Number.MAX_VALUE);
	const [log] = errors.sort((a, b) => countOf(a) - countOf(b));
	throw new BuildError(`${file} does not compile: ${mainErrorLineOf(log)}`, log);
}

async function findCompiler(file: string, language: Compiled, signal: AbortSignal): Promise<Compiler> {
	const {variables, compilers} = TOOLCHAINS[language];
	const [chosen, flags = ''] = variables.map(variable => process.env[variable]);
	for (const command of chosen ? [chosen] : compilers) {
		const {failure, log} = await runTool(`${command} --version`, signal);
		// Flags before the compiler's name belong to a launcher, as -sdk does in "xcrun -sdk macosx clang++ -O1".
		const words = wordsOf(command);
		const nameEnd = words.find(({text}) => /^(?!-).*(\+\+|cc|clang)/.test(text))?.end ?? 0;
		const split = words.find(({text, start}) => start > nameEnd && text.startsWith('-'))?.start ?? command.length;
		if (!failure) return {name: command.slice(0, split), version: log, userFlags: `${command.slice(split)} ${flags}`};
	}

	const remedy = chosen
		? `${variables[0]} is "${chosen}", which does not run`
		: `install ${compilers[0]} or ${compilers[1]}, or set ${variables[0]} to name one`;
	throw new BuildError(`${file} needs a ${language} compiler; ${remedy}`);
}
