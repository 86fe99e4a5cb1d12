import {grouped} from '../../basics/words.js';
import {DEFAULT} from '../terminal/colors.js';
import {DIM, type Surface, style} from '../terminal/surface.js';
import type {Theme} from '../theme.js';
import type {Camera} from './camera.js';

/** Paints the left, right and bottom of the viewport's frame, with scrollbars when there is more to see. */
export function paintFrame(surface: Surface, camera: Camera, theme: Theme): void {
	const {border, thumbAcross, thumbDown} = theme.symbols;
	const [frame, thumb] = [style(theme.text.frame), style(theme.text.accent)];
	const {origin, extent, width, height} = camera;
	const isThumb = (at: number, corner: number, room: number, whole: number): boolean =>
		whole > room && at >= Math.floor((corner * room) / whole) && at < Math.ceil(((corner + room) * room) / whole);
	for (let y = 0; y < height; y++) {
		surface.put(0, y, border.left, frame);
		if (isThumb(y, origin.y, height, extent.height)) surface.put(width + 1, y, thumbDown, thumb);
		else surface.put(width + 1, y, border.right, frame);
	}

	surface.write(0, height, border.bottomLeft + border.bottom.repeat(width) + border.bottomRight, frame);
	for (let x = 0; x < width; x++) {
		if (isThumb(x, origin.x, width, extent.width)) surface.put(x + 1, height, thumbAcross, thumb);
	}
}

/** Says, at the right of a line, which cells are on screen and at what zoom. */
export function paintPlace(surface: Surface, camera: Camera, theme: Theme, isFollowing: boolean): void {
	const {visible, zoom} = camera;
	const span = (first: number, count: number): string => `${grouped(first + 1)}-${grouped(first + count)}`;
	const [rows, columns] = [span(visible.row, visible.rows), span(visible.column, visible.columns)];
	const scale = zoom.columns > 1 ? `1:${zoom.columns}` : `${zoom.width}:1`;
	const follow = isFollowing ? 'following  ' : '';
	const texts = [
		`${follow}rows ${rows}  columns ${columns}  zoom ${scale}`,
		`${follow}r ${rows} c ${columns}  ${scale}`,
		...(isFollowing ? [`${follow}${scale}`] : []),
		`r ${rows} c ${columns}`,
		scale,
	];
	const text = texts.find(candidate => candidate.length + 2 <= surface.width);
	if (text)
		surface.write(
			surface.width - text.length - 2,
			0,
			` ${text} `,
			style(isFollowing ? theme.text.accent : DEFAULT, DEFAULT, isFollowing ? 0 : DIM),
		);
}
