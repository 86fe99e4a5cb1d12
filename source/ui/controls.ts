import {act, activeBindings, scroll} from './keys.js';
import type {App} from './state/app.js';
import type {Input} from './terminal/input.js';

const HELP_SCROLLS: Record<string, number> = {up: -1, k: -1, down: 1, j: 1, pageup: -10, pagedown: 10};
const HELP_EXITS = ['?', 'escape', 'q', 'enter', 'space'];
/** These reach the app even through a prompt or the help. */
const SYSTEM_KEYS = ['ctrl+c', 'ctrl+z', 'ctrl+l'];

/** Routes input to the prompt, the help or the key table. */
export class Controls {
	readonly #app: App;
	#grip?: {x: number; y: number};

	constructor(app: App) {
		this.#app = app;
	}

	/** Returns whether the panels may have changed, and not only the camera. */
	handle(input: Input): boolean {
		const app = this.#app;
		const viewport = app.helpScroll === undefined ? app.open?.viewport : undefined;
		switch (input.type) {
			case 'key':
				return this.#press(input.key);
			case 'paste':
				app.dialogs.paste(input.text);
				return true;
			case 'wheel':
				if (!viewport) return input.down !== 0 && this.#press(input.down < 0 ? 'up' : 'down');
				scroll(viewport, input.across, input.down);
				return false;
			case 'drag':
			case 'press':
				if (input.type === 'drag' && this.#grip) viewport?.pan(this.#grip.x - input.x, this.#grip.y - input.y);
				this.#grip = input;
				return false;
			default:
				this.#grip = undefined;
				return false;
		}
	}

	#press(pressed: string): boolean {
		const app = this.#app;
		// Outside a prompt, an arrow is an arrow whatever is held down.
		const key = app.dialogs.prompt ? pressed : pressed.replace(/^(ctrl|alt)\+(?=up|down|left|right|home|end|page)/, '');
		const isSystem = SYSTEM_KEYS.includes(key);
		if (app.dialogs.prompt && !isSystem) {
			app.dialogs.press(key);
			return true;
		}

		if (app.helpScroll !== undefined && !isSystem) {
			if (HELP_EXITS.includes(key)) app.helpScroll = undefined;
			else app.scrollHelp(HELP_SCROLLS[key] ?? 0);
			return true;
		}

		const binding = activeBindings(app).find(({keys}) => keys.includes(key));
		if (!binding) return false;
		if (!binding.isCamera && !isSystem) app.dialogs.message = undefined;
		act(app, binding, key);
		return !binding.isCamera;
	}
}
