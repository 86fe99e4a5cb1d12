export {STEPS, WEIGHTS} from './layout';
export {cornerTerm, forgetTables, headTerm, pairTerm, restingTerm, TERMS} from './moves';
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
