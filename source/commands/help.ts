import {readFileSync} from 'node:fs';
import {listed} from '../basics/words.js';
import {terrains} from '../garden/terrain.js';
import {lenses} from '../lenses/lenses.js';
import {strategies} from '../solver/strategies.js';
import {type CommandName, commands} from './shell/commands.js';
import {type FlagName, type Flags, flagSpecs, spellingOf} from './shell/flags.js';
import {Exit, print} from './shell/output.js';

const WIDTH = 80;
const INDENT = '  ';

export async function run(_inputs: string[], flags: Flags, command: CommandName): Promise<number> {
	const {version, description} = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
	print(flags.version ? version : helpFor(command, description));
	return Exit.done;
}

export function helpFor(name: CommandName, description: string): string {
	const {flags, summary} = commands[name];
	const isGeneral = name === 'open';
	const shown = isGeneral ? Object.values(commands) : [commands[name]];
	const sections: Record<string, string[] | false> = {
		Usage: shown.flatMap(command => [
			`$ nowruz-tui ${command.usage}`,
			...(isGeneral ? [`    ${command.summary}`] : []),
		]),
		Options: inColumns([...flags, 'help' as const, 'version' as const].map(optionRow)),
		Strategies: flags.includes('strategy') && inColumns(strategies.map(each => [each.name, each.description])),
		Kinds:
			flags.includes('kind') && inColumns(Object.entries(terrains).map(([kind, each]) => [kind, each.description])),
		Examples: shown.flatMap(command => command.examples.map(example => `$ nowruz-tui ${example}`)),
	};
	const parts = Object.entries(sections).flatMap(([title, lines]) =>
		lines ? [[title, ...lines.map(line => INDENT + line)].join('\n')] : [],
	);
	const footer = isGeneral ? ['Each command has its own --help. In the app, ? lists the keys.'] : [];
	return [isGeneral ? description : summary, ...parts, ...footer].join('\n\n');
}

/** Lays out terms and their descriptions in two columns, wrapping the descriptions between words. */
function inColumns(rows: string[][]): string[] {
	const margin = Math.max(...rows.map(([term]) => term.length)) + 2;
	const fittingWords = new RegExp(`\\S.{0,${WIDTH - INDENT.length - margin - 1}}(?= |$)`, 'g');
	return rows.flatMap(([term, text]) =>
		(text.match(fittingWords) ?? []).map((line, index) => (index === 0 ? term : '').padEnd(margin) + line),
	);
}

function optionRow(name: FlagName): string[] {
	const {short, value, help} = flagSpecs[name];
	const [first, ...others] = lenses.map(lens => lens.name);
	const choices = name === 'lens' ? `: ${listed([`${first} (the default)`, ...others], 'or')}` : '';
	return [`${short ? `-${short}, ` : ''}${spellingOf(name)}${value ? ` ${value}` : ''}`, help + choices];
}
