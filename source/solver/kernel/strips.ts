export {STEPS, WEIGHTS} from './layout';
export {cornerTerm, FIRST_OMEN_TERM, forgetTables, headTerm, pairTerm, restingTerm} from './moves';
export {omenTerm, PLACES, SIGNS, TERMS} from './omens';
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
