// The queries that are sent before the first frame, so that the app can choose its colours and symbols.
import {CSI, OSC, STRING_END} from './ansi.js';
import type {Terminal} from './terminal.js';

const ASK_BACKGROUND = `${OSC}11;?${STRING_END}`;
/** Matches the reply that gives the background colour. It captures only the first hex digit of each channel. */
const BACKGROUND = /^]11;rgba?:([\da-f])[\da-f]*\/([\da-f])[\da-f]*\/([\da-f])/i;
/** A background counts as dark below this lightness, from 0 to 15. */
const DARK_BELOW = 6;

/** `isDark` is false unless a dark background was reported. `trialWidth` is the trial text's columns, if reported. */
export type TerminalAppearance = {isDark: boolean; trialWidth?: number};

/** Queries the background colour and measures `trialText` invisibly. The returned function awaits the replies. */
export function askAppearance(terminal: Terminal, trialText: string): () => Promise<TerminalAppearance> {
	const awaitReplies = terminal.askBriefly(`${trialText}${CSI}6n${ASK_BACKGROUND}`);
	return async () => {
		const replies = await awaitReplies();
		const [red, green, blue] = replies
			.flatMap(reply => BACKGROUND.exec(reply)?.slice(1) ?? [])
			.map(digit => Number.parseInt(digit, 16));
		const [column] = replies.flatMap(reply => /^\[\d+;(\d+)R$/.exec(reply)?.[1] ?? []);
		return {
			isDark: 0.3 * red + 0.6 * green + 0.1 * blue < DARK_BELOW,
			trialWidth: column === undefined ? undefined : Number(column) - 1,
		};
	};
}
