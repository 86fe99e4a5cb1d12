import {readFileSync} from 'node:fs';
import {InputError} from '../basics/errors.js';
import {inFolder, isStdout, isStream, statOf} from '../files/paths.js';
import {writeOrRescue} from '../files/rescue.js';
import {ensureFolder, ensureWritable} from '../files/write.js';
import {formatGarden} from '../garden/format.js';
import {sizeNote} from '../garden/parse-garden.js';
import type {GardenKind} from '../garden/terrain.js';
import {generate} from '../solver/generate.js';
import type {Flags} from './shell/flags.js';
import {Exit, showProgress, warn} from './shell/output.js';

/** The side of a set's gardens, unless it is given. */
const SET_SIDE = 64;

export async function run(_inputs: string[], flags: Flags): Promise<number> {
	const {count, output = '-', seed = 1} = flags;
	if (count === undefined) {
		make(output, flags);
		return Exit.done;
	}

	if (isStdout(output)) throw new InputError('generate --count needs -o FOLDER');
	const {rows = SET_SIDE, columns = SET_SIDE} = flags;
	ensureFolder(output);
	for (let index = 0; index < count; index++) {
		showProgress(`${index} of ${count} gardens`);
		const name = `${String(index + 1).padStart(Math.max(4, String(count).length), '0')}.in`;
		make(inFolder(output, name), {...flags, rows, columns, seed: seed + index}, index > 0);
	}

	showProgress('');
	return Exit.done;
}

function make(file: string, {rows, columns, kind, rocks, seed, force}: Flags, isQuiet = false): void {
	if (rows === undefined || columns === undefined) throw new InputError('generate needs --rows M and --columns N');
	ensureWritable(file);
	const garden = generate({rows, columns, kind: kind as GardenKind | undefined, rocks, seed});
	const text = formatGarden(garden);
	const size = isStream(file) ? 0 : (statOf(file)?.size ?? 0);
	if (!force && size > 0 && (size !== text.length || readFileSync(file, 'latin1') !== text)) {
		throw new InputError(`${file}: it exists; choose another path, or --force replaces it`);
	}

	const note = sizeNote(garden);
	if (note && !isQuiet) warn(`note: ${note}`);
	writeOrRescue(file, {kind: 'garden', contents: text});
}
