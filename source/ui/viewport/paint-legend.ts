import {Kind, type LegendItem} from '../../lenses/lens.js';
import {BUSH, TREE_ERROR} from '../../lenses/swatches.js';
import {Marker} from '../palette.js';
import {DEFAULT} from '../terminal/colors.js';
import {BOLD, DIM, type Surface, style} from '../terminal/surface.js';
import {drawCell, drawShade, Side} from './cell-art.js';
import type {Viewport} from './viewport.js';

/** Paints a line that names the lens, and explains its colours at the present zoom. What does not fit is left out. */
export function paintLegend(surface: Surface, viewport: Viewport, isWorking: boolean): void {
	const {scenes, camera, lens, analysis} = viewport;
	const theme = camera.character ? {...viewport.theme, ...viewport.theme.pixelPalette} : viewport.theme;
	const hasCellArt = !camera.isOverview && !camera.character;
	let x = surface.write(1, 0, lens.name, style(DEFAULT, DEFAULT, BOLD)) + 2;
	const item = ({swatches, label, kind}: LegendItem, mark: number = Marker.none): void => {
		const width = swatches.length > 4 ? 1 : 2;
		if (x + swatches.length * width + 1 + label.length > surface.width) return;
		for (const swatch of swatches) {
			const isCell = hasCellArt && (theme.hasBlocks ? camera.zoom.width > 1 && kind !== undefined : true);
			const sides = kind === Kind.leaf ? 0 : Side.left | Side.right;
			if (isCell)
				drawCell(surface, theme, {x, y: 0, width, height: 1}, {kind: kind ?? Kind.trunk, swatch, mark, sides});
			else for (let at = x; at < x + width; at++) drawShade(surface, theme, at, 0, swatch, mark);
			x += width;
		}

		x = surface.write(x + 1, 0, label) + 2;
	};

	if (scenes.some(scene => scene.errorCells.length > 0))
		item({swatches: [TREE_ERROR], label: 'fault'}, Marker.treeError);
	for (const each of lens.legend(camera.isOverview)) item(each);
	if (isWorking && scenes.some(scene => scene.focus.length > 0))
		item({swatches: [BUSH], label: 'at work'}, Marker.focus);
	const progress = Math.min(...scenes.map(scene => analysis.lossProgress(scene)));
	if (progress < 1) surface.write(x, 0, `measuring: ${Math.floor(100 * progress)}%`, style(DEFAULT, DEFAULT, DIM));
}
