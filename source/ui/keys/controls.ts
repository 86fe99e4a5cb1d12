import type {App} from '../app.js';
import {scroll} from '../pages/garden/look-keys.js';
import type {Compositor, Pointer} from '../terminal/compositor.js';
import type {Input} from '../terminal/input.js';
import {activeBindings, targetOf} from './keys.js';

const OVERLAY_EXITS = ['?', 'o', 'escape', 'q', 'enter', 'space'];
/** These reach the app even through a prompt or an overlay. */
const SYSTEM_KEYS = ['ctrl+c', 'ctrl+z', 'ctrl+l'];

/** Routes input to the prompt, an overlay or the key table. */
export class Controls {
	readonly #app: App;
	readonly #compositor: Compositor;
	/** Where a drag of the view has got to, or else what has taken the mouse. */
	#grip?: {x: number; y: number};
	#point?: (pointer: Pointer) => void;

	constructor(app: App, compositor: Compositor) {
		this.#compositor = compositor;
		this.#app = app;
	}

	/** Returns whether the panels may have changed, and not only the camera. */
	handle(input: Input): boolean {
		const app = this.#app;
		const viewport = app.overlay ? undefined : app.open?.screen.viewport;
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
				if (input.type === 'press')
					this.#point = app.dialogs.prompt ? undefined : this.#compositor.pointerAt(input.x, input.y);
				if (this.#point) {
					this.#point({...input, type: input.type});
					return true;
				}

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

		if (app.overlay && !isSystem) {
			if (OVERLAY_EXITS.includes(key)) app.overlay = undefined;
			else app.overlay.scroll(key);
			return true;
		}

		const binding = activeBindings(app).find(({keys}) => keys.includes(key));
		if (!binding) return false;
		if (!binding.isCamera && !isSystem) app.dialogs.message = undefined;
		binding.act(targetOf(app), key);
		return !binding.isCamera;
	}
}
