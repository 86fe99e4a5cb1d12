import {Box} from 'ink';
import type {ReactElement} from 'react';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {Panel} from '../../components/panel.js';
import {paintMinimap} from '../../viewport/paint-minimap.js';
import {fitCamera, GardenView} from '../garden/panes.js';
import {SCOREBOARD_LINES, Scoreboard} from './table.js';

const SHORTEST_PREVIEW = 7;
/** A list that would be left fewer lines than this has the whole page. */
const SHORTEST_LIST = 6;

/** The scoreboard, over a preview of the chosen garden. */
export function ScoreboardPage({width, height}: {width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {length} = app.options.entries;
	const most = height - Math.max(SHORTEST_PREVIEW, Math.floor(height / 3));
	const listHeight =
		most - SCOREBOARD_LINES < Math.min(length, SHORTEST_LIST) ? height : Math.min(most, length + SCOREBOARD_LINES);
	const screen = listHeight < height ? app.preview : undefined;
	const view = screen && {screen, width, height: height - listHeight};
	if (view) {
		fitCamera(view);
		if (!screen.viewport.camera.showsAll) view.width -= Math.min(width >> 1, Math.max(12, 2 * view.height));
		fitCamera(view);
	}

	return (
		<Box height={height} flexDirection="column">
			<Scoreboard width={width} height={listHeight} />
			{view && (
				<Box>
					<GardenView {...view} />
					{view.width < width && (
						<Panel title="Map" width={width - view.width} height={view.height}>
							<Canvas flexGrow={1} paint={surface => paintMinimap(surface, screen.scene, screen.viewport)} />
						</Panel>
					)}
				</Box>
			)}
		</Box>
	);
}
