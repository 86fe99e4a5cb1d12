import {readFileSync} from 'node:fs';
import {isStream, statOf} from '../files/paths.js';
import {writeOrRescue} from '../files/rescue.js';
import {ensureWritable} from '../files/write.js';
import {InputError} from '../garden/errors.js';
import {formatGarden} from '../garden/format.js';
import {sizeNote} from '../garden/parse-garden.js';
import type {GardenKind} from '../garden/terrain.js';
import {generate} from '../solver/generate.js';
import type {Flags} from './flags.js';
import {Exit, warn} from './output.js';

export async function run(
	_inputs: string[],
	{rows, columns, kind, rocks, seed, output = '-', force}: Flags,
): Promise<number> {
	if (rows === undefined || columns === undefined) throw new InputError('generate needs --rows M and --columns N');
	ensureWritable(output);
	const garden = generate({rows, columns, kind: kind as GardenKind | undefined, rocks, seed});
	const text = formatGarden(garden);
	const size = isStream(output) ? 0 : (statOf(output)?.size ?? 0);
	if (!force && size > 0 && (size !== text.length || readFileSync(output, 'latin1') !== text)) {
		throw new InputError(`${output}: it exists; choose another path, or --force replaces it`);
	}

	const note = sizeNote(garden);
	if (note) warn(`note: ${note}`);
	writeOrRescue(output, {kind: 'garden', contents: text});
	return Exit.done;
}
