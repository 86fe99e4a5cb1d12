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

/** The number of colours assumed for a sixel terminal that does not report one. */
const USUAL_COLORS = 256;
const RETRY = {most: 6, ms: 200};

/** Queries the terminal in the background to keep `GraphicsMode.capability` current, and then calls `onChange`. */
export class CapabilityProbe {
	readonly #terminal: Terminal;
	readonly #graphicsMode: GraphicsMode;
	readonly #onChange: () => void;
	/** Numbers the calls of `#refresh`, so that only the replies to the latest one are used. */
	#refreshCount = 0;

	constructor(terminal: Terminal, graphicsMode: GraphicsMode, onChange: () => void) {
		this.#terminal = terminal;
		this.#graphicsMode = graphicsMode;
		this.#onChange = onChange;
	}

	/** Starts probing, which clears the screen's first line. A `named` protocol is assumed to be supported and safe. */
	async begin(named?: ProtocolName): Promise<void> {
		const terminal = this.#terminal;
		const protocolQueries = named ? '' : KITTY_QUERY + queryText('features');
		const replies = await terminal.askConcealed(protocolQueries + queryText('name', 'model', 'character', 'window'));
		// The replies are lost if the app is suspended meanwhile. Resuming emits `resize`, so the probe restarts then.
		if (!replies) return void terminal.once('resize', () => void this.begin(named));
		const choice = named ? {name: named} : chooseProtocol(replies);
		if ('reason' in choice) return this.#setCapability(choice.reason);

		const known = identify(replies);
		// One kitty encoder is kept across resizes, since it tracks which image ids are in use.
		const protocol = choice.name === 'kitty' ? kitty() : undefined;
		// A change of font comes as a resize too.
		terminal.on('resize', () => void this.#refresh(known, protocol));
		// xterm keeps only sixteen pictures and so cannot repaint a window that was hidden. They are resent on focus.
		if (!protocol) terminal.reportFocus();
		const reported = SIZE_SOURCES[known.size].read(replies, terminal);
		if (reported) this.#setProtocol(protocol ?? sixel(USUAL_COLORS, known.overlaysSixels), reported);
		await this.#refresh(known, protocol);
	}

	/** Asks again for all that a resize may change. An undefined `protocol` means sixel, whose colours are asked too. */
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
			// Replies can be lost after a stall, so the query is retried if the terminal has reported its size before.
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
