import {readFileSync} from 'node:fs';
import {terrains} from '../garden/terrain.js';
import {strategies} from '../solver/strategies.js';
import {type CommandName, commands} from './commands.js';
import {type FlagName, type Flags, flagSpecs, spellingOf} from './flags.js';
import {Exit, print} from './output.js';
import {formatTable} from './table.js';

export async function run(_inputs: string[], flags: Flags, command: CommandName): Promise<number> {
	const {version, description} = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
	print(flags.version ? version : helpFor(command, description));
	return Exit.done;
}

function helpFor(name: CommandName, description: string): string {
	const {flags, summary} = commands[name];
	const shown = name === 'open' ? Object.values(commands) : [commands[name]];
	const sections: Record<string, string[][] | false> = {
		Usage: shown.map(command => [`$ nowruz-tui ${command.usage}`, name === 'open' ? command.summary : '']),
		Options: [...flags, 'help' as const, 'version' as const].map(optionRow),
		Strategies: flags.includes('strategy') && strategies.map(strategy => [strategy.name, strategy.description]),
		Kinds: flags.includes('kind') && Object.entries(terrains).map(([kind, terrain]) => [kind, terrain.description]),
		Examples: shown.flatMap(command => command.examples.map(example => [`$ nowruz-tui ${example}`])),
	};
	const parts = Object.entries(sections).flatMap(([title, rows]) =>
		rows ? [`${title}\n${formatTable(rows).replaceAll(/^/gm, '  ')}`] : [],
	);
	const footer = name === 'open' ? ['Each command has its own --help. In the app, ? lists the keys.'] : [];
	return [name === 'open' ? description : summary, ...parts, ...footer].join('\n\n');
}

function optionRow(name: FlagName): string[] {
	const {short, value, help} = flagSpecs[name];
	return [`${short ? `-${short}, ` : ''}${spellingOf(name)}${value ? ` ${value}` : ''}`, help];
}
