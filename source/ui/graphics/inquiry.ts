import {setTimeout as sleep} from 'node:timers/promises';
import type {Size} from '../../basics/geometry.js';
import type {Terminal} from '../terminal/terminal.js';
import {type ProtocolName, REASONS} from './choice.js';
import {measuredFontSize, toldFontSize} from './font-size.js';
import {KITTY_QUERY, KITTY_YES, kitty} from './kitty.js';
import type {Ability, Medium} from './medium.js';
import type {Protocol} from './protocol.js';
import {answerTo, textOf} from './questions.js';
import {sixel} from './sixel.js';

const SIXEL_FEATURE = 4;
/** The models that GNU screen and tmux say they are. Over ssh, that may be the only sign of them. */
const MULTIPLEXERS = [83, 84];
/** A terminal that has sixel and does not say with how many colours is taken to have as many as most have. */
const USUAL_COLORS = 256;
const RETRY = {most: 6, ms: 200};

/**
 * Keeps a medium's `ability` true, by asking the terminal. Nothing waits for it: when the answers are in, `onChange` is
 * told.
 */
export class Inquiry {
	readonly #terminal: Terminal;
	readonly #medium: Medium;
	readonly #onChange: () => void;
	/** How many times the size has been asked for, so that only the latest answer counts. */
	#asked = 0;

	constructor(terminal: Terminal, medium: Medium, onChange: () => void) {
		this.#terminal = terminal;
		this.#medium = medium;
		this.#onChange = onChange;
	}

	/** This clears the first line. With `named`, the terminal is taken to have that protocol. */
	async begin(named?: ProtocolName): Promise<void> {
		const terminal = this.#terminal;
		const search = named ? '' : KITTY_QUERY + textOf('model', 'features');
		const replies = await terminal.askUnseen(search + textOf('character', 'window'));
		// The answers are lost if the app is suspended meanwhile. Coming back counts as a resize.
		if (!replies) return void terminal.once('resize', () => void this.begin(named));
		if (MULTIPLEXERS.includes(answerTo('model', replies)[0])) return this.#settle(REASONS.multiplexer);
		const hasSixel = answerTo('features', replies).slice(1).includes(SIXEL_FEATURE);
		const name = named ?? (replies.some(reply => reply.startsWith(KITTY_YES)) ? 'kitty' : hasSixel && 'sixel');
		if (!name) return this.#settle(REASONS.noProtocol);

		// The same object serves after every resize, so that no two kitty pictures get the same id.
		const protocol = name === 'kitty' ? kitty() : undefined;
		// A change of font comes as a resize too.
		terminal.on('resize', () => void this.#follow(protocol));
		// xterm remembers only sixteen pictures, so it cannot repaint a window that has been hidden.
		if (name === 'sixel') terminal.reportFocus();
		const told = toldFontSize(replies, terminal);
		if (told) this.#settleOn(protocol ?? sixel(USUAL_COLORS), told);
		await this.#follow(protocol);
	}

	/** Asks for all that may change. Without a protocol, it is sixel, with as many colours as the terminal says. */
	async #follow(protocol: Protocol | undefined): Promise<void> {
		const terminal = this.#terminal;
		const number = ++this.#asked;
		const questions = textOf('character', 'window') + (protocol ? '' : textOf('largest', 'colors'));
		this.#medium.isInDoubt = true;
		for (let tries = 1; number === this.#asked; tries++) {
			const replies = (await terminal.ask(questions)) ?? [];
			if (number !== this.#asked) return;
			const size = toldFontSize(replies, terminal) ?? (await measuredFontSize(replies, terminal));
			if (number !== this.#asked) return;
			// After a stall, answers can go astray. So a terminal that has told its size once is given more chances.
			if (!size && typeof this.#medium.ability !== 'string' && tries < RETRY.most) {
				await sleep(RETRY.ms * tries, undefined, {ref: false});
				continue;
			}

			this.#medium.isInDoubt = false;
			return this.#settleOn(protocol ?? sixel(answerTo('colors', replies)[0] || USUAL_COLORS), size);
		}
	}

	#settleOn(protocol: Protocol, character: Size | undefined): void {
		this.#settle(character ? {protocol, character} : REASONS.noSize);
	}

	#settle(ability: Ability | string): void {
		this.#medium.ability = ability;
		this.#onChange();
	}
}
