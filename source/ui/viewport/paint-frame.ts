import {grouped} from '../../basics/words.js';
import {DEFAULT} from '../terminal/colors.js';
import {DIM, type Surface, style} from '../terminal/surface.js';
import type {Theme} from '../theme.js';
import type {Camera} from './camera.js';

export function paintScrollbars(surface: Surface, {origin, extent, width, height}: Camera, theme: Theme): void {
	const {thumbAcross, thumbDown} = theme.symbols;
	const thumb = style(theme.text.accent);
	const isThumb = (at: number, corner: number, room: number, whole: number): boolean =>
		whole > room && at >= Math.floor((corner * room) / whole) && at < Math.ceil(((corner + room) * room) / whole);
	for (let y = 0; y < height; y++)
		if (isThumb(y, origin.y, height, extent.height)) surface.put(width + 1, y + 1, thumbDown, thumb);
	for (let x = 0; x < width; x++)
		if (isThumb(x, origin.x, width, extent.width)) surface.put(x + 1, height + 1, thumbAcross, thumb);
}

function scaleOf({zoom, character}: Camera): string {
	if (character) return `${zoom.height < 10 ? Number(zoom.height.toPrecision(2)) : Math.round(zoom.height)}px`;
	return zoom.columns > 1 ? `1:${zoom.columns}` : `${zoom.width}:1`;
}

/** Writes the visible rows and columns and the zoom at the right of a line, in the longest form that fits. */
export function paintPosition(surface: Surface, camera: Camera, theme: Theme, isFollowing: boolean): void {
	const {visible} = camera;
	const span = (first: number, count: number): string => `${grouped(first + 1)}-${grouped(first + count)}`;
	const [rows, columns] = [span(visible.row, visible.rows), span(visible.column, visible.columns)];
	const scale = scaleOf(camera);
	const follow = isFollowing ? 'following  ' : '';
	const texts = [
		`${follow}rows ${rows}  columns ${columns}  zoom ${scale}`,
		`${follow}r ${rows} c ${columns}  ${scale}`,
		...(isFollowing ? [`${follow}${scale}`] : []),
		`r ${rows} c ${columns}`,
		scale,
	];
	const text = texts.find(candidate => candidate.length + 2 <= surface.width);
	const textStyle = isFollowing ? style(theme.text.accent) : style(DEFAULT, DEFAULT, DIM);
	if (text) surface.write(surface.width - text.length - 2, 0, ` ${text} `, textStyle);
}
