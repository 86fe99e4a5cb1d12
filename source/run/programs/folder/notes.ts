import path from 'node:path';
import {listed} from '../../../basics/words.js';
import {outputName} from '../../../files/names.js';
import {formatMaze} from '../../../garden/format.js';
import {fileNamesIn, textOf} from '../code.js';
import type {ProgramState} from '../program-state.js';

export function notesOnUsersFiles(run: ProgramState & {steps: number}): Array<string | undefined> {
	const {prepared, environment, mazes, host, steps} = run;
	const {folder: {staged = []} = {}, codeFiles, language} = prepared;
	const links = staged.flatMap(({file, kind}) => (kind.startsWith('link') ? file : []));
	const named = links.length > 0 ? fileNamesIn(codeFiles).all.map(name => path.resolve(name)) : [];
	const inside = named.filter(file => links.some(link => file.startsWith(link + path.sep)));
	const changed = [...links, ...inside].filter(environment.hasChanged).map(file => path.relative('.', file));
	const throughLink = 'what a program writes through a link goes into your own files, and does not count';
	// Of several mazes that a source file gives, the best may be its backup of an older one.
	const best = language && steps > 1 && mazes.fileNames.size > 0 ? formatMaze(host.mazes.best()) : '';
	const given = [...staged.map(({file}) => file), outputName(host.settings.gardenName ?? '')];
	const same = best && given.find(file => textOf(file, best.length) === best && !environment.hasChanged(file));
	return [
		changed[0] && `your ${listed(changed, 'and')} changed during the run; ${throughLink}`,
		same && `the best maze is the same as your ${path.relative('.', same)}, which the program may only have copied`,
	];
}
