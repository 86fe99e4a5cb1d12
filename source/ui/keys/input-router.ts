import {InputError} from '../../basics/errors.js';
import type {App} from '../app.js';
import {scroll} from '../pages/garden/view-keys.js';
import type {Compositor, MouseAction} from '../terminal/compositor.js';
import type {Input} from '../terminal/input.js';
import {keysOf} from './keys.js';

const OVERLAY_EXITS = ['?', 'o', 'escape', 'q', 'enter', 'space'];
/** Keys that are handled at once, even during a prompt, an overlay or a modal task. */
const SYSTEM_KEYS = ['ctrl+c', 'ctrl+z', 'ctrl+l'];
/**
 * Keys typed during a modal task are queued. One that comes more than this long after the last key that was acted on is
 * not deliberate typing ahead, so it is dropped if it would give the answer that loses data.
 */
const TYPE_AHEAD_MS = 150;

/** Routes input to the prompt, an overlay or the page's keys. Input during a modal task is queued. */
export class InputRouter {
	readonly #app: App;
	readonly #pointerAt: Compositor['pointerAt'];
	readonly #queue: Array<{input: Input; isLate: boolean}> = [];
	#handledAt = 0;
	#isDraining = false;
	/** Where the mouse last was, during a drag that pans the view. Other drags go to `#mouseHandler`. */
	#dragFrom?: {x: number; y: number};
	#mouseHandler?: (pointer: MouseAction) => void;

	constructor(app: App, pointerAt: Compositor['pointerAt']) {
		this.#app = app;
		this.#pointerAt = pointerAt;
		app.on('change', () => this.#drain());
	}

	receive(input: Input): void {
		const isLate = this.#app.dialogs.isBusy && performance.now() - this.#handledAt > TYPE_AHEAD_MS;
		if (input.type !== 'key' || !SYSTEM_KEYS.includes(input.key)) this.#queue.push({input, isLate});
		else if (this.#act(input.key)) this.#app.emit('change');
		this.#drain();
	}

	#drain(): void {
		if (this.#isDraining) return;
		this.#isDraining = true;
		while (this.#queue.length > 0 && !this.#app.dialogs.isBusy) {
			const [{input, isLate}] = this.#queue.splice(0, 1);
			const {prompt} = this.#app.dialogs;
			if (isLate && prompt?.kind === 'question' && input.type === 'key' && input.key.toLowerCase() === prompt.risky)
				continue;
			this.#handledAt = performance.now();
			if (this.#handle(input)) this.#app.emit('change');
		}

		this.#isDraining = false;
	}

	/** Returns whether the panels may have changed, and not only the camera. */
	#handle(input: Input): boolean {
		const {page, overlay, dialogs} = this.#app;
		const viewport = overlay || page.kind === 'scoreboard' ? undefined : page.view.viewport;
		switch (input.type) {
			case 'key':
				return this.#press(input.key);
			case 'paste':
				dialogs.paste(input.text);
				return true;
			case 'wheel':
				if (!viewport) return input.down !== 0 && this.#press(input.down < 0 ? 'up' : 'down');
				scroll(viewport, input.across, input.down);
				return false;
			case 'drag':
			case 'press':
				if (input.type === 'press') this.#mouseHandler = this.#pointerAt(input.x, input.y);
				if (this.#mouseHandler && !dialogs.prompt) {
					this.#mouseHandler({...input, type: input.type});
					return true;
				}

				if (input.type === 'drag' && this.#dragFrom)
					viewport?.pan(this.#dragFrom.x - input.x, this.#dragFrom.y - input.y);
				this.#dragFrom = input;
				return false;
			default:
				this.#dragFrom = undefined;
				return false;
		}
	}

	#press(pressed: string): boolean {
		const app = this.#app;
		// Outside a prompt, Ctrl and Alt are ignored on the navigation keys.
		const key = pressed.replace(/^(ctrl|alt)\+(?=up|down|left|right|home|end|page)/, '');
		// All our keys are in ASCII.
		if (/\P{ASCII}/u.test(key) && app.dialogs.prompt?.kind !== 'path')
			app.dialogs.refuseKey(
				`The key "${key}" does nothing. Your keyboard layout is the likely cause: switch to English.`,
			);
		else if (app.dialogs.prompt) app.dialogs.press(pressed);
		else if (!app.overlay) return this.#act(key);
		else if (OVERLAY_EXITS.includes(key)) app.overlay = undefined;
		else app.overlay.scroll(key);
		return true;
	}

	#act(key: string): boolean {
		const {dialogs} = this.#app;
		const matches = keysOf(this.#app).filter(({keys}) => keys.includes(key));
		const binding = matches.find(({whyNot}) => !whyNot);
		if (!binding) {
			dialogs.say(matches[0]?.whyNot || `The key "${key}" does nothing here. Press ? for those that do.`);
			return true;
		}

		if (!binding.isCamera && !SYSTEM_KEYS.includes(key)) dialogs.dismiss();
		try {
			binding.act(key);
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			dialogs.say(error.message, 'bad');
		}

		return !binding.isCamera;
	}
}
