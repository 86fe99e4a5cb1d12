import {Box} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import type {App} from '../../app.js';
import {fitCamera, MapPanel, Panes} from '../garden/panes.js';
import type {ScoreboardPage} from './page.js';
import {FRAME_LINES, Table} from './table.js';

const SHORTEST_PREVIEW = 7;
/** The preview is dropped if it would cut the list to fewer lines than this. */
const SHORTEST_LIST = 6;

function previewOf({lines: {length}}: ScoreboardPage, {width, height}: Size): {height: number; mapWidth: number} {
	const most = height - Math.max(SHORTEST_PREVIEW, Math.floor(height / 3));
	const list = most - FRAME_LINES < Math.min(length, SHORTEST_LIST) ? height : Math.min(most, length + FRAME_LINES);
	return {height: height - list, mapWidth: Math.min(width >> 1, Math.max(12, 2 * (height - list)))};
}

export function fitScoreboard(page: ScoreboardPage, app: App, size: Size): void {
	const {height, mapWidth} = previewOf(page, size);
	if (height > 0) page.preview(openGarden => app.viewOf(openGarden));
	else page.dropPreview();
	const {view} = page;
	const {character} = app.graphicsMode;
	if (view) fitCamera({view, width: size.width, height}, character);
	if (view && !view.viewport.camera.showsAll) fitCamera({view, width: size.width - mapWidth, height}, character);
}

export function ScoreboardLayout({page, ...size}: Size & {page: ScoreboardPage}): ReactElement {
	const {view} = page;
	const {height, mapWidth} = previewOf(page, size);
	const hasMap = view?.viewport.camera.showsAll === false;
	return (
		<Box height={size.height} flexDirection="column">
			<Table page={page} width={size.width} height={size.height - height} />
			{view && (
				<Box>
					<Panes view={view} width={size.width - (hasMap ? mapWidth : 0)} height={height} />
					{hasMap && <MapPanel view={view} width={mapWidth} height={height} />}
				</Box>
			)}
		</Box>
	);
}
