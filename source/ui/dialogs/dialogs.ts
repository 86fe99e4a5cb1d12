import path from 'node:path';
import {setImmediate as nextTurn} from 'node:timers/promises';
import {messageOf} from '../../basics/errors.js';
import {completionOf, fileOrIn, readTypedPath} from '../../files/typed-path.js';
import type {TextColorRole} from '../palette.js';
import {LineEditor} from './line-editor.js';

/** No key dismisses a message before `pinnedUntil`. `files` are the paths whose contents it describes. */
export type Message = {text: string; tone?: TextColorRole; pinnedUntil?: number; files?: string[]};

const PINNED_MS = 4000;

/** `yes` and `no` describe the answers, and `risky` is the one that loses data. `remark` is shown after `text`. */
type Question = {kind: 'question'; text: string; yes: string; no: string; risky: 'y' | 'n'; remark?: string};
type Prompt = Question | {kind: 'path'; text: string; line: LineEditor};

/** Thrown to end a modal task when the user presses Escape at its prompt, or the app is shutting down. */
export class Cancelled extends Error {}

/**
 * The footer's message or prompt. Only a modal task opens a prompt, and no key can start another task until that one
 * has ended, so a prompt stays until it is answered.
 */
export class Dialogs {
	message?: Message;
	prompt?: Prompt;
	/** Set at shutdown, after which every prompt is cancelled. */
	isClosed = false;
	/** The modal task that is under way. The promise never rejects. */
	modalTask?: Promise<unknown>;
	readonly #onChange: () => void;
	#reply?: (answer?: string) => void;

	constructor(onChange: () => void) {
		this.#onChange = onChange;
	}

	/** Whether keys must be queued: at shutdown, or while a modal task runs with no prompt open. */
	get isBusy(): boolean {
		return this.isClosed || (this.modalTask !== undefined && !this.prompt);
	}

	say(text: string, tone?: TextColorRole, files?: string[]): void {
		this.message = {text, tone, files};
	}

	/** Like `say`, but also requests a render. For messages that do not result from a key. */
	announce(text: string, tone?: TextColorRole): void {
		this.say(text, tone);
		this.#onChange();
	}

	/** Like `announce`, but keys cannot dismiss the message for a while, since the user may be pressing them. */
	announceAndPin(text: string, tone?: TextColorRole): void {
		this.message = {text, tone, pinnedUntil: performance.now() + PINNED_MS};
		this.#onChange();
	}

	/** Shows why a key did nothing. If a question is open, the reason is appended to it. */
	refuseKey(reason: string): void {
		if (this.prompt?.kind === 'question') this.prompt.remark = reason;
		else this.say(reason);
	}

	dismiss(): void {
		if (performance.now() >= (this.message?.pinnedUntil ?? 0)) this.message = undefined;
	}

	/** Runs a task that may be slow or open prompts. An error that it throws is shown as a message. */
	runModalTask(task: () => Promise<void>): void {
		this.modalTask = task()
			.catch(error => error instanceof Cancelled || this.say(messageOf(error), 'bad'))
			.finally(() => {
				this.modalTask = undefined;
				this.#onChange();
			});
	}

	/** Lets frames be drawn and signal listeners run during a long modal task. Throws `Cancelled` at shutdown. */
	async yieldToEventLoop(): Promise<void> {
		await nextTurn();
		if (this.isClosed) throw new Cancelled();
	}

	async confirm(question: Omit<Question, 'kind'>): Promise<boolean> {
		return (await this.#ask({kind: 'question', ...question})) === 'y';
	}

	async askForPath(text: string, suggestion: string): Promise<string> {
		const typed = await this.#ask({kind: 'path', text, line: new LineEditor(suggestion)});
		return typed === suggestion ? suggestion : fileOrIn(readTypedPath(typed), path.basename(suggestion));
	}

	press(key: string): void {
		const line = this.prompt?.kind === 'path' ? this.prompt.line : undefined;
		if (key === 'escape') this.#reply?.();
		else if (!line && /^[yn]$/i.test(key)) this.#reply?.(key.toLowerCase());
		else if (key === 'enter' && line?.text.trim()) this.#reply?.(line.text);
		else if (key === 'tab') line?.insert(completionOf(line.before));
		else line?.press(key);
	}

	/** Pasted text is never treated as keys: it goes into an open path prompt, or is dropped. */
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
