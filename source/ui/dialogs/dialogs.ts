import {completionOf} from '../../files/typed-path.js';
import type {Tone} from '../palette.js';
import type {LineEditor} from './line-editor.js';

export type Message = {text: string; tone?: Tone};

/** A question with answers on keys, or a line to type. Escape always backs out. */
export type Prompt =
	| {type: 'question'; text: string; answers: Array<{key: string; label: string; act(): void}>}
	| {type: 'path'; text: string; line: LineEditor; submit(value: string): void};

/** What the bottom of the screen says or asks. */
export class Dialogs {
	message?: Message;
	prompt?: Prompt;

	say(text: string, tone?: Tone): void {
		this.message = {text, tone};
	}

	ask(prompt: Prompt): void {
		this.message = undefined;
		this.prompt = prompt;
	}

	/** Takes a key while a prompt is open. */
	press(key: string): void {
		const {prompt} = this;
		if (!prompt) return;
		if (key === 'escape') {
			this.prompt = undefined;
		} else if (prompt.type === 'question') {
			const answer = prompt.answers.find(candidate => candidate.key === key.toLowerCase());
			if (!answer) return;
			this.prompt = undefined;
			answer.act();
		} else if (key === 'enter' && prompt.line.text.trim() !== '') {
			this.prompt = undefined;
			prompt.submit(prompt.line.text);
		} else if (key === 'tab') {
			prompt.line.insert(completionOf(prompt.line.before));
		} else {
			prompt.line.press(key);
		}
	}

	/** Pasted text is never keys: it goes into a line that is being typed, or nowhere. */
	paste(text: string): void {
		if (this.prompt?.type === 'path') this.prompt.line.insert(text);
	}
}
