import {isStream, statOf} from '../files/paths.js';
import {drawPicture} from '../files/picture.js';
import {ProtectedFiles} from '../files/protected-files.js';
import {readMaze} from '../files/read.js';
import {ensureWritable, writeWhole} from '../files/write.js';
import {InputError} from '../garden/errors.js';
import {Maze} from '../garden/maze.js';
import type {Flags} from './flags.js';
import {loadGarden} from './inputs.js';
import {Exit, warn} from './output.js';
import {mazeFor} from './plan.js';

export async function run(inputs: string[], {output, force}: Flags): Promise<number> {
	if (output === undefined) throw new InputError('render needs -o FILE.png');
	ensureWritable(output, new ProtectedFiles(inputs));
	if (!force && !/\.png$/i.test(output) && !isStream(output) && statOf(output)?.size) {
		throw new InputError(`${output}: it exists and is not a .png; choose another path, or --force replaces it`);
	}

	const [gardenPath, mazePlace] = inputs;
	const mazePath = mazePlace === undefined ? undefined : await mazeFor(gardenPath, mazePlace);
	const garden = await loadGarden(gardenPath);
	const read = mazePath === undefined ? undefined : await readMaze(mazePath, garden);
	if (read?.warning) warn(`warning: ${read.warning}`);
	if (read?.fault) warn(`warning: ${mazePath} is invalid, and the picture marks where: ${read.fault.reason}`);
	writeWhole(output, drawPicture(read?.maze ?? new Maze(garden), read?.fault?.cells));
	return Exit.done;
}
