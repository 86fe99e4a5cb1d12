import {BoundRun} from '../../run/bound-run.js';
import type {OpenGarden} from './open-garden.js';

/** While no solver runs, an open garden's bound is tightened for this long. Only a first, rough bound gets longer. */
const OPENING_MS = 3000;
/**
 * On the scoreboard, gardens take turns at the bound's thread. A turn lasts at least this long, and until the bound is
 * better than its first, rough value. It ends early if the bound cannot fall any further.
 */
const SHORTEST_TURN_MS = 1000;
/**
 * The percentage of a core that the bound may use while solvers run flat out. An open garden gets `rough` while it has
 * only a first estimate, and `worked` after that. `scoreboard` applies while the scoreboard is on screen.
 */
const DUTY = {rough: 2, worked: 1, scoreboard: 4};
const QUICKLY_BOUNDED_CELLS = 150_000;

/** The gardens that may need a bound: the one that is open or, on the scoreboard, those near the cursor. */
export type GardensToBound = {open: OpenGarden} | {open?: undefined; nearby(): OpenGarden[]; isBusy: boolean};

type Turn = {openGarden: OpenGarden; run: BoundRun; isOpen: boolean; since: number};

const isRough = ({bound}: OpenGarden): boolean => (bound?.quality ?? 'rough') === 'rough';

/** Works on the bound of one garden at a time, on one thread, without slowing the runs. */
export class BoundScheduler {
	readonly #onChange: (error?: string) => void;
	#turn?: Turn;
	#isClosed = false;

	constructor(onChange: (error?: string) => void) {
		this.#onChange = onChange;
	}

	/** Picks the garden to bound, and its share of a core. Call it after any change, and a few times a second. */
	update(targets: GardensToBound): void {
		if (this.#turn && isOver(this.#turn, targets.open)) this.#endTurn();
		if (!this.#turn && !this.#isClosed) {
			const openGarden = targets.open ? targets.open : targets.nearby().find(isRough);
			if (openGarden && openGarden.bound?.quality !== 'final') this.#start(openGarden, openGarden === targets.open);
		}

		this.#turn?.run.throttle(targets.open ? dutyOf(this.#turn) : targets.isBusy ? DUTY.scoreboard : 100);
	}

	close(): void {
		this.#isClosed = true;
		this.#endTurn();
	}

	#endTurn(): void {
		this.#turn?.run.stop();
		this.#turn = undefined;
	}

	#start(openGarden: OpenGarden, isOpen: boolean): void {
		const known = isRough(openGarden) ? undefined : openGarden.bound?.leaves;
		const run: BoundRun = new BoundRun(
			openGarden.garden,
			{threads: 1, seconds: Number.POSITIVE_INFINITY, known},
			() => {
				const leaves = Math.min(run.value, openGarden.bound?.leaves ?? run.value);
				if (openGarden.bound?.quality !== 'final') openGarden.bound = {leaves, quality: run.quality};
				for (const each of openGarden.running) if (!each.runChoice.solver.finishes) each.send({type: 'bound', leaves});
				// An error that ended this thread would end the next one too.
				if (run.error) this.close();
				this.#onChange(run.error);
			},
		);
		this.#turn = {openGarden, run, isOpen, since: performance.now()};
	}
}

function isOver({openGarden, isOpen, since}: Turn, open?: OpenGarden): boolean {
	if (openGarden.bound?.quality === 'final') return true;
	return isOpen
		? openGarden !== open
		: open !== undefined || (!isRough(openGarden) && performance.now() - since > SHORTEST_TURN_MS);
}

function dutyOf({openGarden, since}: Turn): number {
	const [run] = openGarden.running;
	if (!run) return isRough(openGarden) || performance.now() - since < OPENING_MS ? 100 : 0;
	if (run.isPaused) return isRough(openGarden) ? 100 : 0;
	if (!run.pace.isFlatOut) return 100;
	if (!isRough(openGarden)) return DUTY.worked;
	return openGarden.garden.cells.length <= QUICKLY_BOUNDED_CELLS ? 100 : DUTY.rough;
}
