import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {GardenEntry} from '../state/garden-entry.js';
import type {Surface} from '../terminal/surface.js';
import {clipped, widthOf} from '../text.js';
import {paintPlace} from '../viewport/paint-frame.js';
import {paintLegend} from '../viewport/paint-legend.js';
import type {Viewport} from '../viewport/viewport.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';
import {paintTop} from './panel.js';

/** What the title leaves free for the coordinates. */
const PLACE_WIDTH = 32;

/** The maze in its frame, under the garden's name and over the legend. */
export function GardenView({
	entry,
	viewport,
	width,
}: {
	entry: GardenEntry;
	viewport: Viewport;
	width: number;
}): ReactElement {
	const {app, compositor} = useAppParts();
	const {theme} = app;
	const {rows, columns} = entry.garden;
	const size = width < 2 * PLACE_WIDTH ? '' : ` ${rows}${theme.symbols.times}${columns}`;
	const name = clipped(entry.name, Math.max(10, width - PLACE_WIDTH - size.length - 4), theme, 'end');
	const titleWidth = widthOf(name + size);

	const paint = (surface: Surface): void => {
		const {scene, camera} = viewport;
		const attempt = entry.shown;
		if (attempt) scene.track(attempt.cells, attempt.isRunning ? attempt.status.focus : []);
		if (scene.isFading) compositor.request('ambient');
		viewport.paint(surface.within({x: 0, y: 1, width: surface.width, height: surface.height - 2}));
		paintTop(surface, theme, titleWidth);
		paintPlace(
			surface.within({x: titleWidth + 4, y: 0, width: surface.width - titleWidth - 6, height: 1}),
			camera,
			theme,
			viewport.isFollowing,
		);
		paintLegend(
			surface.within({x: 0, y: surface.height - 1, width: surface.width, height: 1}),
			scene,
			camera,
			theme,
			Boolean(attempt?.isRunning),
		);
	};

	return (
		<Canvas width={width} flexGrow={1} paint={paint}>
			<Box marginLeft={3}>
				<Text>
					<Text bold>{name}</Text>
					<Text dimColor>{size}</Text>
				</Text>
			</Box>
		</Canvas>
	);
}
