import {BoundRun} from '../../run/bound-run.js';
import type {Entry} from './entry.js';

/** The bound works flat out when a garden opens, and later only beside a run, in the time that the run leaves it. */
const OPENING_MS = 3000;
/** On the scoreboard a garden's turn lasts so long, or until it has more than a first count. */
const TURN_MS = 1000;
/** Its percentage of a core beside runs that are flat out: while it is rough, after that, and on the scoreboard. */
const DUTY = {rough: 2, worked: 1, scoreboard: 4};
const QUICKLY_BOUNDED_CELLS = 150_000;

/** The garden that is open, or else the gardens that the scoreboard shows, the most wanted first. */
export type Wanted = {open: Entry} | {open?: undefined; nearby(): Entry[]; isBusy: boolean};

type Turn = {entry: Entry; run: BoundRun; isOpen: boolean; since: number};

const isRough = ({bound}: Entry): boolean => (bound?.grade ?? 'rough') === 'rough';

/** Works on the bound of one garden at a time, on one thread, without slowing the runs. */
export class Bounds {
	readonly #onChange: (error?: string) => void;
	#turn?: Turn;
	#isClosed = false;

	constructor(onChange: (error?: string) => void) {
		this.#onChange = onChange;
	}

	/** Call this when the page or a run may have changed, and a few times a second. */
	steer(wanted: Wanted): void {
		if (this.#turn && isOver(this.#turn, wanted.open)) this.#endTurn();
		if (!this.#turn && !this.#isClosed) {
			const entry = wanted.open ? wanted.open : wanted.nearby().find(isRough);
			if (entry && entry.bound?.grade !== 'final') this.#start(entry, entry === wanted.open);
		}

		this.#turn?.run.throttle(wanted.open ? dutyOf(this.#turn) : wanted.isBusy ? DUTY.scoreboard : 100);
	}

	close(): void {
		this.#isClosed = true;
		this.#endTurn();
	}

	#endTurn(): void {
		this.#turn?.run.stop();
		this.#turn = undefined;
	}

	#start(entry: Entry, isOpen: boolean): void {
		const known = isRough(entry) ? undefined : entry.bound?.leaves;
		const run: BoundRun = new BoundRun(entry.garden, {threads: 1, seconds: Number.POSITIVE_INFINITY, known}, () => {
			const leaves = Math.min(run.value, entry.bound?.leaves ?? run.value);
			if (entry.bound?.grade !== 'final') entry.bound = {leaves, grade: run.grade};
			for (const each of entry.running) if (!each.recipe.solver.finishes) each.send({type: 'bound', leaves});
			// What has killed this thread would kill the next.
			if (run.error) this.close();
			this.#onChange(run.error);
		});
		this.#turn = {entry, run, isOpen, since: performance.now()};
	}
}

function isOver({entry, isOpen, since}: Turn, open?: Entry): boolean {
	if (entry.bound?.grade === 'final') return true;
	return isOpen ? entry !== open : open !== undefined || (!isRough(entry) && performance.now() - since > TURN_MS);
}

function dutyOf({entry, since}: Turn): number {
	const [run] = entry.running;
	if (!run) return isRough(entry) || performance.now() - since < OPENING_MS ? 100 : 0;
	if (run.isPaused) return isRough(entry) ? 100 : 0;
	if (!run.pace.isFlatOut) return 100;
	if (!isRough(entry)) return DUTY.worked;
	return entry.garden.cells.length <= QUICKLY_BOUNDED_CELLS ? 100 : DUTY.rough;
}
