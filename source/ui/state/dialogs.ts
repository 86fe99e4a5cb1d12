import type {Tone} from '../theme.js';

export type Message = {text: string; tone?: Tone};

/** A question with answers on keys, or a line to type. Escape always backs out. */
export type Prompt =
	| {type: 'question'; text: string; answers: Array<{key: string; label: string; act(): void}>}
	| {type: 'path'; text: string; value: string; submit(value: string): void};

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
		} else if (key === 'enter' && prompt.value.trim() !== '') {
			this.prompt = undefined;
			prompt.submit(prompt.value.trim());
		} else {
			prompt.value = edit(prompt.value, key);
		}
	}
}

function edit(value: string, key: string): string {
	if (key === 'backspace') return [...value].slice(0, -1).join('');
	if (key === 'ctrl+u') return '';
	if (key === 'ctrl+w') return value.replace(/[^/\s]*[/\s]*$/, '');
	if (key === 'space') return `${value} `;
	return [...key].length === 1 ? value + key : value;
}
