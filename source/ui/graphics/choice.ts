// Whether the terminal is asked about pictures at all, which the flags and the environment decide.
import {colorDepthOf, isAsciiLocale, isMultiplexed} from '../terminal/abilities.js';

export type ProtocolName = 'kitty' | 'sixel';
export type Graphics = 'auto' | 'off' | ProtocolName;

/** The reasons for characters. Each ends the sentence "There are no pixels here:". */
export const REASONS = {
	off: '--graphics is off',
	ascii: 'the app is drawing in plain ASCII',
	noColor: 'colours are off',
	multiplexer: 'a multiplexer may not pass them on',
	silent: 'the terminal has not answered',
	noProtocol: 'the terminal has neither kitty graphics nor sixel',
	noSize: 'the terminal does not tell the size of its font',
};

export function protocolNamed(graphics: Graphics): ProtocolName | undefined {
	return graphics === 'auto' || graphics === 'off' ? undefined : graphics;
}

/** Why there will be no pixels whatever the terminal says, if there is a reason. */
export function reasonNotToAsk(graphics: Graphics, isAscii: boolean, environment: NodeJS.ProcessEnv): string | false {
	if (graphics === 'off') return REASONS.off;
	if (isAscii || isAsciiLocale(environment)) return REASONS.ascii;
	if (colorDepthOf(environment) === 1) return REASONS.noColor;
	return graphics === 'auto' && isMultiplexed(environment) && REASONS.multiplexer;
}
