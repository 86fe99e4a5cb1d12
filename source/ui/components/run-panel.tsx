import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {gapPercent, grouped} from '../../garden/words.js';
import {paintChart} from '../paint-chart.js';
import type {Attempt} from '../state/attempt.js';
import type {GardenEntry} from '../state/garden-entry.js';
import {type Surface, style} from '../terminal/surface.js';
import {clipped, duration, percentOfK} from '../text.js';
import {paintMinimap} from '../viewport/paint-minimap.js';
import type {Viewport} from '../viewport/viewport.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';
import {Panel} from './panel.js';
import {StateLine, stateOf} from './state-line.js';

const FIGURES_HEIGHT = 11;
const SHORTEST_CHART = 5;
const TALLEST_CHART = 16;
const SHORTEST_MAP = 9;
const LABEL_WIDTH = 9;

type Props = {entry: GardenEntry; attempt: Attempt; viewport: Viewport; width: number; height: number};

/** The figures of the run on screen, its chart and, where there is room, a map. */
export function RunPanel({entry, attempt, viewport, width, height}: Props): ReactElement {
	const {theme} = useAppParts().app;
	const {k} = entry.garden;
	const {bound} = entry;
	const {leaves, recipe, status, history} = attempt;
	const {tone} = stateOf(attempt, theme);
	const inner = width - 4;
	const spare = height - FIGURES_HEIGHT;
	const hasMap = spare >= 2 * SHORTEST_MAP + 2;
	const chartHeight = hasMap ? Math.min(TALLEST_CHART, spare >> 1) : spare;

	const figure = (label: string, value: string, note = '', isBold = false): ReactElement => (
		<Text>
			<Text dimColor>{label.padEnd(LABEL_WIDTH)}</Text>
			<Text bold={isBold}>{value}</Text>
			{LABEL_WIDTH + value.length + note.length < inner ? (
				<Text dimColor>{note.padStart(inner - LABEL_WIDTH - value.length)}</Text>
			) : (
				''
			)}
		</Text>
	);
	const paintBar = (surface: Surface): void => {
		const label = percentOfK(leaves, k);
		const room = surface.width - Math.max(label.length, 11) - 1;
		const filled = leaves >= k ? room : Math.floor((room * leaves) / k);
		surface.write(0, 0, theme.symbols.bar.repeat(filled), style(theme.text[leaves >= k ? 'done' : tone]));
		surface.write(filled, 0, theme.symbols.track.repeat(room - filled), style(theme.text.frame));
		surface.write(surface.width - label.length, 0, label);
	};

	const gap =
		bound === undefined || leaves === 0 ? '' : leaves >= bound ? 'optimal' : `within ${gapPercent(leaves, bound)}`;
	const isBehind = entry.bestLeaves > leaves;
	return (
		<Box flexDirection="column" width={width} flexShrink={0}>
			<Panel
				title={recipe ? `${attempt.name} ${theme.symbols.dot} seed ${recipe.seed}` : attempt.name}
				width={width}
				height={FIGURES_HEIGHT}
			>
				<StateLine attempt={attempt} width={inner} />
				{figure(
					'leaves',
					grouped(leaves),
					attempt.isRunning && status.leaves < status.best ? `now ${grouped(status.leaves)}` : '',
					true,
				)}
				{figure('at most', bound === undefined ? theme.symbols.ellipsis : grouped(bound), gap)}
				{figure('k', grouped(k), bound !== undefined && bound < k ? 'impossible' : '')}
				{figure('score', attempt.score.toFixed(2), 'of 10', true)}
				<Canvas height={1} paint={paintBar} />
				{figure('time', recipe ? duration(status.seconds) : '-', recipe ? `step ${grouped(status.steps)}` : '')}
				{figure('pace', attempt.isRunning ? (attempt.pace?.label ?? '') : '-')}
				{figure(
					'best',
					clipped(isBehind ? grouped(entry.bestLeaves) : attempt.fault ? '-' : 'this one', inner, theme),
					entry.best &&
						(entry.isOutputBehind ? (entry.best.recipe || entry.best.flaw ? 'unsaved' : 'in its file') : 'saved'),
				)}
			</Panel>
			{chartHeight >= SHORTEST_CHART && (
				<Panel title="Leaves over time" width={width} height={chartHeight}>
					<Canvas flexGrow={1} paint={surface => paintChart(surface, {history, k, bound, tone}, theme)} />
				</Panel>
			)}
			{hasMap && (
				<Panel title="Map" width={width} height={spare - chartHeight}>
					<Canvas flexGrow={1} paint={surface => paintMinimap(surface, viewport, theme)} />
				</Panel>
			)}
		</Box>
	);
}
