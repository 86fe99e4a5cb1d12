import {grouped} from '../garden/words.js';
import type {History} from './state/history.js';
import {DEFAULT, DIM, type Surface, style} from './terminal/surface.js';
import type {Theme, Tone} from './theme.js';
import {clamp} from './viewport/camera.js';

/** A bound further above the leaves than this would flatten the chart, so it is left off. */
const HIGHEST_BOUND = 1.3;

export type Chart = {history: History; k: number; bound?: number; tone: Tone};

/** Paints the best leaves over time, with lines at k and at the bound. The scale closes in as the leaves near k. */
export function paintChart(surface: Surface, {history, k, bound, tone}: Chart, theme: Theme): void {
	const {width, height} = surface;
	if (height < 2) return;
	const best = history.at(history.seconds);
	const reach = Math.max(k, best, 1);
	const shownBound = bound !== undefined && bound <= HIGHEST_BOUND * reach ? bound : undefined;
	const high = Math.max(reach, shownBound ?? 0);
	const nearest = Math.min(best, k);
	const low =
		nearest < 0.7 * high ? 0 : Math.max(0, Math.floor(nearest - Math.max(0.4 * (high - nearest), 0.01 * high, 1)));
	const levelOf = (leaves: number): number => ((leaves - low) / (high - low)) * (height - 0.5);

	const labels = new Map<number, {text: string; tone?: Tone}>([[0, {text: grouped(low)}]]);
	const kLine = Math.floor(levelOf(k));
	if (shownBound !== undefined)
		labels.set(Math.floor(levelOf(shownBound)), {text: `max ${grouped(shownBound)}`, tone: 'frame'});
	labels.set(kLine, {text: `k ${grouped(k)}`, tone: 'accent'});
	const plotWidth = width - 1 - `max ${grouped(high)}`.length;

	// Time begins where the leaves come into the scale.
	const start = low === 0 ? 0 : history.timeOf(low);

	const {eighths, rule} = theme.symbols;
	for (let line = 0; line < height; line++) {
		const y = height - 1 - line;
		const label = labels.get(line);
		const labelStyle = label?.tone ? style(theme.text[label.tone]) : style(DEFAULT, DEFAULT, DIM);
		if (label) surface.write(width - label.text.length, y, label.text, labelStyle);
		for (let x = 0; x < plotWidth; x++) {
			const fill = clamp(
				Math.round(
					8 * (levelOf(history.at(history.seconds - (1 - (x + 1) / plotWidth) * (history.seconds - start))) - line),
				),
				0,
				8,
			);
			if (fill === 8 && line === kLine)
				surface.put(x, y, rule, theme.hasBlocks ? style(0, theme.text[tone]) : labelStyle);
			else if (fill > 0) surface.put(x, y, eighths[fill], style(theme.text[tone]));
			else if (label?.tone) surface.put(x, y, rule, labelStyle);
		}
	}
}
