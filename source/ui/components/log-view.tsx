import {Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../basics/geometry.js';
import {grouped} from '../../basics/words.js';
import type {RunCandidate} from '../model/run-candidate.js';
import {wrapped} from '../text.js';
import type {Theme} from '../theme.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';

const linesOf = ({fullLog}: RunCandidate): string[] => fullLog.split(/\r?\n/);
const rowsOf = (line: string, {width, height}: Size, theme: Theme): string[] =>
	wrapped(line.replaceAll('\t', '    '), width - 4, height - 2, theme);

/** The index of the log line that starts the last screenful, allowing for lines that wrap. */
export function lastLogLine(run: RunCandidate, size: Size, theme: Theme): number {
	let room = size.height - 2;
	const overflows = (line: string): boolean => {
		room -= rowsOf(line, size, theme).length;
		return room < 0;
	};

	return linesOf(run).findLastIndex(overflows) + 1;
}

/** Shows a program's stderr, or anything that a plug-in has printed. */
export function LogView({run, first, ...size}: Size & {run: RunCandidate; first: number}): ReactElement {
	const {theme} = useAppParts().app;
	const [lines, room] = [linesOf(run), size.height - 2];
	const rows = lines.slice(first, first + room).flatMap(line => rowsOf(line, size, theme));
	const place = `from line ${grouped(first + 1)} of ${grouped(lines.length)}`;
	return (
		<Panel title={['Output', place, run.name].join(` ${theme.symbols.dot} `)} {...size}>
			<Text>{rows.slice(0, room).join('\n')}</Text>
		</Panel>
	);
}
