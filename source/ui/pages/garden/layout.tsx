import {Box} from 'ink';
import type {ReactElement} from 'react';
import {Canvas} from '../../components/canvas.js';
import {Panel} from '../../components/panel.js';
import {paintLegend} from '../../viewport/paint-legend.js';
import {paintMinimap} from '../../viewport/paint-minimap.js';
import {EDIT_PANEL_HEIGHT, EditPanel} from '../edit/panel.js';
import type {OpenGarden} from '../menu/page.js';
import {Menu, menuHeight} from '../menu/panel.js';
import {ChartPanel} from '../watch/chart-panel.js';
import {RacePanel, racePanelHeight} from '../watch/race-panel.js';
import {RUN_PANEL_HEIGHT, RunPanel} from '../watch/run-panel.js';
import {fitCamera, GardenView} from './panes.js';

/** From this width on, the side is wider. */
const WIDE = 140;
const SHORTEST_CHART = 5;
const TALLEST_CHART = 16;
const SHORTEST_MAP = 5;
/** The lines that a map gets before a menu gets more than it needs for the strategies. */
const FAIR_MAP = 7;

type Props = {open: OpenGarden; width: number; height: number};

/** An open garden: its mazes, with the menu or the figures at their side, and the legend below. */
export function GardenPage({open, width, height}: Props): ReactElement {
	const {screen, isInMenu, editing} = open;
	const {viewport, shown, entry} = screen;
	const side = width >= WIDE ? 42 : 32;
	const view = {screen, width: width - side, height: height - 1};
	fitCamera(view);

	// A map of no more lines than the garden's shape needs, and none if all of it is in view.
	const {rows, columns} = entry.garden;
	const tallestMap = viewport.camera.showsAll
		? 0
		: Math.max(SHORTEST_MAP, 2 + Math.ceil((rows * Math.min(1, (side - 4) / columns)) / 2));
	const menuRoom = Math.max(view.height - Math.min(tallestMap, FAIR_MAP), Math.min(view.height, 12));
	const figuresHeight = editing
		? EDIT_PANEL_HEIGHT
		: shown.length > 1
			? racePanelHeight(shown.length)
			: RUN_PANEL_HEIGHT;
	const topHeight = isInMenu ? Math.min(menuRoom, menuHeight(open)) : figuresHeight;
	const spare = view.height - topHeight;
	const wantsChart = !isInMenu && shown.some(attempt => attempt.recipe);
	const fairChart =
		wantsChart && spare >= SHORTEST_CHART + SHORTEST_MAP ? Math.max(SHORTEST_CHART, Math.floor(0.4 * spare)) : 0;
	const mapHeight = spare >= SHORTEST_MAP ? Math.min(tallestMap, spare - fairChart) : 0;
	const chartHeight = wantsChart ? Math.min(spare - mapHeight, mapHeight > 0 ? spare : TALLEST_CHART) : 0;
	return (
		<Box height={height} flexDirection="column">
			<Box height={view.height}>
				<GardenView {...view} />
				<Box flexDirection="column" width={side} flexShrink={0}>
					{isInMenu && <Menu open={open} width={side} height={view.height - mapHeight} />}
					{editing && <EditPanel entry={entry} editing={editing} width={side} />}
					{!isInMenu &&
						!editing &&
						(shown.length > 1 ? <RacePanel screen={screen} width={side} /> : <RunPanel screen={screen} width={side} />)}
					{chartHeight >= SHORTEST_CHART && <ChartPanel screen={screen} width={side} height={chartHeight} />}
					{mapHeight > 0 && (
						<Panel title="Map" width={side} height={mapHeight}>
							<Canvas flexGrow={1} paint={surface => paintMinimap(surface, screen.scene, viewport)} />
						</Panel>
					)}
				</Box>
			</Box>
			<Canvas height={1} paint={surface => paintLegend(surface, viewport, screen.running.length > 0)} />
		</Box>
	);
}
