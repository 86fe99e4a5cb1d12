import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {totalScore} from '../../garden/score.js';
import {counted, grouped} from '../../garden/words.js';
import type {Unreadable} from '../state/app.js';
import type {Attempt} from '../state/attempt.js';
import {GardenEntry} from '../state/garden-entry.js';
import {clipped, fitted, percentOfK, widthOf, windowOf} from '../text.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';
import {StateLine} from './state-line.js';
import {Toned} from './toned.js';

const FIGURE_WIDTHS = [10, 10, 10, 7];
const NARROWEST_STATE = 9;
const BAR_WIDTH = 20;

function scoreOf(entry: GardenEntry | Unreadable): number {
	return entry instanceof GardenEntry ? entry.score : 0;
}

function figures(cells: string[]): string {
	return `${cells.map((cell, index) => cell.padStart(FIGURE_WIDTHS[index])).join('')}  `;
}

/** Every garden's size, k, leaves, score and state, and the total. */
export function Scoreboard({width, height}: {width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const {symbols} = theme;
	const {entries} = app.options;
	const room = width - 6 - figures(['', '', '', '']).length;
	const nameWidth = Math.min(
		room - NARROWEST_STATE,
		room >> 1,
		Math.max(6, ...entries.map(entry => widthOf(entry.name))),
	);
	const hasBars = room - nameWidth >= 60;
	const stateWidth = room - nameWidth - (hasBars ? BAR_WIDTH + 15 : 0);

	const state = (entry: GardenEntry | Unreadable): ReactElement => {
		if (!(entry instanceof GardenEntry))
			return <Toned tone="bad">{clipped(`${symbols.failed} unreadable: ${entry.error}`, stateWidth, theme)}</Toned>;
		const last = entry.attempts.at(-1);
		if (last && (last.isRunning || last.status.ending?.reason === 'failed'))
			return <StateLine attempt={last} width={stateWidth} />;
		if (app.contest.waiting.has(entry)) return <Text dimColor>waiting</Text>;
		const {best, featured, problem} = entry;
		if (best && !entry.isOutputBehind) return <Toned tone="done">{symbols.done} saved</Toned>;
		if (best?.recipe) return <Toned tone="accent">unsaved</Toned>;
		if (best && !best.flaw) return <Text>{clipped(`in ${best.name}`, stateWidth, theme)}</Text>;
		if (best ?? featured) return <StateLine attempt={(best ?? featured) as Attempt} width={stateWidth} />;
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
		const isChosen = index === app.cursors.scoreboard;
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
				{state(entry)}
			</Box>
		);
	};

	const total = totalScore(entries.map(scoreOf));
	return (
		<Panel title={`Scoreboard ${symbols.dot} ${counted(entries.length, 'garden')}`} width={width} height={height}>
			<Text
				dimColor
			>{`  ${'garden'.padEnd(nameWidth)}${figures(['size', 'k', 'leaves', 'score'])}${' '.repeat(room - nameWidth - stateWidth)}state`}</Text>
			{windowOf([...entries.entries()], app.cursors.scoreboard, height - 5).map(row)}
			<Box marginTop={1}>
				<Toned bold tone={total === 10 * entries.length ? 'done' : undefined}>
					{`  ${'total'.padEnd(nameWidth)}${figures(['', '', '', total.toFixed(2)]).trimEnd()} / ${10 * entries.length}`}
				</Toned>
			</Box>
		</Panel>
	);
}
