import {Text} from 'ink';
import type {ReactElement} from 'react';
import {grouped} from '../../basics/words.js';
import type {Overlay} from '../dialogs/overlay.js';
import {wrapped} from '../text.js';
import type {Attempt} from '../work/run-work.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';

type Props = {attempt: Attempt; overlay: Overlay; width: number; height: number};

/** What a program has printed on stderr, or a plug-in anywhere. */
export function LogView({attempt, overlay, width, height}: Props): ReactElement {
	const {theme} = useAppParts().app;
	const lines = attempt.logLines;
	const room = height - 2;
	const rowsOf = (line: string): string[] => wrapped(line.replaceAll('\t', '    '), width - 4, room, theme);
	// The last screenful may be of few lines, if they are long.
	let last = lines.length;
	for (let left = room; last > 0 && rowsOf(lines[last - 1]).length <= left; ) left -= rowsOf(lines[--last]).length;
	const first = overlay.settle(last);
	const rows = lines.slice(first, first + room).flatMap(rowsOf);
	const place = `from line ${grouped(first + 1)} of ${grouped(lines.length)}`;
	return (
		<Panel
			title={`Output ${theme.symbols.dot} ${place} ${theme.symbols.dot} ${attempt.name}`}
			width={width}
			height={height}
		>
			<Text>{rows.slice(0, room).join('\n')}</Text>
		</Panel>
	);
}
