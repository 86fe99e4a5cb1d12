// Notes on the two ways in which the user's own files can get mixed up with a run that has a folder of its own.
import path from 'node:path';
import {listed} from '../../../basics/words.js';
import {outputName} from '../../../files/names.js';
import {formatMaze} from '../../../garden/format.js';
import {fileNamesIn, textOf} from '../code.js';
import type {ProgramState} from '../program-state.js';

export function notesOnUsersFiles({prepared, environment, mazes, host}: ProgramState): Array<string | undefined> {
	const {folder: {staged = []} = {}, codeFiles, language} = prepared;
	const links = staged.flatMap(({file, kind}) => (kind.startsWith('link') ? file : []));
	const named = links.length > 0 ? fileNamesIn(codeFiles).all.map(name => path.resolve(name)) : [];
	const linked = [...links, ...named.filter(file => links.some(link => file.startsWith(link + path.sep)))];
	const changed = linked.filter(environment.hasChanged).map(file => path.relative('.', file));
	const throughLink = 'what a program writes through a link goes into your own files, and does not count';
	// A source file may have backed up an older maze, or gone on from one without a gain.
	const best = language && mazes.fileNames.size > 0 && mazes.hasValid ? formatMaze(host.mazes.best()) : '';
	const given = [...staged.map(({file}) => file), outputName(host.settings.gardenName ?? '')];
	const same = best && given.find(file => textOf(file, best.length) === best && !environment.hasChanged(file));
	return [
		changed[0] && `your ${listed(changed, 'and')} changed during the run; ${throughLink}`,
		same && `the best maze is the same as your ${path.relative('.', same)}, which the program may only have copied`,
	];
}
