import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {counted, grouped} from '../../../basics/words.js';
import {nameOf} from '../../../files/names.js';
import type {Garden} from '../../../garden/garden.js';
import {totalScore} from '../../../garden/score.js';
import {useAppParts} from '../../components/context.js';
import {Panel} from '../../components/panel.js';
import {StateLine} from '../../components/state-line.js';
import {Toned} from '../../components/toned.js';
import {runsAmong} from '../../model/candidate.js';
import type {OpenGarden, UnreadableGarden} from '../../model/open-garden.js';
import type {TextColorRole} from '../../palette.js';
import {clipped, fitted, leavesText, percentOfK, visibleSlice, widthOf} from '../../text.js';
import type {ScoreboardPage} from './page.js';

/** The table's lines that are not gardens: the border, the heading and the total. */
export const FRAME_LINES = 4;
const ROOM_FOR_BOUNDS = 36;
const NARROWEST_STATE = 9;
const WIDEST_STATE = 40;
const BAR_WIDTH = 20;

type Line = OpenGarden | UnreadableGarden;

const scoreOf = (line: Line): number => (line.kind === 'garden' ? line.score : 0);

function boundAndGap(line: Line): string[] {
	if (line.kind !== 'garden' || !line.bound) return ['-', '-'];
	const {bound, best} = line;
	return [grouped(bound.leaves), best ? grouped(bound.leaves - best.leaves) : '-'];
}

function State({line, width}: {line: Line; width: number}): ReactElement {
	const {theme, runQueue} = useAppParts().app;
	const {failed, done} = theme.symbols;
	const cell = (text: string, tone?: TextColorRole): ReactElement => (
		<Toned tone={tone}>{clipped(text, width, theme)}</Toned>
	);
	if (line.kind !== 'garden') return cell(`${failed} unreadable: ${line.error}`, 'bad');
	const {candidates, best, problem, mazeFiles} = line;
	const last = runsAmong(candidates).at(-1);
	if (last?.isRunning) return <StateLine candidate={last} width={width} />;
	if (runQueue.waiting.has(line)) return <Text dimColor>waiting</Text>;
	if (line.unsavedEdits.length > 0) return cell('unsaved edits', 'accent');
	if (last?.failure && last === candidates.at(-1)) return <StateLine candidate={last} width={width} />;
	const file = best && mazeFiles.fileOf(best);
	if (file === mazeFiles.output) return cell(`${done} saved`, 'done');
	if (file) return cell(`in ${nameOf(file.path) === nameOf(mazeFiles.output.path) ? file.path : nameOf(file.path)}`);
	const worse = candidates.find(candidate => candidate.kind === 'file' && candidate.isInFile && candidate.overwritten);
	if (best && !best.formatError) return cell(worse ? `unsaved; file ${leavesText(worse)}` : 'unsaved', 'accent');
	const refused = best ?? candidates.find(candidate => candidate.treeError);
	if (refused) return <StateLine candidate={refused} width={width} />;
	return problem ? cell(`${failed} ${problem}`, 'bad') : <Text dimColor>unsolved</Text>;
}

export function Table({page: {lines, cursor}, width, height}: Size & {page: ScoreboardPage}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const {symbols} = theme;
	const widest = (sizeOf: (garden: Garden) => number): number =>
		app.gardens.reduce((most, {garden}) => Math.max(most, sizeOf(garden)), 0);
	// No garden has more leaves than two cells in three.
	const most = widest(({k, rows, columns}) => Math.max(k, (2 * rows * columns) / 3));
	const countWidth = 1 + Math.max('leaves'.length, grouped(Math.ceil(most)).length);
	const sizeWidth = widest(({rows, columns}) => `  ${rows}x${columns}`.length) || ' size'.length;
	const scoreWidth = 1 + Math.max(6, (10 * lines.length).toFixed(2).length);
	const inColumns = (cells: string[], widths: number[]): string =>
		cells.map((cell, index) => ` ${cell}`.padStart(widths[index])).join('');
	const figures = (cells: string[]): string => `${inColumns(cells, [sizeWidth, countWidth, countWidth, scoreWidth])}  `;
	const rest = width - 6 - figures(['', '', '', '']).length;
	const bounds = (cells: string[]): string =>
		rest < ROOM_FOR_BOUNDS ? '' : inColumns(cells, [countWidth, countWidth]);
	const room = rest - bounds(['', '']).length;
	const longestName = lines.reduce((longest, {name}) => Math.max(longest, widthOf(name)), 'garden'.length);
	const nameWidth = Math.min(room - NARROWEST_STATE, room >> 1, longestName);
	const hasBars = room - nameWidth >= 60;
	const barWidth = hasBars ? BAR_WIDTH + 15 : 0;
	const stateWidth = Math.min(WIDEST_STATE, room - nameWidth - barWidth);

	const bar = (line: Line): ReactElement => {
		const filled = Math.floor((BAR_WIDTH * scoreOf(line)) / 10);
		const label = line.kind === 'garden' && line.best ? percentOfK(line.best.leaves, line.garden.k) : '';
		return (
			<Text>
				<Toned tone={filled === BAR_WIDTH ? 'done' : 'running'}>{symbols.bar.repeat(filled)}</Toned>
				<Toned tone="frame">{symbols.track.repeat(BAR_WIDTH - filled)}</Toned>
				{`${label.padStart(13)}  `}
			</Text>
		);
	};

	const row = ([index, line]: [number, Line]): ReactElement => {
		const isChosen = index === cursor;
		const garden = line.kind === 'garden' ? line.garden : undefined;
		const leaves = line.kind === 'garden' && line.best ? grouped(line.best.leaves) : '-';
		return (
			<Box key={index}>
				<Text>
					<Toned tone={isChosen ? 'accent' : undefined} bold={isChosen}>
						{isChosen ? symbols.pointer : ' '} {fitted(line.name, nameWidth, theme, 'end')}
					</Toned>
					{figures([
						garden ? `${garden.rows}${symbols.times}${garden.columns}` : '-',
						garden ? grouped(garden.k) : '-',
						leaves,
						scoreOf(line).toFixed(2),
					])}
					{hasBars && bar(line)}
				</Text>
				<Box width={stateWidth}>
					<State line={line} width={stateWidth} />
				</Box>
				<Text dimColor>{bounds(boundAndGap(line))}</Text>
			</Box>
		);
	};

	const total = totalScore(lines.map(scoreOf));
	const {shown, first} = visibleSlice([...lines.entries()], cursor, height - FRAME_LINES);
	const list = {top: 2, first, count: shown.length, total: lines.length};
	const title = `Scoreboard ${symbols.dot} ${counted(lines.length, 'garden')}`;
	return (
		<Panel title={title} width={width} height={height} list={list}>
			<Text
				dimColor
			>{`  ${'garden'.padEnd(nameWidth)}${figures(['size', 'k', 'leaves', 'score'])}${' '.repeat(barWidth)}${'state'.padEnd(stateWidth)}${bounds(['bound', 'gap'])}`}</Text>
			{shown.map(row)}
			<Box>
				<Toned bold tone={total === 10 * lines.length ? 'done' : undefined}>
					{`  ${'total'.padEnd(nameWidth)}${figures(['', '', '', total.toFixed(2)]).trimEnd()} / ${10 * lines.length}`}
				</Toned>
			</Box>
		</Panel>
	);
}
