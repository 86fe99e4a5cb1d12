import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {contains} from '../../../garden/garden.js';
import {Canvas} from '../../components/canvas.js';
import {paintLegend} from '../../viewport/paint-legend.js';
import {EDIT_PANEL_HEIGHT, EditPanel} from '../edit/panel.js';
import {MenuPanel, menuHeight} from '../menu/panel.js';
import type {AnyGardenPage} from '../page.js';
import {ChartPanel} from '../watch/chart-panel.js';
import {RacePanel, racePanelHeight} from '../watch/race-panel.js';
import {RUN_PANEL_HEIGHT, RunPanel} from '../watch/run-panel.js';
import {fitCamera, MapPanel, Panes} from './panes.js';

/** From this terminal width on, the side panels are wider. */
const WIDE = 140;
const SHORTEST_CHART = 5;
const TALLEST_CHART = 16;
const SHORTEST_MAP = 5;
/** The lines of the side column that a long menu must leave for the minimap, if the window is tall enough. */
const MAP_RESERVE = 7;

type Props = Size & {page: AnyGardenPage};

/** The space for all the panes together. The bottom line is left for the legend, unless the window is short. */
function panesOf({width, height}: Size): Size {
	return {width: width - (width >= WIDE ? 42 : 32), height: height > RUN_PANEL_HEIGHT ? height - 1 : height};
}

export function fitGarden(page: AnyGardenPage, size: Size, character?: Size): void {
	const {view} = page;
	const {camera} = view.viewport;
	const cursor = page.kind === 'edit' ? page.editor.cursor : undefined;
	const showedCursor = cursor && contains(camera.visible, cursor.row, cursor.column);
	camera.align(page.kind === 'edit');
	fitCamera({view, ...panesOf(size)}, character);
	if (showedCursor && !contains(camera.visible, cursor.row, cursor.column)) camera.reveal(cursor);
}

/** The height of a page's own panel. The menu is limited to `menuRoom`, to leave space for the map. */
function panelHeight(page: AnyGardenPage, menuRoom: number): number {
	if (page.kind === 'menu') return Math.min(menuRoom, menuHeight(page));
	if (page.kind === 'edit') return EDIT_PANEL_HEIGHT;
	return page.view.shown.length > 1 ? racePanelHeight(page.view.shown.length) : RUN_PANEL_HEIGHT;
}

function PagePanel({page, width, height}: Props): ReactElement {
	if (page.kind === 'menu') return <MenuPanel page={page} width={width} height={height} />;
	const size = {width, height: Math.min(height, panelHeight(page, height))};
	if (page.kind === 'edit') return <EditPanel page={page} {...size} />;
	return page.view.shown.length > 1 ? <RacePanel page={page} {...size} /> : <RunPanel page={page} {...size} />;
}

export function GardenLayout({page, ...size}: Props): ReactElement {
	const {view} = page;
	const {viewport, shown, openGarden} = view;
	const {width, height} = panesOf(size);
	const side = size.width - width;

	// The map is no taller than the garden's shape needs, and is left out if the whole garden is in view.
	const {rows, columns} = openGarden.garden;
	const tallestMap = viewport.camera.showsAll
		? 0
		: Math.max(SHORTEST_MAP, 2 + Math.ceil((rows * Math.min(1, (side - 4) / columns)) / 2));
	const spare = height - panelHeight(page, Math.max(height - Math.min(tallestMap, MAP_RESERVE), Math.min(height, 12)));
	const wantsChart = page.kind === 'watch' && shown.some(candidate => candidate.kind === 'run');
	const chartRoom =
		wantsChart && spare >= SHORTEST_CHART + SHORTEST_MAP ? Math.max(SHORTEST_CHART, Math.floor(0.4 * spare)) : 0;
	const mapHeight = spare >= SHORTEST_MAP ? Math.min(tallestMap, spare - chartRoom) : 0;
	const chartHeight = wantsChart ? Math.min(spare - mapHeight, mapHeight > 0 ? spare : TALLEST_CHART) : 0;
	const point = page.kind === 'edit' ? page.point.bind(page) : undefined;
	return (
		<Box height={size.height} flexDirection="column">
			<Box height={height}>
				<Panes view={view} point={point} width={width} height={height} />
				<Box flexDirection="column" width={side} flexShrink={0}>
					<PagePanel page={page} width={side} height={height - mapHeight} />
					{chartHeight >= SHORTEST_CHART && <ChartPanel view={view} width={side} height={chartHeight} />}
					{mapHeight > 0 && <MapPanel view={view} width={side} height={mapHeight} />}
				</Box>
			</Box>
			{height < size.height && (
				<Canvas height={1} paint={surface => paintLegend(surface, viewport, view.running.length > 0)} />
			)}
		</Box>
	);
}
