import path from 'node:path';
import {setImmediate as nextTurn} from 'node:timers/promises';
import {messageOf} from '../../basics/errors.js';
import {completionOf, fileOrIn, readTypedPath} from '../../files/typed-path.js';
import type {Tone} from '../palette.js';
import {LineEditor} from './line-editor.js';

/** No key dismisses a message before `keptUntil`. `files` are the paths whose contents the message describes. */
export type Message = {text: string; tone?: Tone; keptUntil?: number; files?: string[]};

const READING_MS = 4000;

/** A question, with what "yes" and "no" would do, and which of them loses something. `remark` follows it. */
type Question = {kind: 'question'; text: string; yes: string; no: string; risky: 'y' | 'n'; remark?: string};
type Prompt = Question | {kind: 'path'; text: string; line: LineEditor};

/** Ends the errand that has asked: the user has pressed Escape, or there is nobody left to ask. */
export class Cancelled extends Error {}

/**
 * What the bottom of the screen says or asks. Only an errand asks, and no key can start another until it has ended, so
 * a question stays until it is answered.
 */
export class Dialogs {
	message?: Message;
	prompt?: Prompt;
	/** There is nobody left to ask. */
	isClosed = false;
	/** The errand that is under way. It never rejects. */
	modalTask?: Promise<unknown>;
	readonly #onChange: () => void;
	#reply?: (answer?: string) => void;

	constructor(onChange: () => void) {
		this.#onChange = onChange;
	}

	/** An errand is under way and is not asking, so keys have to wait. */
	get isBusy(): boolean {
		return this.isClosed || (this.modalTask !== undefined && !this.prompt);
	}

	say(text: string, tone?: Tone, files?: string[]): void {
		this.message = {text, tone, files};
	}

	/** Says something that no key has led to, and for which no render is due yet. */
	announce(text: string, tone?: Tone): void {
		this.say(text, tone);
		this.#onChange();
	}

	/** Announces something that is likely to come while the user is pressing keys. */
	announceAndPin(text: string, tone?: Tone): void {
		this.message = {text, tone, keptUntil: performance.now() + READING_MS};
		this.#onChange();
	}

	/** Says why a key has done nothing. An open question stays on screen, so the reason then follows the question. */
	refuseKey(reason: string): void {
		if (this.prompt?.kind === 'question') this.prompt.remark = reason;
		else this.say(reason);
	}

	dismiss(): void {
		if (performance.now() >= (this.message?.keptUntil ?? 0)) this.message = undefined;
	}

	/** Does something that may take a while, or ask questions. Its error is shown as a message. */
	runModalTask(modalTask: () => Promise<void>): void {
		this.modalTask = modalTask()
			.catch(error => error instanceof Cancelled || this.say(messageOf(error), 'bad'))
			.finally(() => {
				this.modalTask = undefined;
				this.#onChange();
			});
	}

	/** Lets a long errand give way to frames and signals. */
	async yieldToEventLoop(): Promise<void> {
		await nextTurn();
		if (this.isClosed) throw new Cancelled();
	}

	async confirm(question: Omit<Question, 'kind'>): Promise<boolean> {
		return (await this.#ask({kind: 'question', ...question})) === 'y';
	}

	async askForPath(text: string, offer: string): Promise<string> {
		const typed = await this.#ask({kind: 'path', text, line: new LineEditor(offer)});
		return typed === offer ? offer : fileOrIn(readTypedPath(typed), path.basename(offer));
	}

	/** Takes a key while a prompt is open. */
	press(key: string): void {
		const line = this.prompt?.kind === 'path' ? this.prompt.line : undefined;
		if (key === 'escape') this.#reply?.();
		else if (!line && /^[yn]$/i.test(key)) this.#reply?.(key.toLowerCase());
		else if (key === 'enter' && line?.text.trim()) this.#reply?.(line.text);
		else if (key === 'tab') line?.insert(completionOf(line.before));
		else line?.press(key);
	}

	/** Pasted text is never keys: it goes into a line that is being typed, or nowhere. */
	paste(text: string): void {
		if (this.prompt?.kind === 'path') this.prompt.line.insert(text);
	}

	close(): void {
		this.isClosed = true;
		this.#reply?.();
	}

	async #ask(prompt: Prompt): Promise<string> {
		if (this.isClosed) throw new Cancelled();
		const answer = await new Promise<string | undefined>(resolve => {
			this.message = undefined;
			this.prompt = prompt;
			this.#reply = given => {
				this.prompt = undefined;
				resolve(given);
			};

			this.#onChange();
		});
		if (answer === undefined) throw new Cancelled();
		return answer;
	}
}
