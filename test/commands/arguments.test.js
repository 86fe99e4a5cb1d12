import {expect, test} from 'vitest';
import {InputError} from '../../source/basics/errors.js';
import {helpFor} from '../../source/commands/help.js';
import {parseArguments} from '../../source/commands/shell/arguments.js';
import {commands} from '../../source/commands/shell/commands.js';
import {flagSpecs} from '../../source/commands/shell/flags.js';

test.each([
	['check g.in g.in --time 1', /unknown flag --time; the flags here are --json/],
	['solve g.in --time soon', /--time is "soon"; expected a number/],
	['solve g.in --time -1', /--time is "-1"/],
	['solve g.in --threads 1.5', /--threads is "1.5"; expected a whole number/],
	['solve g.in --seed', /--seed needs a value/],
	['solve g.in --seed 1 --seed 2', /--seed is given 2 times/],
	['solve', /expected: nowruz-tui solve GARDEN/],
	['sovle g.in', /unknown command "sovle"; .*solve, check/],
	['generate --rows 5 --columns 5000', /--columns is "5000"; .* from 1 to 4096/],
])('"%s" is refused as wrong usage, in one line', async (words, message) => {
	const error = await parseArguments(words.split(' ')).catch(caught => caught);
	expect(error.constructor).toBe(InputError);
	expect(error.message).toMatch(message);
	expect(error.message).not.toContain('\n');
});

test.each(Object.keys(commands))('the help of %s fits 80 columns, and has every word on its flags', name => {
	const help = helpFor(name, 'A solver');
	expect(help.split('\n').filter(line => line.length > 80)).toEqual([]);
	for (const flag of commands[name].flags) expect(help.replaceAll(/\s+/g, ' ')).toContain(flagSpecs[flag].help);
});

test.each(['"my bin/a" "b"', "'a'", '-1', 'a=b', ':', '007'])('the value %s arrives as it was typed', async value => {
	const {inputs, flags} = await parseArguments(['solve', '"g"', '--solver', value, `--solver=${value}`, `-o=${value}`]);
	expect(inputs).toEqual(['"g"']);
	expect(flags.solver).toEqual([value, value]);
	expect(flags.output).toEqual(value);
});
