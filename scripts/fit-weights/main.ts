// Fits the weights that rank the beam, so that a narrow beam keeps the states that a wide one would choose. It starts
// from source/solver/strips/weights.ts, and writes that file again. Usage: npm run fit-weights
import {writeFileSync} from 'node:fs';
import {Random} from '../../source/garden/random.js';
import {weights as startingWeights} from '../../source/solver/strips/weights.js';
import {collect} from './samples.js';
import {refit} from './softmax.js';

/** The weights decide which states are seen, so the samples are collected again with the new ones. */
const ROUNDS = 2;

const random = new Random(2017);
let weights = startingWeights;
for (let round = 0; round < ROUNDS; round++) weights = refit(weights, collect(weights, random), random);
writeFileSync(
	new URL('../../source/solver/strips/weights.ts', import.meta.url),
	`/** What each feature of a search state adds to its rank, in 1024ths of a leaf. Written by \`fit-weights\`. */
export const weights: readonly number[] = [${weights.join(', ')}];\n`,
);
