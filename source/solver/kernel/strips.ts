export {STEPS, WEIGHTS} from './layout';
export {lookAheadTerm, PLACES, SIGNS, TERMS} from './look-ahead';
export {cornerTerm, FIRST_LOOK_AHEAD_TERM, headTerm, pairTerm, restingTerm} from './moves';
export {
	advance,
	advanceAll,
	begin,
	linkOf,
	noteWholeTrees,
	rankOf,
	refill,
	reserve,
	stateAddress,
	stateCount,
	trace,
	traceWholeTree,
} from './search';
