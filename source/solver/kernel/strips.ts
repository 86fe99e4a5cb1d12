export {STEPS, WEIGHTS} from './layout';
export {FEATURES, lookAheadTerm, PLACES, TERMS} from './look-ahead';
export {cornerTerm, FIRST_LOOK_AHEAD_TERM, headTerm, laneTerm, pairTerm} from './moves';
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
