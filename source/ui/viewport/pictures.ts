// The pictures of the viewport and the minimap, for a terminal that has pixels.
import type {Size} from '../../basics/geometry.js';
import {drawMaze} from '../../drawing/draw.js';
import {drawMarks} from '../../drawing/marks.js';
import {fittingCell, type Projection} from '../../drawing/projection.js';
import type {Garden} from '../../garden/garden.js';
import type {ZoomedOutMaze} from '../../lenses/overview.js';
import type {Picture} from '../graphics/picture.js';
import type {Scene} from './scene.js';
import type {Viewport} from './viewport.js';

/** The share of time that redrawing each picture may take: beside a solver that needs every core, and otherwise. */
const DUTY = {view: {busy: 1 / 71, free: 1 / 2}, map: {busy: 1 / 151, free: 1 / 9}};

export function scenePicture(scene: Scene, {camera: {projection}, lens}: Viewport): Picture {
	const {analyzed, marks, isBusy} = scene;
	const {cell, ...corner} = projection;
	const overviewOf = (side: number): ZoomedOutMaze => scene.freshOverview('view', lens, side);
	return {
		view: [scene, lens, JSON.stringify([cell, marks.cursor])],
		content: [scene.revision, JSON.stringify(marks.focus)],
		duty: DUTY.view[isBusy ? 'busy' : 'free'],
		corner,
		draw: (raster, at) => drawMaze(raster, {analyzed, lens, projection: {cell, ...at}, marks, overviewOf}),
	};
}

function centered(garden: Garden, picture: Size): Projection {
	const side = fittingCell(garden, picture);
	const [x, y] = [picture.width - garden.columns * side, picture.height - garden.rows * side].map(
		spare => Math.max(0, spare) >> 1,
	);
	return {cell: {width: side, height: side}, x, y};
}

export function mapPicture(scene: Scene, {garden, camera: {visible}, lens}: Viewport): Picture {
	const {analyzed, isBusy} = scene;
	const overviewOf = (side: number): ZoomedOutMaze => scene.freshOverview('map', lens, side);
	return {
		view: [scene, lens],
		content: [scene.revision],
		duty: DUTY.map[isBusy ? 'busy' : 'free'],
		corner: {x: 0, y: 0},
		draw: raster => drawMaze(raster, {analyzed, lens, projection: centered(garden, raster), marks: {}, overviewOf}),
		overlay: {
			view: [JSON.stringify(visible)],
			draw: raster => drawMarks(raster, garden, centered(garden, raster), {outline: visible}),
		},
	};
}
