import {InputError} from '../basics/errors.js';
import {densityLens} from './density-lens.js';
import type {Lens} from './lens.js';
import {lossLens} from './loss-lens.js';
import {treeLens} from './tree-lens.js';

/** The first lens is the default. */
export const lenses: Lens[] = [treeLens, lossLens, densityLens];

export function findLens(name: string = lenses[0].name): Lens {
	const found = lenses.find(lens => lens.name === name);
	if (found) return found;
	throw new InputError(`unknown lens "${name}"; the lenses are ${lenses.map(lens => lens.name).join(', ')}`);
}
