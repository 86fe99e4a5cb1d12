// Chooses the graphics protocol, or none, from the flags, the environment and the terminal's replies.
import {colorDepthOf, isAsciiLocale, isMultiplexed} from '../terminal/capabilities.js';
import {KITTY_OK} from './kitty.js';
import {type KnownTerminal, type ProtocolName, terminalKnownAs} from './known-terminals.js';
import {nameIn, replyTo} from './queries.js';

const SIXEL_FEATURE = 4;

export type GraphicsFlag = 'auto' | 'off' | ProtocolName;

/** The reasons for drawing in characters. Each ends the sentence "There are no pixels here:". */
export const REASONS = {
	off: '--graphics is off',
	ascii: 'the app is drawing in plain ASCII',
	noColor: 'colours are off',
	multiplexer: 'a multiplexer may not pass them on',
	silent: 'the terminal has not answered',
	noProtocol: 'the terminal has neither kitty graphics nor sixel',
	noSize: 'the terminal does not tell the size of its font exactly',
};

export function protocolNamed(graphics: GraphicsFlag): ProtocolName | undefined {
	return graphics === 'auto' || graphics === 'off' ? undefined : graphics;
}

/** The reason, if any, why the flags or the environment rule out pixels before the terminal is queried. */
export function reasonNotToProbe(
	graphics: GraphicsFlag,
	isAscii: boolean,
	environment: NodeJS.ProcessEnv,
): string | false {
	if (graphics === 'off') return REASONS.off;
	if (isAscii || isAsciiLocale(environment)) return REASONS.ascii;
	if (colorDepthOf(environment) === 1) return REASONS.noColor;
	return graphics === 'auto' && isMultiplexed(environment) && REASONS.multiplexer;
}

export function identify(replies: string[]): KnownTerminal {
	return terminalKnownAs(nameIn(replies) ?? `model ${replyTo('model', replies).join(';')}`);
}

/** Picks the protocol for `auto`, or says why none works. Send `KITTY_QUERY` and the `features` query beforehand. */
export function chooseProtocol(replies: string[]): {name: ProtocolName} | {reason: string} {
	const {protocols, problem} = identify(replies);
	const offered: ProtocolName[] = [];
	if (replyTo('features', replies).slice(1).includes(SIXEL_FEATURE)) offered.push('sixel');
	if (replies.some(reply => reply.startsWith(KITTY_OK))) offered.push('kitty');
	const name = protocols.find(protocol => offered.includes(protocol));
	if (name) return {name};
	if (offered.length === 0 && protocols.length > 0) return {reason: REASONS.noProtocol};
	const cause = `${nameIn(replies) ?? 'this terminal'} ${problem ?? 'is not known to free old pictures'}`;
	return {reason: offered.length === 0 ? cause : `${cause}. Start with --graphics ${offered[0]} to have them anyway`};
}
