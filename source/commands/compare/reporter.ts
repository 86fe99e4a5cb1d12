import {leafCount, printable} from '../../basics/words.js';
import type {RunRecord} from '../../files/comparison.js';
import type {Solver} from '../../run/solver.js';
import {jsonLine, print, printToStderr, showProgress, warn} from '../shell/output.js';
import {paddingOf, widestOf} from '../shell/table.js';
import type {ComparisonInputs} from './inputs.js';
import {labelsFor} from './labels.js';

export class RunReporter {
	readonly #isJson: boolean;
	readonly #labels: Map<string, string>;
	readonly #widths: {input: number; label: number};
	/** The notes already printed for each solver, so that they are not repeated for every run. */
	readonly #reportedNotes = new Set<string>();

	constructor({gardens, solvers}: ComparisonInputs, isJson: boolean) {
		this.#isJson = isJson;
		this.#labels = labelsFor(solvers.map(({name}) => name));
		this.#widths = {input: widestOf(gardens.map(({input}) => input)), label: widestOf([...this.#labels.values()])};
	}

	/** Returns false if nobody reads stdout any more. */
	reportRun(record: RunRecord, solver: Solver, notes: string[]): boolean {
		const {input, strategy, seed, verdict, reason, advice, leaves, score, seconds} = record;
		const label = this.#labels.get(strategy) ?? strategy;
		const cells = [
			input + paddingOf(input, this.#widths.input),
			label + paddingOf(label, this.#widths.label),
			`seed ${seed}`,
			leafCount(leaves).padStart(14),
			score.toFixed(2).padStart(5),
			`${seconds.toFixed(2)} s`.padStart(8),
			...(reason === null ? [] : [`${verdict}: ${reason}`]),
		];
		showProgress('');
		const isRead = print(this.#isJson ? jsonLine(record) : printable(cells.join('  ')));
		for (const note of [...notes, ...(advice === undefined ? [] : [advice])]) {
			// A program's notes tend to be the same in every run, so each is printed once.
			if (!solver.program || this.#isNew(strategy, note)) warn(`note: ${input}, ${label}, seed ${seed}: ${note}`);
		}

		const changed = solver.program?.changedFile;
		if (changed !== undefined && this.#isNew('', changed))
			warn(`warning: ${changed} has changed during this comparison, so the runs of ${label} may be of two programs`);
		return isRead;
	}

	/** Prints a line that is not a run's result. With `--json` it goes to stderr. */
	reportLine(text: string): void {
		showProgress('');
		(this.#isJson ? printToStderr : print)(printable(text));
	}

	#isNew(solver: string, note: string): boolean {
		const key = `${solver}\n${note}`;
		if (this.#reportedNotes.has(key)) return false;
		this.#reportedNotes.add(key);
		return true;
	}
}
