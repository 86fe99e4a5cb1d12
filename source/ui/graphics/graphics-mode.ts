import type {Size} from '../../basics/geometry.js';
import {REASONS} from './choice.js';
import type {GraphicsProtocol} from './protocol.js';

/** What a terminal needs for pictures: a way to send them, and the pixels of one character. */
export type GraphicsCapability = {protocol: GraphicsProtocol; character: Size};

/** Whether mazes are drawn in pixels or in characters. */
export class GraphicsMode {
	/** What the terminal has said that it can do, or else one of the `REASONS`. */
	capability: GraphicsCapability | string = REASONS.silent;
	/** One of the `REASONS` that holds whatever the terminal says. */
	veto: string | false = false;
	/** The terminal has been asked something that pictures depend on, so none is sent until it has answered. */
	isProbing = false;
	isWanted = true;
	/** The user has named a protocol, and so is to be told if there are no pixels. */
	isDemanded = false;
	/** Pictures have been too slow once. If the user turns them on again after that, they stay. */
	hasBeenSlow = false;

	/** The ability, while it is in use. */
	get pixels(): GraphicsCapability | undefined {
		return this.isWanted && !this.veto && typeof this.capability !== 'string' ? this.capability : undefined;
	}

	get character(): Size | undefined {
		return this.pixels?.character;
	}

	get whyNot(): string | false {
		const reason = this.veto || (typeof this.capability === 'string' && this.capability);
		return reason && `There are no pixels here: ${reason}.`;
	}

	toggle(): void {
		this.isWanted = !this.isWanted;
	}
}
