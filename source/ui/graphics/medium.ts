import type {Size} from '../../basics/geometry.js';
import {REASONS} from './choice.js';
import type {Protocol} from './protocol.js';

/** What a terminal needs for pictures: a way to send them, and the pixels of one character. */
export type Ability = {protocol: Protocol; character: Size};

/** Whether mazes are drawn in pixels or in characters. */
export class Medium {
	/** What the terminal has said that it can do, or else one of the `REASONS`. */
	ability: Ability | string = REASONS.silent;
	/** One of the `REASONS` that holds whatever the terminal says. */
	veto: string | false = false;
	/** The terminal has been asked something that pictures depend on, so none is sent until it has answered. */
	isInDoubt = false;
	isWanted = true;
	/** The user has named a protocol, and so is to be told if there are no pixels. */
	isDemanded = false;
	/** Pictures have been too slow once. If the user turns them on again after that, they stay. */
	hasBeenSlow = false;

	/** The ability, while it is in use. */
	get pixels(): Ability | undefined {
		return this.isWanted && !this.veto && typeof this.ability !== 'string' ? this.ability : undefined;
	}

	get character(): Size | undefined {
		return this.pixels?.character;
	}

	get whyNot(): string | false {
		const reason = this.veto || (typeof this.ability === 'string' && this.ability);
		return reason && `There are no pixels here: ${reason}.`;
	}

	toggle(): void {
		this.isWanted = !this.isWanted;
	}
}
