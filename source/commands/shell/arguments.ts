import {existsSync} from 'node:fs';
import meow from 'meow';
import {InputError} from '../../basics/errors.js';
import {counted, listed} from '../../basics/words.js';
import {system} from '../../system/system.js';
import {type CommandName, commands} from './commands.js';
import {type FlagName, type FlagSpec, type Flags, flagSpecs, spellingOf} from './flags.js';

/** An error message leaves out a flag's maximum if it is larger than this, unless the user's value exceeded it. */
const LARGEST_SHOWN_LIMIT = 10_000;

/** Prefixed to each flag's value, since meow strips the quotes round a value and a command may need them. */
const VALUE_PREFIX = ':';

export type Invocation = {command: CommandName; inputs: string[]; flags: Flags};

/** Parses the command line. The meow library only splits it; we check the values, so each error says how to fix it. */
export async function parseArguments(words: string[]): Promise<Invocation> {
	const argv = joinValues(words);
	const cli = meow({
		importMeta: import.meta,
		pkg: {name: 'nowruz-tui'},
		argv,
		autoHelp: false,
		autoVersion: false,
		booleanDefault: undefined,
		flags: Object.fromEntries(
			Object.entries(flagSpecs).map(([name, {value, short}]) => [
				name,
				{type: value ? 'string' : 'boolean', isMultiple: Boolean(value), ...(short && {shortFlag: short})} as const,
			]),
		),
	});
	const [first, ...rest] = cli.input;
	const isNamed = first !== 'open' && Object.hasOwn(commands, first);
	if (first === 'help') return parseArguments([...rest.slice(0, 1), '--help']);
	const command = isNamed ? (first as CommandName) : 'open';
	const inputs = await withoutWildcards(isNamed ? rest : cli.input);
	if (cli.flags.help || cli.flags.version)
		return {command, inputs, flags: cli.flags.help ? {help: true} : {version: true}};

	if (!isNamed && rest.length > 0 && /^[a-z]+$/.test(first) && !existsSync(first)) {
		const names = Object.keys(commands).filter(name => name !== 'open');
		throw new InputError(`unknown command "${first}"; the commands are ${names.join(', ')}`);
	}

	const known = commands[command].flags;
	ensureKnown(argv, known);
	const flags: Flags = Object.fromEntries(known.map(name => [name, readFlag(name, cli.flags[name])]));
	const [fewest, most] = commands[command].inputs;
	if (inputs.length < fewest || inputs.length > most) {
		throw new InputError(`got ${counted(inputs.length, 'path')}; expected: nowruz-tui ${commands[command].usage}`);
	}

	return {command, inputs, flags};
}

/** Expands wildcards such as `*.in` on systems whose shell does not. */
async function withoutWildcards(paths: string[]): Promise<string[]> {
	if (system.expandsWildcards || !paths.some(file => /[*?]/.test(file))) return paths;
	const {expandWildcards} = await import('../../files/wildcards.js');
	return (await Promise.all(paths.map(expandWildcards))).flat();
}

function valuedFlag(word: string): FlagName | undefined {
	const names = Object.keys(flagSpecs) as FlagName[];
	return names.find(name => flagSpecs[name].value && spellingsOf(name).includes(word));
}

function spellingsOf(name: FlagName): string[] {
	const {short} = flagSpecs[name];
	return short ? [spellingOf(name), `-${short}`] : [spellingOf(name)];
}

/** Writes each flag with its value as one word, since meow would drop a value such as `-` or `-1`. */
function joinValues(words: string[]): string[] {
	const joined: string[] = [];
	for (let index = 0; index < words.length; index++) {
		if (words[index] === '--') return [...joined, ...words.slice(index)];
		const [spelling, attached] = words[index].split(/=(.*)/s);
		const name = valuedFlag(spelling);
		if (!name) {
			joined.push(words[index]);
			continue;
		}

		const value = attached ?? (/^(?!--?[a-z])./s.test(words[index + 1] ?? '') ? words[++index] : '');
		joined.push(`--${name}=${value && VALUE_PREFIX + value}`);
	}

	return joined;
}

function ensureKnown(argv: string[], known: FlagName[]): void {
	const spellings = known.flatMap(spellingsOf);
	const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
	for (const word of argv.slice(0, end)) {
		const [name] = word.split('=');
		const valued = valuedFlag(name);
		if (!/^-./.test(word) || (spellings.includes(name) && !(valued && word === `${name}=`))) continue;
		if (valued && known.includes(valued))
			throw new InputError(`${name} needs a value: ${name} ${flagSpecs[valued].value}`);
		throw new InputError(`unknown flag ${name}; the flags here are ${known.map(spellingOf).join(', ')} and --help`);
	}
}

function readFlag(name: FlagName, given: unknown): unknown {
	const spec = flagSpecs[name];
	if (!spec.value || given === undefined) return given;
	const values = [given].flat().map(value => String(value).slice(VALUE_PREFIX.length));
	if (spec.isRepeatable) return values;
	if (values.length > 1) throw new InputError(`--${name} is given ${values.length} times; give it once`);
	if (spec.choices && values.some(value => !spec.choices?.includes(value)))
		throw new InputError(`--${name} is "${values[0]}"; expected ${listed(spec.choices, 'or')}`);
	return spec.range && values.length > 0 ? readNumber(name, values[0], spec.range) : values[0];
}

function readNumber(name: string, text: string, [least, most, hasFraction]: NonNullable<FlagSpec['range']>): number {
	const value = /^[\d.]+(e\d+)?$/.test(text) ? Number(text) : Number.NaN;
	if (value >= least && value <= most && (hasFraction || Number.isInteger(value))) return value;
	const range = most > LARGEST_SHOWN_LIMIT && !(value > most) ? `${least} or more` : `from ${least} to ${most}`;
	throw new InputError(`--${name} is "${text}"; expected a ${hasFraction ? 'number' : 'whole number'}, ${range}`);
}
