import {DEFAULT, type Surface, style} from '../terminal/surface.js';
import {Kind, Mark, type Theme} from '../theme.js';
import type {Camera} from './camera.js';
import {drawCell, Side} from './cell-art.js';
import type {Scene} from './scene.js';

/** Paints a line that explains the cells as the present zoom draws them. What does not fit is left out. */
export function paintLegend(surface: Surface, scene: Scene, camera: Camera, theme: Theme, isWorking: boolean): void {
	let x = 1;
	const item = (label: string, kind: number, mark: number = Mark.none): void => {
		if (x + 3 + label.length > surface.width) return;
		if (theme.hasBlocks && camera.zoom.width === 1) surface.write(x, 0, '  ', style(DEFAULT, theme.cells[mark][kind]));
		else drawCell(surface, theme, x, 0, 2, 1, {kind, mark, sides: kind === Kind.trunk ? Side.left | Side.right : 0});
		x = surface.write(x + 3, 0, label) + 2;
	};

	if (scene.faults.length > 0) item('fault', Kind.trunk, Mark.fault);
	if (camera.isOverview) {
		x = surface.write(x, 0, surface.width < 36 ? 'none ' : 'leaves: none ');
		if (theme.hasBlocks) for (const color of theme.density) x = surface.write(x, 0, ' ', style(DEFAULT, color));
		else x = surface.write(x, 0, theme.symbols.shades);
		x = surface.write(x, 0, ' dense') + 2;
		if (theme.hasBlocks) item('rock', Kind.rock);
		else if (x + 6 <= surface.width) x = surface.write(x, 0, '# rock') + 2;
	} else {
		for (const name of ['rock', 'bush', 'trunk', 'leaf'] as const) item(name, Kind[name]);
	}

	if (!isWorking) return;
	item('window', Kind.trunk, Mark.focus);
	item('changed', Kind.trunk, Mark.hot);
}
