import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {counted, grouped} from '../../../basics/words.js';
import {totalScore} from '../../../garden/score.js';
import type {Unreadable} from '../../app.js';
import {useAppParts} from '../../components/context.js';
import {Panel} from '../../components/panel.js';
import {StateLine} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {clipped, fitted, percentOfK, widthOf, windowOf} from '../../text.js';
import {GardenEntry} from '../../work/entry.js';

/** The lines that are not gardens: the frame, the heading and the total. */
export const SCOREBOARD_LINES = 4;
const ROOM_FOR_BOUNDS = 36;
const NARROWEST_STATE = 9;
const WIDEST_STATE = 40;
const BAR_WIDTH = 20;

function scoreOf(entry: GardenEntry | Unreadable): number {
	return entry instanceof GardenEntry ? entry.score : 0;
}

/** The gap is the most leaves that are still to be had. */
function boundAndGap(entry: GardenEntry | Unreadable): string[] {
	if (!(entry instanceof GardenEntry) || entry.bound === undefined) return ['-', '-'];
	return [grouped(entry.bound), entry.best ? grouped(entry.bound - entry.bestLeaves) : '-'];
}

/** Every garden's size, k, leaves, score, state, bound and gap, and the total. */
export function Scoreboard({width, height}: {width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const {symbols} = theme;
	const {entries} = app.options;
	// No garden has more leaves than two cells in three.
	const most = app.gardens.reduce(
		(largest, {garden}) => Math.max(largest, garden.k, (2 * garden.rows * garden.columns) / 3),
		0,
	);
	const countWidth = 1 + Math.max('leaves'.length, grouped(Math.ceil(most)).length);
	const sizeWidth = app.gardens.reduce(
		(widest, {garden}) => Math.max(widest, `  ${garden.rows}x${garden.columns}`.length),
		' size'.length,
	);
	const scoreWidth = 1 + Math.max(6, (10 * entries.length).toFixed(2).length);
	const inColumns = (cells: string[], widths: number[]): string =>
		cells.map((cell, index) => ` ${cell}`.padStart(widths[index])).join('');
	const figures = (cells: string[]): string => `${inColumns(cells, [sizeWidth, countWidth, countWidth, scoreWidth])}  `;
	const rest = width - 6 - figures(['', '', '', '']).length;
	const bounds = (cells: string[]): string =>
		rest < ROOM_FOR_BOUNDS ? '' : inColumns(cells, [countWidth, countWidth]);
	const room = rest - bounds(['', '']).length;
	const nameWidth = Math.min(
		room - NARROWEST_STATE,
		room >> 1,
		Math.max(6, ...entries.map(entry => widthOf(entry.name))),
	);
	const hasBars = room - nameWidth >= 60;
	const barWidth = hasBars ? BAR_WIDTH + 15 : 0;
	const stateWidth = Math.min(WIDEST_STATE, room - nameWidth - barWidth);

	const state = (entry: GardenEntry | Unreadable): ReactElement => {
		if (!(entry instanceof GardenEntry))
			return <Toned tone="bad">{clipped(`${symbols.failed} unreadable: ${entry.error}`, stateWidth, theme)}</Toned>;
		const last = entry.attempts.at(-1);
		if (last && (last.isRunning || last.status.ending?.reason === 'failed'))
			return <StateLine attempt={last} width={stateWidth} />;
		if (app.contest.waiting.has(entry)) return <Text dimColor>waiting</Text>;
		const {best, problem} = entry;
		const [featured] = entry.featured;
		if (best && !entry.isOutputBehind) return <Toned tone="done">{symbols.done} saved</Toned>;
		if (best && best.file === undefined) return <Toned tone="accent">unsaved</Toned>;
		if (best && !best.flaw) return <Text>{clipped(`in ${best.name}`, stateWidth, theme)}</Text>;
		if (best ?? featured) return <StateLine attempt={best ?? featured} width={stateWidth} />;
		if (problem) return <Toned tone="bad">{clipped(`${symbols.failed} ${problem}`, stateWidth, theme)}</Toned>;
		return <Text dimColor>unsolved</Text>;
	};

	const bar = (entry: GardenEntry | Unreadable): ReactElement => {
		const filled = Math.floor((BAR_WIDTH * scoreOf(entry)) / 10);
		const label = entry instanceof GardenEntry && entry.best ? percentOfK(entry.bestLeaves, entry.garden.k) : '';
		return (
			<Text>
				<Toned tone={filled === BAR_WIDTH ? 'done' : 'running'}>{symbols.bar.repeat(filled)}</Toned>
				<Toned tone="frame">{symbols.track.repeat(BAR_WIDTH - filled)}</Toned>
				{`${label.padStart(13)}  `}
			</Text>
		);
	};

	const row = ([index, entry]: [number, GardenEntry | Unreadable]): ReactElement => {
		const isChosen = index === app.cursor;
		const garden = entry instanceof GardenEntry ? entry.garden : undefined;
		const leaves = entry instanceof GardenEntry && entry.best ? grouped(entry.bestLeaves) : '-';
		return (
			<Box key={index}>
				<Text>
					<Toned tone={isChosen ? 'accent' : undefined} bold={isChosen}>
						{isChosen ? symbols.pointer : ' '} {fitted(entry.name, nameWidth, theme, 'end')}
					</Toned>
					{figures([
						garden ? `${garden.rows}${symbols.times}${garden.columns}` : '-',
						garden ? grouped(garden.k) : '-',
						leaves,
						scoreOf(entry).toFixed(2),
					])}
					{hasBars && bar(entry)}
				</Text>
				<Box width={stateWidth}>{state(entry)}</Box>
				<Text dimColor>{bounds(boundAndGap(entry))}</Text>
			</Box>
		);
	};

	const total = totalScore(entries.map(scoreOf));
	return (
		<Panel title={`Scoreboard ${symbols.dot} ${counted(entries.length, 'garden')}`} width={width} height={height}>
			<Text
				dimColor
			>{`  ${'garden'.padEnd(nameWidth)}${figures(['size', 'k', 'leaves', 'score'])}${' '.repeat(barWidth)}${'state'.padEnd(stateWidth)}${bounds(['bound', 'gap'])}`}</Text>
			{windowOf([...entries.entries()], app.cursor, height - SCOREBOARD_LINES).map(row)}
			<Box>
				<Toned bold tone={total === 10 * entries.length ? 'done' : undefined}>
					{`  ${'total'.padEnd(nameWidth)}${figures(['', '', '', total.toFixed(2)]).trimEnd()} / ${10 * entries.length}`}
				</Toned>
			</Box>
		</Panel>
	);
}
