import path from 'node:path';
import {InputError} from '../../basics/errors.js';
import {isStream} from '../../files/paths.js';
import type {ProtectedFiles} from '../../files/protected-files.js';
import {fileOrIn, readTypedPath} from '../../files/typed-path.js';
import {ensureWritable} from '../../files/write.js';
import type {Dialogs} from '../dialogs/dialogs.js';
import {LineEditor} from '../dialogs/line-editor.js';

/** What the app checks and asks before it writes a file. */
export class FilePrompts {
	readonly dialogs: Dialogs;
	/** Files are replaced without a question. */
	readonly force: boolean;
	readonly #sources: ProtectedFiles;

	constructor(dialogs: Dialogs, sources: ProtectedFiles, force: boolean) {
		this.dialogs = dialogs;
		this.force = force;
		this.#sources = sources;
	}

	ensureWritable(file: string): void {
		if (isStream(file)) throw new InputError(`${file} is not a file`);
		ensureWritable(file, this.#sources);
	}

	askToReplace(text: string, replace: () => void, elsewhere: () => void): void {
		const answers = [
			{key: 'y', label: 'replace it', act: replace},
			{key: 'n', label: 'choose another path', act: elsewhere},
		];
		this.dialogs.ask({type: 'question', text, answers});
	}

	askForPath(text: string, value: string, use: (file: string) => void): void {
		const submit = (typed: string): void =>
			use(typed === value ? value : fileOrIn(readTypedPath(typed), path.basename(value)));
		this.dialogs.ask({type: 'path', text, line: new LineEditor(value), submit});
	}
}
