import {InputError} from '../basics/errors.js';
import {listed} from '../basics/words.js';
import type {Parameters} from '../solver/strategy.js';
import type {Solver} from './solver.js';

/** The values of each `--set NAME=VALUE`, where VALUE may be a list with commas. */
function readSettings(settings: string[]): Map<string, string[]> {
	const lists = new Map<string, string[]>();
	for (const setting of settings) {
		const [, name, values] = /^([a-z_]\w*)=(.*)$/is.exec(setting) ?? [];
		if (name === undefined)
			throw new InputError(`--set is "${setting}"; expected NAME=VALUE, with letters, digits and _ in NAME`);
		if (lists.has(name)) throw new InputError(`--set ${name} is given twice; for several values, write ${name}=A,B`);
		lists.set(name, [...new Set(values.split(','))]);
	}

	return lists;
}

/** Parses a value as the type of its default. Without a default, it is a number or a boolean if it looks like one. */
function parse(name: string, text: string, standard?: Parameters[string]): Parameters[string] {
	const guess = /^(true|false)$/.test(text)
		? text === 'true'
		: /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)
			? Number(text)
			: text;
	if (typeof standard === 'string') return text;
	if (standard === undefined || typeof guess === typeof standard) return guess;
	throw new InputError(
		`--set ${name} is "${text}"; expected ${typeof standard === 'number' ? 'a number' : 'true or false'}`,
	);
}

/** Whether a solver accepts `--set name`. User code accepts any name, unless it lists its parameters. */
function takes({isBuiltIn, parameters}: Solver, name: string): boolean {
	return !isBuiltIn && (parameters === undefined || Object.hasOwn(parameters, name));
}

/** Applies `--set` to solvers. With `maySweep`, `--set a=1,2` turns a solver into two, named with `a=1` and `a=2`. */
export function applySettings(solvers: Solver[], settings: string[], maySweep: boolean): Solver[] {
	const lists = readSettings(settings);
	for (const [name, values] of lists) {
		if (values.length > 1 && !maySweep)
			throw new InputError(`--set ${name} has ${values.length} values; only compare takes a list`);
		if (solvers.some(solver => takes(solver, name))) continue;
		const known = solvers.flatMap(({parameters = {}}) => Object.keys(parameters));
		throw new InputError(
			`--set ${name}: ${known.length > 0 ? `the parameters are ${listed(known, 'and')}` : 'only a plug-in or a program takes parameters'}`,
		);
	}

	return solvers.flatMap(solver => {
		let variants = [solver];
		for (const [name, values] of [...lists].filter(([each]) => takes(solver, each))) {
			variants = variants.flatMap(variant =>
				values.map(text => ({
					...variant,
					name: values.length > 1 ? `${variant.name} ${name}=${text}` : variant.name,
					settings: {
						...variant.settings,
						[name]: solver.takesText ? text : parse(name, text, solver.parameters?.[name]),
					},
				})),
			);
		}

		return variants;
	});
}
