// Reads bytes and lists folders. A zip is treated as a folder, and `mazes.zip/03.out` as a file in it.
import {closeSync, createReadStream, openSync, readdirSync, readSync} from 'node:fs';
import type {ZipArchive} from './archive.js';
import {fileError, withFileErrors} from './file-error.js';
import {inFolder, isFolder, pathToOpen, stampOf, statOf} from './paths.js';
import {retryIfInUse} from './waiting.js';

const CHUNK_BYTES = 1 << 18;
const HEAD_BYTES = 4096;

const archives = new Map<string, {stamp: string; archive: Promise<ZipArchive>}>();

/** Opens a zip, from the cache if its file has not changed. zip.js is loaded only on first use. */
export function openArchive(file: string): Promise<ZipArchive> {
	const stamp = stampOf(file);
	const known = archives.get(file);
	if (known?.stamp === stamp) return known.archive;
	const archive = import('./archive.js').then(({ZipArchive}) => ZipArchive.open(file));
	archives.set(file, {stamp, archive});
	return archive;
}

/** Opens a zip without the cache. With coarse timestamps, a zip that was just replaced may keep its old stamp. */
export function reopenArchive(file: string): Promise<ZipArchive> {
	archives.delete(file);
	return openArchive(file);
}

/** Detects a zip by its first bytes. If they cannot be read, goes by the name, so that opening it reports the error. */
export function isArchive(file: string): boolean {
	if (file === '-' || !statOf(file)?.isFile()) return false;
	try {
		const [signature = []] = chunksOfFile(file, 4);
		return ['504b0304', '504b0506'].includes(Buffer.from(signature).toString('hex'));
	} catch {
		return /\.zip$/i.test(file);
	}
}

export function isFolderOrZip(file: string): boolean {
	return isFolder(file) || isArchive(file);
}

/** Splits a path such as `mazes.zip/03.out`, which leads inside a zip, into the zip's path and the entry's name. */
export function splitZipPath(file: string): {zip: string; name: string} | undefined {
	if (statOf(file)) return undefined;
	for (const {index} of file.matchAll(/[\\/]/g)) {
		if (isArchive(file.slice(0, index))) return {zip: file.slice(0, index), name: file.slice(index + 1)};
	}

	return undefined;
}

function* chunksOfFile(file: string, size: number): Generator<Uint8Array> {
	const descriptor = retryIfInUse(() => openSync(file, 'r'));
	try {
		for (;;) {
			const chunk = Buffer.allocUnsafe(size);
			const length = readSync(descriptor, chunk);
			if (length === 0) return;
			yield chunk.subarray(0, length);
		}
	} finally {
		closeSync(descriptor);
	}
}

/** The bytes of a file, a zip's entry or, for `-`, stdin. */
export async function* chunksOf(file: string, size = CHUNK_BYTES): AsyncGenerator<Uint8Array> {
	const stats = statOf(file);
	const place = stats ? undefined : splitZipPath(file);
	if (file === '-') {
		yield* process.stdin;
	} else if (place) {
		const bytes = await (await openArchive(place.zip)).read(place.name);
		for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
	} else if (stats?.isFile()) {
		yield* chunksOfFile(file, Math.min(size, Math.max(stats.size, HEAD_BYTES)));
	} else {
		// A pipe may block, so it is read asynchronously to let signal listeners run.
		yield* createReadStream(pathToOpen(file), {highWaterMark: size});
	}
}

/** The first bytes of a file. An unreadable file on disk throws, but a missing file or a bad zip entry gives none. */
export async function headOf(file: string): Promise<Uint8Array> {
	try {
		for await (const chunk of chunksOf(file, HEAD_BYTES)) return chunk;
	} catch (error) {
		if (statOf(file)) throw fileError(file, 'read', error);
	}

	return new Uint8Array(0);
}

/** The size of a file or a zip's entry, or 0 if there is none. */
export async function sizeOf(file: string): Promise<number> {
	const place = splitZipPath(file);
	const archive = place && (await openArchive(place.zip).catch(() => undefined));
	return (place ? archive?.sizeOf(place.name) : statOf(file)?.size) ?? 0;
}

/** Sorts names so that 2 comes before 10. */
export function inNaturalOrder(names: string[]): string[] {
	return names
		.map(name => [name.replaceAll(/\d+/g, digits => digits.padStart(12, '0')), name])
		.sort(([a], [b]) => (a < b ? -1 : 1))
		.map(([, name]) => name);
}

/** The files in a folder, or at any depth in a zip, in natural order. A zip's __MACOSX folder is skipped. */
export async function filesIn(folder: string): Promise<string[]> {
	if (isArchive(folder)) {
		const {names} = await openArchive(folder);
		return inNaturalOrder(names.filter(name => !/(^|\/)__MACOSX\//.test(name))).map(name => `${folder}/${name}`);
	}

	return inNaturalOrder(withFileErrors(folder, 'read', () => readdirSync(folder)))
		.map(name => inFolder(folder, name))
		.filter(file => statOf(file)?.isFile() ?? true);
}
