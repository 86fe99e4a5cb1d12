import {setImmediate as nextTurn} from 'node:timers/promises';
import gifenc from 'gifenc';
import {InputError} from '../../basics/errors.js';
import {leafCount} from '../../basics/words.js';
import {COLORS} from '../../drawing/colors.js';
import type {Garden} from '../../garden/garden.js';
import {unpackMaze} from '../../garden/packed.js';
import type {Lens} from '../../lenses/lens.js';
import {MazeImageRenderer} from './renderer.js';

export const MOST_GIF_FRAMES = 100;
const SIDE = 512;
const FRAME_MS = 70;
const LAST_FRAME_MS = 2500;
/** The palette index for transparency. Pixels that match the previous frame get it, which compresses far better. */
const UNCHANGED = 255;
const KEEP_FRAME = 1;

/** An animation of a run. `frames` come from `packMaze`. Yields to the event loop between frames. */
export async function drawGif(garden: Garden, frames: Int32Array[], lens: Lens, name: string): Promise<Uint8Array> {
	const renderer = new MazeImageRenderer(garden, lens, {side: SIDE, mayZoomOut: true, lines: 2});
	if (!renderer.canRepeat)
		throw new InputError('this garden is too large to animate through the loss lens; choose another lens');
	const palette = Array.from({length: 256}, (_, pixel) => COLORS[pixel] ?? [0, 0, 0]);
	const gif = gifenc.GIFEncoder();
	let before: Uint8Array | undefined;
	for (const [index, packed] of frames.entries()) {
		const maze = unpackMaze(garden, packed);
		const {width, height, pixels} = renderer.draw(maze.cells, {caption: `${leafCount(maze.leaves)}, ${name}`});
		const changes = pixels.map((pixel, at) => (pixel === before?.[at] ? UNCHANGED : pixel));
		gif.writeFrame(changes, width, height, {
			palette: before ? undefined : palette,
			delay: index === frames.length - 1 ? LAST_FRAME_MS : FRAME_MS,
			transparent: before !== undefined,
			transparentIndex: UNCHANGED,
			dispose: KEEP_FRAME,
		});
		before = pixels;
		await nextTurn();
	}

	gif.finish();
	return gif.bytes();
}
