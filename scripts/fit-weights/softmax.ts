import type {Random} from '../../source/garden/random.js';
import {ONE_LEAF} from '../../source/solver/kernel/steps.js';
import {type Sample, TERMS} from './samples.js';

const EPOCHS = 3;
const RATE = 0.05;
/** Room for the look-ahead values of a sample, after the terms. The softmax's sharpness comes last. */
const LOOK_AHEADS = 64;
const SHARPNESS = TERMS + LOOK_AHEADS;
const FIRST_SHARPNESS = 3.5;

/** Adds to `gradient` the way to make a sample's winner more likely, and returns the softmax's loss on it. */
function learn(
	{lookAheads, terms, ends, leaves, winner}: Sample,
	parameters: Float64Array,
	gradient: Float64Array,
): number {
	for (const [index, lookAhead] of lookAheads.entries())
		parameters[TERMS + index] = lookAhead.reduce((sum, term) => sum + parameters[term], 0);
	const ranks = leaves.map((known, state) => {
		let rank = known;
		for (let at = ends[state - 1] ?? 0; at < ends[state]; at++) rank += parameters[terms[at]];
		return rank;
	});
	const odds = ranks.map(rank => Math.exp(parameters[SHARPNESS] * (rank - ranks[winner])));
	const total = odds.reduce((sum, value) => sum + value);
	for (const [state, end] of ends.entries()) {
		const pull = Number(state === winner) - odds[state] / total;
		for (let at = ends[state - 1] ?? 0; at < end; at++) gradient[terms[at]] += pull * parameters[SHARPNESS];
		gradient[SHARPNESS] += pull * ranks[state];
	}

	for (const [index, lookAhead] of lookAheads.entries())
		for (const term of lookAhead) gradient[term] += gradient[TERMS + index];
	return Math.log(total);
}

/** Moves the weights, by Adagrad, so that a softmax over each sample's ranks picks its winner. */
export function refit(weights: readonly number[], samples: Sample[], random: Random): number[] {
	const parameters = new Float64Array(SHARPNESS + 1).map((_, term) => (weights[term] ?? 0) / ONE_LEAF);
	parameters[SHARPNESS] = FIRST_SHARPNESS;
	const squares = new Float64Array(parameters.length).fill(1);
	const gradient = new Float64Array(parameters.length);
	for (let epoch = 0; epoch < EPOCHS; epoch++) {
		let loss = 0;
		for (const _ of samples) {
			loss += learn(random.pick(samples), parameters, gradient.fill(0));
			for (let index = 0; index < gradient.length; index++) {
				squares[index] += gradient[index] ** 2;
				parameters[index] += (RATE * gradient[index]) / Math.sqrt(squares[index]);
			}
		}

		console.log(`loss ${(loss / samples.length).toFixed(3)} on ${samples.length} samples`);
	}

	return [...parameters.subarray(0, TERMS)].map(weight => Math.round(weight * ONE_LEAF));
}
