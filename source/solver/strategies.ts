import {InputError} from '../basics/errors.js';
import type {Garden} from '../garden/garden.js';
import {auto} from './strategies/auto.js';
import {exact} from './strategies/exact.js';
import {greedy} from './strategies/greedy.js';
import {pattern} from './strategies/pattern.js';
import {random} from './strategies/random.js';
import {strips} from './strategies/strips.js';
import type {Strategy} from './strategy.js';

/** The built-in strategies, in the order of the menu. The first is the default. */
export const strategies: readonly Strategy[] = Object.freeze([auto, random, greedy, pattern, strips, exact]);

export function findStrategy<Item extends {name: string}>(name: string, known: readonly Item[]): Item {
	const found = known.find(strategy => strategy.name === name);
	if (found) return found;
	throw new InputError(`unknown strategy "${name}"; the strategies are ${known.map(item => item.name).join(', ')}`);
}

export function ensureFits(strategy: Pick<Strategy, 'name' | 'refuse'>, garden: Garden): void {
	const reason = strategy.refuse?.(garden);
	if (reason) throw new InputError(`${strategy.name} cannot take this garden, which is ${reason}`);
}
