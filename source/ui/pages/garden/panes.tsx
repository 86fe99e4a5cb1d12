import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {grouped, leafCount} from '../../../basics/words.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {Panel, paintBorder} from '../../components/panel.js';
import {DEFAULT} from '../../terminal/colors.js';
import {DIM, type Surface, style} from '../../terminal/surface.js';
import {clipped, leavesText, widthOf} from '../../text.js';
import {colorName} from '../../theme.js';
import {paintScene} from '../../viewport/paint-cells.js';
import {paintPosition, paintScrollbars} from '../../viewport/paint-frame.js';
import {paintMinimap} from '../../viewport/paint-minimap.js';
import type {CellPosition} from '../edit/editor.js';
import type {GardenView} from './view.js';

/** The columns that a pane's title leaves free for the coordinates. */
const PLACE_WIDTH = 32;
/** In a race, a pane's title is only its number if fewer columns than this are left for the name. */
const SHORTEST_NAME = 3;
/** From this width on, three panes stand in one row. */
const ROOM_FOR_THREE = 120;

/** `point` receives mouse events, with the cell under the pointer. */
type Props = Size & {view: GardenView; point?(type: 'press' | 'drag', place: CellPosition): void};

/** The size of one pane, including its border. */
function paneSize({view, width, height}: Props): Size {
	const count = view.viewport.scenes.length;
	const across = count === 3 && width >= ROOM_FOR_THREE ? 3 : Math.min(count, 2);
	return {width: Math.floor(width / across), height: Math.floor(height / Math.ceil(count / across))};
}

/** Resizes the camera to a pane before the render, so that the side panels can read what is in view. */
export function fitCamera(props: Props, character?: Size): void {
	const {width, height} = paneSize(props);
	props.view.viewport.camera.resize(Math.max(1, width - 2), Math.max(1, height - 2), character);
}

export function Panes(props: Props): ReactElement {
	return (
		<Box width={props.width} height={props.height} flexWrap="wrap" flexShrink={0}>
			{props.view.viewport.scenes.map((_, index) => (
				<Pane key={String(index)} {...props} {...paneSize(props)} index={index} />
			))}
		</Box>
	);
}

export function MapPanel({view: {viewport, pane}, ...size}: Props): ReactElement {
	return (
		<Panel title="Map" {...size}>
			<Canvas
				flexGrow={1}
				paint={surface => paintMinimap(surface, viewport.scenes[pane] ?? viewport.scenes[0], viewport)}
			/>
		</Panel>
	);
}

function Pane({view, index, point, width, height}: Props & {index: number}): ReactElement {
	const {theme} = useAppParts().app;
	const {openGarden, viewport, shown} = view;
	const isOneOfSeveral = shown.length > 1;
	const candidate = shown[index];
	const size =
		width < 2 * PLACE_WIDTH ? '' : ` ${openGarden.garden.rows}${theme.symbols.times}${openGarden.garden.columns}`;
	const count = width < PLACE_WIDTH ? grouped : leafCount;
	const noteNow = (): string => (isOneOfSeveral ? ` ${leavesText(view.snapshotOf(candidate), count)}` : size);
	const nameRoom = width - 8 - count(openGarden.garden.k).length;
	const name = isOneOfSeveral
		? `${index + 1}${nameRoom < SHORTEST_NAME ? '' : ` ${clipped(candidate.name, nameRoom, theme, 'end')}`}`
		: clipped(openGarden.name, Math.max(width >> 1, width - PLACE_WIDTH - size.length - 4), theme, 'end');

	const paint = (surface: Surface): void => {
		const scene = viewport.scenes[index];
		if (!scene) return;
		paintScene(surface.within({x: 1, y: 1, width: surface.width - 2, height: surface.height - 2}), scene, viewport);
		// A note that does not fit is dropped, since a truncated number would be wrong.
		const note = [noteNow()].find(text => text.length <= width - 5 - widthOf(name)) ?? '';
		const titleWidth = surface.write(3 + widthOf(name), 0, note, style(DEFAULT, DEFAULT, isOneOfSeveral ? 0 : DIM)) - 3;
		paintBorder(surface, theme, titleWidth);
		paintScrollbars(surface, viewport.camera, theme);
		const isFollowing = viewport.follower.isOn && view.running.length > 0 && !viewport.camera.showsAll;
		const place = surface.within({x: titleWidth + 4, y: 0, width: surface.width - titleWidth - 6, height: 1});
		if (index === 0) paintPosition(place, viewport.camera, theme, isFollowing);
	};

	return (
		<Canvas
			width={width}
			height={height}
			paint={paint}
			point={point && (({type, x, y}) => point(type, viewport.camera.cellAt(x - 1, y - 1)))}
		>
			<Box marginLeft={3}>
				<Text bold color={isOneOfSeveral ? colorName(theme.series[index % theme.series.length]) : undefined}>
					{name}
				</Text>
			</Box>
		</Canvas>
	);
}
