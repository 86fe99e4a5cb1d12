import {setTimeout as sleep} from 'node:timers/promises';
import type {Size} from '../../basics/geometry.js';
import type {Terminal} from '../terminal/terminal.js';
import {chooseProtocol, identify, REASONS} from './choice.js';
import {measuredFontSize, SIZE_SOURCES} from './font-size.js';
import type {GraphicsCapability, GraphicsMode} from './graphics-mode.js';
import {KITTY_QUERY, kitty} from './kitty.js';
import type {KnownTerminal, ProtocolName} from './known-terminals.js';
import type {GraphicsProtocol} from './protocol.js';
import {queryText, replyTo} from './queries.js';
import {sixel} from './sixel.js';

/** A terminal that has sixel and does not say with how many colours is taken to have as many as most have. */
const USUAL_COLORS = 256;
const RETRY = {most: 6, ms: 200};

/**
 * Keeps a medium's `capability` true, by asking the terminal. Nothing waits for it: when the answers are in, `onChange` is
 * told.
 */
export class CapabilityProbe {
	readonly #terminal: Terminal;
	readonly #graphicsMode: GraphicsMode;
	readonly #onChange: () => void;
	/** How many times the size has been asked for, so that only the latest answer counts. */
	#refreshCount = 0;

	constructor(terminal: Terminal, graphicsMode: GraphicsMode, onChange: () => void) {
		this.#terminal = terminal;
		this.#graphicsMode = graphicsMode;
		this.#onChange = onChange;
	}

	/** This clears the first line. With `named`, the terminal is assumed to support that protocol safely. */
	async begin(named?: ProtocolName): Promise<void> {
		const terminal = this.#terminal;
		const protocolQueries = named ? '' : KITTY_QUERY + queryText('features');
		const replies = await terminal.askConcealed(protocolQueries + queryText('name', 'model', 'character', 'window'));
		// The answers are lost if the app is suspended meanwhile. Coming back counts as a resize.
		if (!replies) return void terminal.once('resize', () => void this.begin(named));
		const choice = named ? {name: named} : chooseProtocol(replies);
		if ('reason' in choice) return this.#setCapability(choice.reason);

		const known = identify(replies);
		// The same object serves after every resize, since it knows which ids of kitty pictures are in use.
		const protocol = choice.name === 'kitty' ? kitty() : undefined;
		// A change of font comes as a resize too.
		terminal.on('resize', () => void this.#refresh(known, protocol));
		// xterm remembers only sixteen pictures, so it cannot repaint a window that has been hidden.
		if (!protocol) terminal.reportFocus();
		const reported = SIZE_SOURCES[known.size].read(replies, terminal);
		if (reported) this.#setProtocol(protocol ?? sixel(USUAL_COLORS, known.overlaysSixels), reported);
		await this.#refresh(known, protocol);
	}

	/** Asks for all that may change. Without a protocol, it is sixel, with as many colours as the terminal says. */
	async #refresh(known: KnownTerminal, protocol: GraphicsProtocol | undefined): Promise<void> {
		const terminal = this.#terminal;
		const refreshId = ++this.#refreshCount;
		const source = SIZE_SOURCES[known.size];
		const queries = queryText(...source.queries) + (protocol ? '' : queryText('largest', 'colors'));
		const mayMeasure = source.queries.includes('character');
		this.#graphicsMode.isProbing = true;
		for (let tries = 1; refreshId === this.#refreshCount; tries++) {
			const replies = (await terminal.ask(queries)) ?? [];
			if (refreshId !== this.#refreshCount) return;
			const size =
				source.read(replies, terminal) ?? (mayMeasure ? await measuredFontSize(replies, terminal) : undefined);
			if (refreshId !== this.#refreshCount) return;
			// After a stall, answers can go astray. So a terminal that has told its size once is given more chances.
			if (!size && typeof this.#graphicsMode.capability !== 'string' && tries < RETRY.most) {
				await sleep(RETRY.ms * tries, undefined, {ref: false});
				continue;
			}

			this.#graphicsMode.isProbing = false;
			const colors = replyTo('colors', replies)[0] || USUAL_COLORS;
			return this.#setProtocol(protocol ?? sixel(colors, known.overlaysSixels), size);
		}
	}

	#setProtocol(protocol: GraphicsProtocol, character: Size | undefined): void {
		this.#setCapability(character ? {protocol, character} : REASONS.noSize);
	}

	#setCapability(capability: GraphicsCapability | string): void {
		this.#graphicsMode.capability = capability;
		this.#onChange();
	}
}
