import {readFileSync} from 'node:fs';
import {InputError} from '../basics/errors.js';
import {digestOf} from '../files/digest.js';
import {inFolder, isStdout, isStream, statOf} from '../files/paths.js';
import {writeOrRescue} from '../files/rescue.js';
import {ensureFolder, ensureWritable} from '../files/write.js';
import {formatGarden} from '../garden/format.js';
import {sizeNote} from '../garden/parse-garden.js';
import {type GardenKind, type GenerateOptions, layGarden} from '../garden/terrain.js';
import {generate} from '../solver/generate.js';
import type {Flags} from './shell/flags.js';
import {Exit, showProgress, warn} from './shell/output.js';

const DEFAULT_SET_SIDE = 64;
const MOST_TRIES = 12;
/** What is added to a seed that gave a duplicate garden. It is prime, so with `mixed` each retry has another kind. */
const RETRY_SEED_STEP = 1_000_003;

export async function run(_inputs: string[], flags: Flags): Promise<number> {
	const {count, output = '-', seed = 1} = flags;
	if (count === undefined) {
		await make(output, flags);
		return Exit.done;
	}

	if (isStdout(output)) throw new InputError('generate --count needs -o FOLDER');
	const {rows = DEFAULT_SET_SIDE, columns = DEFAULT_SET_SIDE} = flags;
	ensureFolder(output);
	const seen = new Set<string>();
	for (let index = 0; index < count; index++) {
		showProgress(`${index} of ${count} gardens`);
		const name = `${String(index + 1).padStart(Math.max(4, String(count).length), '0')}.in`;
		const options = {rows, columns, kind: flags.kind as GardenKind | undefined, rocks: flags.rocks, seed: seed + index};
		await make(inFolder(output, name), {...flags, ...options, seed: unseenSeed(options, seen)}, index > 0);
	}

	showProgress('');
	if (seen.size < count)
		warn(`note: only ${seen.size} of the ${count} gardens differ; try another --kind, size or --rocks`);
	return Exit.done;
}

/** Tries seeds until one gives a garden not in `seen`, and adds that garden. If none does, returns the given seed. */
function unseenSeed(options: GenerateOptions & {seed: number}, seen: Set<string>): number {
	for (let tries = 0; tries < MOST_TRIES; tries++) {
		const seed = options.seed + tries * RETRY_SEED_STEP;
		const digest = digestOf(layGarden({...options, seed}).cells);
		if (seen.has(digest)) continue;
		seen.add(digest);
		return seed;
	}

	return options.seed;
}

async function make(file: string, {rows, columns, kind, rocks, seed, force}: Flags, isQuiet = false): Promise<void> {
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
	await writeOrRescue(file, {kind: 'garden', contents: text});
}
