import {InputError, messageOf} from '../../basics/errors.js';
import {picturePath} from '../../files/names.js';
import {stampOf, statOf} from '../../files/paths.js';
import {ensureNamedAs, type PictureFormat} from '../../files/pictures/formats.js';
import {orRescue} from '../../files/rescue.js';
import {writeWhole} from '../../files/write.js';
import type {Lens} from '../../lenses/lens.js';
import type {OpenGarden} from '../model/open-garden.js';
import type {RunCandidate} from '../model/run-candidate.js';
import type {GardenView} from '../pages/garden/view.js';
import type {SavePrompts} from './prompts.js';

/** Exports the maze on screen as a PNG, or its run as a GIF. */
export class PictureExporter {
	drawing?: {file: string; done: Promise<void>};
	readonly #prompts: SavePrompts;
	readonly #outcomes: string[] = [];

	constructor(prompts: SavePrompts) {
		this.#prompts = prompts;
	}

	/** The outcome of each animation, printed on exit since the user may have quit before it was shown. */
	get exitLines(): string[] {
		return [
			...this.#outcomes,
			...(this.drawing ? [`${this.drawing.file} was not finished, so it was not written`] : []),
		];
	}

	async draw({openGarden, viewport, chosenMaze}: GardenView): Promise<void> {
		const {drawPng} = await import('../../files/pictures/png.js');
		const picture = drawPng(chosenMaze, viewport.lens, true);
		const file = await this.#findPath(openGarden, 'png', path => writeWhole(path, picture));
		this.#prompts.dialogs.say(`Drew a picture in ${file}`, 'done');
	}

	/** Starts drawing a GIF in the background. The path is chosen first, so that no prompt appears when it ends. */
	async animate({openGarden, viewport}: GardenView, run: RunCandidate): Promise<void> {
		const {dialogs} = this.#prompts;
		const file = await this.#findPath(openGarden, 'gif');
		const report = (outcome: string, tone: 'done' | 'bad'): void => {
			this.drawing = undefined;
			this.#outcomes.push(outcome);
			dialogs.announce(outcome, tone);
		};

		const done = drawAnimation(file, run, viewport.lens).then(
			() => report(`Drew an animation in ${file}`, 'done'),
			error => report(messageOf(error), 'bad'),
		);
		this.drawing = {file, done};
		dialogs.say('Drawing the animation...', 'running');
	}

	#findPath({mazeFiles}: OpenGarden, format: PictureFormat, write?: (path: string) => void): Promise<string> {
		const file = picturePath(mazeFiles.output.path, format);
		return this.#prompts.find({prompt: 'Draw to:', file}, async path => {
			this.#prompts.ensureNotReserved(path);
			this.#prompts.ensureNoMaze(path);
			ensureNamedAs(path, [format]);
			if (statOf(path)) await this.#prompts.confirm(path, 'exists');
			write?.(path);
			return path;
		});
	}
}

async function drawAnimation(file: string, {recording, maze, name}: RunCandidate, lens: Lens): Promise<void> {
	const stamp = stampOf(file);
	const {drawGif, MOST_GIF_FRAMES} = await import('../../files/pictures/gif.js');
	const contents = await drawGif(maze.garden, recording.gifFrames(MOST_GIF_FRAMES, maze), lens, name);
	const write = (): void => {
		if (![stamp, ''].includes(stampOf(file))) throw new InputError(`${file} has changed meanwhile`);
		writeWhole(file, contents);
	};

	orRescue(file, () => ({kind: 'animation', contents}), write);
}
