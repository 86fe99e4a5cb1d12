// Disks like those of macOS: names ignore case and the form of accents, and the temporary folder is behind a link.
import {linkSync, symlinkSync} from 'node:fs';
import {strToU8, zipSync} from 'fflate';
import {expect, test} from 'vitest';
import {listGardens} from '../../source/files/folders.js';
import {outputNames} from '../../source/files/names.js';
import {pairNames} from '../../source/files/pairing.js';
import {isSameFile} from '../../source/files/paths.js';
import {posix} from '../../source/system/posix.js';
import {folderWith} from '../helpers/folder.js';
import {imitate} from '../helpers/system.js';

const [COMPOSED, DECOMPOSED] = ['NFC', 'NFD'].map(form => 'jardín'.normalize(form));

test.each([
	['darwin', true],
	['linux', false],
])('on %s, two spellings of a file that is not there yet are the same: %s', (platform, isSame) => {
	imitate(posix(platform));
	const folder = folderWith({'private/tmp/x': ''});
	symlinkSync('private/tmp', folder.path('tmp'));
	expect(isSameFile(folder.path('tmp/a.zip'), folder.path('private/tmp/a.zip'))).toBe(true);
	expect(isSameFile(folder.path('tmp/A.zip'), folder.path('private/tmp/a.zip'))).toBe(isSame);
	expect(isSameFile(folder.path(COMPOSED), folder.path(DECOMPOSED))).toBe(isSame);
});

test('one garden under two spellings is listed once', async () => {
	const folder = folderWith({'a.in': ''});
	try {
		linkSync(folder.path('a.in'), folder.path('A.IN'));
	} catch {
		// This disk ignores case by itself.
	}

	expect((await listGardens([folder.path('a.in'), folder.path('A.IN')])).files).toEqual([folder.path('a.in')]);
});

test('but a zip may hold two gardens whose names differ only in case', async () => {
	imitate(posix('darwin'));
	const folder = folderWith({'z.zip': zipSync({'a.in': strToU8(''), 'A.in': strToU8('')})});
	expect((await listGardens([folder.path('z.zip')])).files).toHaveLength(2);
});

test('names that differ only in the form of an accent are paired, and never share an output', () => {
	const names = {garden: `${COMPOSED}.in`, ownName: `${COMPOSED}.out`};
	expect(pairNames([names], [`m/${DECOMPOSED}.out`], 'm').pairs).toEqual([{file: `m/${DECOMPOSED}.out`, isOwn: true}]);
	expect(outputNames([`a/${COMPOSED}.in`, `b/${DECOMPOSED}.in`])).toEqual([`${COMPOSED}.out`, `${DECOMPOSED}-2.out`]);
});
