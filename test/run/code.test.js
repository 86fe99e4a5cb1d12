import {expect, test} from 'vitest';
import {versionTextOf} from '../../source/run/programs/code.js';
import {folderWith} from '../helpers/folder.js';

test.each([
	['mine.py', 'from pkg import core', 'pkg/core.py'],
	['mine.py', 'import os, pkg.core as core', 'pkg/core.py'],
	['mine.py', 'from pkg.middle import grow', 'pkg/deep.py'],
	['mine.js', "const helper = require('./helper');", 'helper.js'],
	['mine.cpp', '#include "lib/maze.h"', 'lib/maze.h'],
	['Main.java', 'class Main {}', 'Helper.java'],
])('the code of %s with %j changes when %s does', (name, code, helper) => {
	const folder = folderWith({[name]: code, [helper]: 'one', 'pkg/middle.py': 'from . import deep', 'other.py': 'one'});
	const before = versionTextOf([folder.path(name)]);
	folder.write('other.py', 'two');
	expect(versionTextOf([folder.path(name)])).toBe(before);
	folder.write(helper, 'two');
	expect(versionTextOf([folder.path(name)])).not.toBe(before);
});

test('a program that is built again from the same source is the same code, whatever its bytes', () => {
	const folder = folderWith({'mine.c': 'int main() {}', 'mine.exe': '\0 Monday'});
	const before = versionTextOf(['mine.exe', 'mine.c'].map(name => folder.path(name)));
	folder.write('mine.exe', '\0 Tuesday');
	expect(versionTextOf(['mine.exe', 'mine.c'].map(name => folder.path(name)))).toBe(before);
});
