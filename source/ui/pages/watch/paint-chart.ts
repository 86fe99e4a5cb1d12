import {clamp} from '../../../basics/numbers.js';
import {grouped} from '../../../basics/words.js';
import type {LeafCountHistory} from '../../model/history.js';
import type {TextColorRole} from '../../palette.js';
import {DEFAULT} from '../../terminal/colors.js';
import {BOLD, DIM, INVERSE, type Surface, style} from '../../terminal/surface.js';
import type {Theme} from '../../theme.js';

/** The bound is not drawn above this multiple of k (or of the best leaves, if more). It would flatten the chart. */
const HIGHEST_BOUND = 1.3;
/** Leaf counts below the scale's `low` are squeezed into this share of the height, so that later small gains show. */
const COMPRESSED_SHARE = 0.3;
/** The bit of each dot in a Braille character's code, indexed by column and then by row from the bottom. */
const DOTS = [
	[64, 4, 2, 1],
	[128, 32, 16, 8],
];
const BLANK_BRAILLE = 0x28_00;

/** `moment` is the time that is rewound to, in seconds. */
export type Chart = {histories: LeafCountHistory[]; k: number; bound?: number; tone: TextColorRole; moment?: number};

type PlotArea = {width: number; seconds: number; levelOf(leaves: number): number};

function scaleOf({histories, k, bound}: Chart): {low: number; high: number; shownBound?: number} {
	const bests = histories.map(history => history.at(history.seconds));
	const reach = Math.max(k, ...bests, 1);
	const shownBound = bound !== undefined && bound <= HIGHEST_BOUND * reach ? bound : undefined;
	const high = Math.max(reach, shownBound ?? 0);
	const nearest = Math.min(...bests, k);
	const low =
		nearest < 0.5 * high ? 0 : Math.max(0, Math.floor(nearest - Math.max(0.4 * (high - nearest), 0.01 * high, 1)));
	return {low, high, shownBound};
}

export function plotWidthOf(chart: Chart, width: number): number {
	return width - 1 - `bound ${grouped(scaleOf(chart).high)}`.length;
}

/** Paints the best leaves over time, with lines at k and at the bound. The scale zooms in as the leaves near k. */
export function paintChart(surface: Surface, chart: Chart, theme: Theme): void {
	const {width, height} = surface;
	if (height < 2) return;
	const {histories, k, moment} = chart;
	const {low, high, shownBound} = scaleOf(chart);
	const base = low === 0 ? 0 : COMPRESSED_SHARE;
	const plot: PlotArea = {
		width: plotWidthOf(chart, width),
		seconds: Math.max(...histories.map(history => history.seconds)),
		levelOf: leaves =>
			(height - 0.5) * (leaves < low ? (base * leaves) / low : base + ((1 - base) * (leaves - low)) / (high - low)),
	};
	const label = (leaves: number, text: string, tone?: TextColorRole): void => {
		const y = height - 1 - Math.floor(plot.levelOf(leaves));
		const textStyle = tone ? style(theme.text[tone]) : style(DEFAULT, DEFAULT, DIM);
		const rule = (tone ? theme.symbols.rule : ' ').repeat(plot.width);
		surface.write(0, y, rule + text.padStart(width - plot.width), textStyle);
	};

	label(low, grouped(low));
	if (shownBound !== undefined) label(shownBound, `bound ${grouped(shownBound)}`, 'frame');
	label(k, `k ${grouped(k)}`, 'accent');
	if (histories.length === 1) paintArea(surface, plot, chart, theme);
	if (low > 0) paintBreak(surface, plot.width, height - 1 - Math.floor(plot.levelOf(low)), theme);
	if (histories.length > 1) paintLines(surface, plot, histories, theme);
	if (moment === undefined) return;
	const x = clamp(Math.round((moment / (plot.seconds || 1)) * (plot.width - 1)), 0, plot.width - 1);
	for (let y = 0; y < height; y++) surface.put(x, y, theme.symbols.thumbDown, style(theme.text.accent, DEFAULT, BOLD));
}

function paintArea(surface: Surface, {width, seconds, levelOf}: PlotArea, chart: Chart, theme: Theme): void {
	const [[history], color] = [chart.histories, theme.text[chart.tone]];
	for (let x = 0; x < width; x++) {
		const level = levelOf(history.at(((x + 1) / width) * seconds));
		for (let line = 0; line < surface.height; line++) {
			const fill = clamp(Math.round(8 * (level - line)), 0, 8);
			const y = surface.height - 1 - line;
			// A full block would leave lines between the rows in some terminals.
			if (fill === 8 && theme.hasBlocks) surface.put(x, y, ' ', style(DEFAULT, color));
			else if (fill > 0) surface.put(x, y, theme.symbols.eighths[fill], style(color));
		}
	}
}

/** Draws a row of `~` where the vertical scale changes, so that steady growth across it is not taken for a jump. */
function paintBreak(surface: Surface, width: number, y: number, theme: Theme): void {
	for (let x = 0; x <= width; x += 2) surface.put(x, y, '~', style(theme.text.frame));
}

/** Paints a line for each history, with its number on it, so that the lines can be told apart without colour. */
function paintLines(
	surface: Surface,
	{width, seconds, levelOf}: PlotArea,
	histories: LeafCountHistory[],
	theme: Theme,
): void {
	const dots = new Uint8Array(width * surface.height);
	const colorOf = (index: number): number => theme.series[index % theme.series.length];
	const dotOf = (history: LeafCountHistory, half: number): number =>
		Math.min(4 * surface.height - 1, Math.floor(4 * levelOf(history.at(((half + 1) / (2 * width)) * seconds))));
	for (const [index, history] of histories.entries()) {
		for (let half = 0; half < 2 * width; half++) {
			const top = dotOf(history, half);
			for (let dot = Math.max(0, Math.min(top, dotOf(history, half - 1) + 1)); dot <= top; dot++) {
				const [x, y] = [half >> 1, surface.height - 1 - (dot >> 2)];
				dots[y * width + x] |= DOTS[half & 1][dot & 3];
				const glyph = theme.symbols.isAscii ? '*' : String.fromCharCode(BLANK_BRAILLE + dots[y * width + x]);
				surface.put(x, y, glyph, style(colorOf(index)));
			}
		}
	}

	for (const [index, history] of histories.entries()) {
		const x = width - 1 - 2 * (histories.length - 1 - index);
		const y = surface.height - 1 - Math.max(0, dotOf(history, 2 * x + 1) >> 2);
		surface.put(x, y, String(index + 1), style(colorOf(index), DEFAULT, INVERSE));
	}
}
