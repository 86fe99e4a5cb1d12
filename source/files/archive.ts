import {statSync} from 'node:fs';
import {
	configure,
	type Entry,
	type FileEntry,
	Uint8ArrayReader,
	Uint8ArrayWriter,
	ZipReader,
	ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import {InputError, messageOf} from '../basics/errors.js';
import {grouped} from '../basics/words.js';
import {codeOf, fileError} from './file-error.js';
import {readWithRetry} from './waiting.js';

const MOST_ENTRIES = 50_000;
const MOST_MEGABYTES = 512;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

/** By default zip.js rejects the entry "/", which Dropbox's zips have. So `open` validates entry names itself. */
const READER_OPTIONS = {filenameValidation: 'tolerant'} as const;
const PATH_TRAVERSAL = /(^|[\\/])\.\.([\\/]|$)|^[\\/]+[^\\/]|^[a-z]:/i;

configure({useWebWorkers: false});

/** A snapshot of a zip file. Entries are decompressed on demand. */
export class ZipArchive {
	static async open(file: string): Promise<ZipArchive> {
		const entries = new Map<string, Entry>();
		let unpacked = 0;
		try {
			if (statSync(file).size > MOST_BYTES) throw new Error(`it is larger than ${MOST_MEGABYTES} MB`);
			const bytes = new Uint8Array(readWithRetry(file));
			// zip.js reports the total number of entries with each one, so an oversized zip is rejected at its first entry.
			let count = 0;
			const onprogress = (_: number, total: number): undefined => {
				count = total;
			};

			for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), READER_OPTIONS).getEntriesGenerator({
				onprogress,
			})) {
				if (PATH_TRAVERSAL.test(entry.filename)) throw new Error(`the entry ${entry.filename} leads out of it`);
				if (entries.has(entry.filename)) throw new Error(`two entries are called ${entry.filename}`);
				entries.set(entry.filename, entry);
				unpacked += entry.uncompressedSize;
				if (Math.max(count, entries.size) > MOST_ENTRIES)
					throw new Error(`it has more than ${grouped(MOST_ENTRIES)} entries`);
				if (unpacked > MOST_BYTES) throw new Error(`it unpacks to more than ${MOST_MEGABYTES} MB`);
			}

			return new ZipArchive(bytes, entries);
		} catch (error) {
			if (codeOf(error)) throw fileError(file, 'read', error);
			throw new InputError(`${file}: cannot read this zip: ${messageOf(error)}`);
		}
	}

	readonly #bytes?: Uint8Array;
	readonly #entries: Map<string, Entry>;

	constructor(bytes?: Uint8Array, entries = new Map<string, Entry>()) {
		this.#bytes = bytes;
		this.#entries = entries;
	}

	/** The full paths of the entries that are not folders. */
	get names(): string[] {
		return [...this.#entries.values()].flatMap(entry => (isFolder(entry) ? [] : [entry.filename]));
	}

	/** Maps the name of each entry, even a folder, to its checksum and its time. A zip stores times in steps of 2 s. */
	get stamps(): Map<string, string> {
		return new Map([...this.#entries].map(([name, entry]) => [name, `${entry.crc32} ${entry.rawLastModDate}`]));
	}

	hasBytes(bytes?: Uint8Array): boolean {
		return Boolean(bytes && this.#bytes && Buffer.compare(bytes, this.#bytes) === 0);
	}

	sizeOf(name: string): number | undefined {
		return this.#entryAt(name)?.uncompressedSize;
	}

	/** Throws if the entry is larger than its declared size, or fails its checksum. */
	async read(name: string): Promise<Uint8Array> {
		const entry = this.#entryAt(name);
		if (!entry || isFolder(entry)) throw new Error('no such file in the zip');
		if (entry.encrypted) throw new Error('it is encrypted');
		if (entry.symlink) throw new Error('it is a link');
		return (entry as FileEntry).getData(new Uint8ArrayWriter(), {checkCrc32: true});
	}

	/** The bytes of this zip with `files` added or replaced and `dropped` removed. Other entries are copied unchanged. */
	async with(files: Map<string, string>, dropped = new Set<string>()): Promise<Uint8Array> {
		const writer = new ZipWriter(new Uint8ArrayWriter(), {dataDescriptor: false, extendedTimestamp: false});
		let comment: Uint8Array | undefined;
		const isCopied = (name: string): boolean => !files.has(name) && !dropped.has(name);
		if (this.#bytes && (dropped.size === 0 || [...this.#entries.keys()].some(isCopied))) {
			const reader = new ZipReader(new Uint8ArrayReader(this.#bytes), READER_OPTIONS);
			await reader.getEntriesGenerator().next();
			({comment} = reader);
			await writer.appendZip(new Uint8ArrayReader(this.#bytes), {
				filter: entry => isCopied(entry.filename),
				readerOptions: READER_OPTIONS,
			});
		}

		for (const [name, text] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
			const {versionMadeBy, externalFileAttributes} = this.#entries.get(name) ?? {};
			const mode = externalFileAttributes && !dropped.has(name) ? {versionMadeBy, externalFileAttributes} : {};
			await writer.add(name, new Uint8ArrayReader(new TextEncoder().encode(text)), mode);
		}

		return writer.close(comment);
	}

	/** Also tries `name` with forward slashes, since Windows users type backslashes whichever slash the zip has. */
	#entryAt(name: string): Entry | undefined {
		return this.#entries.get(name) ?? this.#entries.get(name.replaceAll('\\', '/'));
	}
}

/** Windows PowerShell ends a folder's name with a backslash, and does not mark it otherwise. */
function isFolder({directory, filename}: Entry): boolean {
	return directory || filename.endsWith('\\');
}
