// Draws what is on screen into a file.

import {messageOf} from '../../basics/errors.js';
import {picturePath} from '../../files/names.js';
import {statOf} from '../../files/paths.js';
import {writeWhole} from '../../files/write.js';
import {Maze} from '../../garden/maze.js';
import type {GardenScreen} from '../pages/garden/view.js';
import type {Attempt} from '../work/run-work.js';
import type {FilePrompts} from './destinations.js';

export async function savePicture({entry, scene, viewport}: GardenScreen, prompts: FilePrompts): Promise<void> {
	const maze = Maze.from(entry.garden, scene.subject.cells.slice());
	const {drawPng} = await import('../../files/pictures/png.js');
	const picture = drawPng(maze, viewport.lens, {faults: scene.faults, hasLegend: true});
	write(picturePath(entry.output, 'png'), picture, 'a picture', prompts);
}

export async function saveAnimation(
	{entry, viewport}: GardenScreen,
	{recording, maze, name}: Attempt,
	prompts: FilePrompts,
): Promise<void> {
	prompts.dialogs.say('Drawing the animation...', 'running');
	const {drawGif, MOST_GIF_FRAMES} = await import('../../files/pictures/gif.js');
	const animation = await drawGif(entry.garden, recording.film(MOST_GIF_FRAMES, maze), viewport.lens, name);
	write(picturePath(entry.output, 'gif'), animation, 'an animation', prompts);
}

function write(
	file: string,
	contents: Uint8Array,
	what: string,
	prompts: FilePrompts,
	mayReplace = prompts.force,
): void {
	const elsewhere = (problem = ''): void =>
		prompts.askForPath(`${problem}Draw to:`, file, other => write(other, contents, what, prompts));
	try {
		prompts.ensureWritable(file);
		if (!mayReplace && statOf(file)) {
			prompts.askToReplace(`${file} exists. Replace it?`, () => write(file, contents, what, prompts, true), elsewhere);
			return;
		}

		writeWhole(file, contents);
		prompts.dialogs.say(`Drew ${what} in ${file}`, 'done');
	} catch (error) {
		elsewhere(`${messageOf(error)}. `);
	}
}
