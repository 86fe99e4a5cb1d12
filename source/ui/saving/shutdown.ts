import {setTimeout as sleep} from 'node:timers/promises';
import {messageOf} from '../../basics/errors.js';
import {counted, leafCount} from '../../basics/words.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import type {OpenGarden} from '../model/open-garden.js';
import type {ScoreboardRunQueue} from '../model/scoreboard-run-queue.js';
import type {PictureExporter} from './pictures.js';
import type {MazeSaver} from './saver.js';

/** After an interrupt, the longest waits for runs, a save and a GIF. A signal's sender may soon kill the app. */
const TIMEOUT_MS = {runs: 5000, save: 1000, animation: 2000};

/** The exit code, and the lines to print once the terminal is restored. */
export type ExitReport = {code: number; notes: string[]};

type Host = {
	gardens: OpenGarden[];
	dialogs: Dialogs;
	saver: MazeSaver;
	pictures: PictureExporter;
	runQueue: ScoreboardRunQueue;
	/** Stops every run, and waits for the programs' final output and for the editor to apply a refill. */
	stopAll(): Promise<void>;
};

/** The only exit from the app. It stops every run before it checks what is unsaved. */
export class Shutdown {
	readonly exitReport: Promise<ExitReport>;
	readonly #host: Host;
	#code = 0;
	#end: (notes: string[]) => void = () => undefined;

	constructor(host: Host) {
		this.#host = host;
		this.exitReport = new Promise(resolve => {
			this.#end = notes => resolve({code: this.#code, notes});
		});
	}

	/** For `q`: asks about unsaved mazes, and can be cancelled. */
	quit(): void {
		this.#host.dialogs.runModalTask(() => this.#exit(true));
	}

	/** For Ctrl+C, a signal, a closed terminal or a crash: cancels any prompt, and saves everything unasked. */
	interrupt(code: number): void {
		if (this.#host.dialogs.isClosed) return;
		this.#code = code;
		this.#host.dialogs.close();
		// The mazes are saved even if an earlier step of the shutdown fails.
		this.#exit(false).catch(async error => this.#end([messageOf(error), ...(await this.#autosave())]));
	}

	async #exit(mayAsk: boolean): Promise<void> {
		const {gardens, dialogs, runQueue, pictures, saver} = this.#host;
		const waitFor = (promise: Promise<unknown> | undefined, timeoutMs: number): Promise<unknown> | undefined =>
			mayAsk ? promise : Promise.race([promise, sleep(timeoutMs, undefined, {ref: false})]);
		const edits = gardens.some(openGarden => openGarden.unsavedEdits.length > 0) ? ', and your edits are unsaved' : '';
		// A stray `q` should not stop the solving of all the scoreboard's gardens, so that goes on until the user answers.
		const answer = mayAsk && runQueue.isOn ? await this.#ask(`Quitting stops the solving${edits}.`) : undefined;
		dialogs.announce(pictures.drawing ? 'Finishing the animation...' : 'Stopping...', 'running');
		// A save that is under way must end before the files are polled.
		const save = mayAsk ? undefined : waitFor(dialogs.modalTask, TIMEOUT_MS.save);
		await waitFor(Promise.all([this.#host.stopAll(), save]), TIMEOUT_MS.runs);
		if (mayAsk) await pictures.drawing?.done;
		const notes = mayAsk ? await this.#offerToSave(answer) : await this.#autosave();
		await waitFor(pictures.drawing?.done, TIMEOUT_MS.animation);
		await this.#poll();
		if (mayAsk && dialogs.isClosed) return;
		dialogs.close();
		this.#end([...notes, ...saver.exitLines, ...pictures.exitLines]);
	}

	async #poll(): Promise<void> {
		for (const openGarden of this.#host.gardens) await openGarden.poll();
	}

	#ask(reason: string): Promise<boolean> {
		const text = `${reason} Save before quitting?`;
		return this.#host.dialogs.confirm({text, yes: 'save and quit', no: 'quit without saving', risky: 'n'});
	}

	/** Offers to save until nothing is unsaved or the user declines. It loops as files may change during a prompt. */
	async #offerToSave(answer?: boolean): Promise<string[]> {
		const {gardens, saver} = this.#host;
		for (let given = answer; ; given = undefined) {
			await this.#poll();
			const unsaved = unsavedIn(gardens);
			if (!unsaved || !(given ?? (await this.#ask(`${unsaved} unsaved.`)))) return [];
			await saver.saveAll(gardens, openGarden => openGarden.unsavedBest);
		}
	}

	async #autosave(): Promise<string[]> {
		const {gardens, saver} = this.#host;
		const notes: string[] = [];
		for (const openGarden of gardens)
			notes.push(...(await saver.autosave(openGarden).catch(error => [`${openGarden.name}: ${messageOf(error)}`])));
		return notes;
	}
}

/** Names what quitting would lose, as the words before "unsaved" in the question. Undefined if all is saved. */
function unsavedIn(gardens: OpenGarden[]): string | undefined {
	const bests = gardens.flatMap(openGarden => openGarden.unsavedBest ?? []);
	const hasEdits = gardens.some(openGarden => openGarden.unsavedEdits.some(candidate => candidate !== openGarden.best));
	if (bests.length === 0) return hasEdits ? 'Your edits are' : undefined;
	const mazes = bests.length === 1 ? `The best maze (${leafCount(bests[0].leaves)})` : counted(bests.length, 'maze');
	return hasEdits ? `${mazes} and your edits are` : `${mazes} ${bests.length === 1 ? 'is' : 'are'}`;
}
