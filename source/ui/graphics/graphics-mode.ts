import type {Size} from '../../basics/geometry.js';
import {REASONS} from './choice.js';
import type {GraphicsProtocol} from './protocol.js';

export type GraphicsCapability = {protocol: GraphicsProtocol; character: Size};

export class GraphicsMode {
	/** What the probe has found, or else one of the `REASONS` for no pixels. */
	capability: GraphicsCapability | string = REASONS.silent;
	/** Why pixels are ruled out whatever the terminal supports, such as a flag. It is one of `REASONS`, or false. */
	veto: string | false = false;
	/** True while replies that pictures depend on are pending. No picture is sent meanwhile. */
	isProbing = false;
	isWanted = true;
	/** The user has named a protocol, so the app must say why if there are no pixels. */
	isProtocolForced = false;
	/** Pictures have been too slow once. If the user turns them on again after that, they stay. */
	hasBeenSlow = false;

	/** The terminal's capability while mazes are drawn in pixels, and otherwise undefined. */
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
