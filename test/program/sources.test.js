// Source files as programs. Each test is skipped where its compiler is missing.
import {chmodSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE_MAZE} from '../helpers/gardens.js';
import {skipUnless} from '../helpers/machine.js';
import {FILES, folderFor, runOnce} from '../helpers/programs.js';

const [TWO, FOUR] = [FILES.two, FILES.four].map(text => JSON.stringify(text));

test("a C file is built once, outside the user's folder, and again when it or its header has changed", async () => {
	const files = {
		'my solver.c': '#include <stdio.h>\n#include "maze.h"\nint main(void) { fputs(MAZE, fopen("x.out", "w")); }',
		'maze.h': `#define MAZE ${TWO}`,
		cc: 'case "$*" in *" -o "*) echo x >> builds;; esac; exec gcc "$@"',
	};
	const folder = folderFor('gcc', files, {CC: 'sh cc'});
	const run = async () => [(await runOnce(folder, 'my solver.c')).leaves, folder.read('builds').length / 2];
	expect(await run()).toEqual([2, 1]);
	expect(await run()).toEqual([2, 1]);
	folder.write('maze.h', `#define MAZE ${FOUR}`);
	expect(await run()).toEqual([4, 2]);
	expect(folder.list()).toEqual([...Object.keys({...FILES, ...files}), 'builds'].sort());
});

test('old C++ that recurses a million deep, takes a number and never flushes', {tags: 'slow'}, async () => {
	const code = `#include <iostream>
		using namespace std;
		int byte;
		int dive(int depth) { volatile char frame[40]; frame[0] = 1; return depth ? dive(depth - 1) + frame[0] : byte; }
		int main() {
			ios::sync_with_stdio(false);
			int depth; cin >> depth;
			if (dive(depth) == 1000000) cout << ${FOUR};
			for (volatile int spin = 0;; spin = 1);
		}`;
	const folder = folderFor('g++', {'mine.cpp': code});
	skipUnless(process.platform === 'darwin' || folder.shell('ulimit -s 200000').code === 0, 'a large stack');
	expect(await runOnce(folder, 'echo 1000000 | nice mine.cpp', '--time', '2')).toMatchObject({code: 0, leaves: 4});
});

test("a compiler's errors are text, and in the app the loop is: edit, r", async () => {
	const folder = folderFor('gcc', {'mine.c': 'int main(void) {\n\treturn "\u001b[2J" oops;\n}'});
	const {code, stderr} = await folder.call('solve g.in --solver mine.c');
	expect(code).toBe(2);
	expect(stderr).not.toContain('\u001b');
	expect(stderr).toMatch(/oops.*mine.c does not compile: mine.c:2:\d+: error/s);
	const screen = folder.show('g.in --solver mine.c');
	await screen.shows('Your program');
	await screen.press('\r').shows('mine.c does not compile');
	folder.write('mine.c', `#include <stdio.h>\nint main(void) { printf(${FOUR}); }`);
	expect(await screen.press('r').shows(/done.*leaves +4/s)).toBeTruthy();
});

test.each([
	['mine.cpp', 'needs a C++ compiler; install g++ or clang++'],
	['mine.c', 'needs a C compiler; install gcc or clang'],
	['mine.py', 'needs Python 3'],
])('the missing compiler of %s is named', (name, message) => {
	const folder = folderWith({...FILES, [name]: ''});
	const {code, stderr} = folder.shell(`PATH="$PWD"; nowruz solve g.in --solver ${name}`);
	expect(code).toBe(2);
	expect(stderr).toContain(message);
});

test('a Python file has its modules, its settings and its name, recurses deep, and keeps an unflushed file', {
	tags: 'slow',
}, async () => {
	const files = {
		'src/mazes.py': `FOUR = ${FOUR}`,
		'src/mine.py': [
			'import threading, time, mazes',
			'dive = lambda depth: depth and dive(depth - 1) + 1',
			'def main(): out = open("a.out", "w"); out.write(mazes.FOUR); time.sleep(600)',
			'if __name__ == "__main__" and __file__.endswith("mine.py") and open("g.in").read() and dive(5000):',
			'    if open("settings.json").read(): threading.Thread(target=main).start()',
		].join('\n'),
		'settings.json': '{}',
		'a.out': 'mine',
		'slow.py': `import time; print(${FOUR}, end=""); time.sleep(600)`,
		'bad.py': 'print(1)\nprint(',
	};
	const folder = folderFor('python3', files);
	expect(await runOnce(folder, 'src/mine.py fast', '--time', '2')).toMatchObject({code: 0, leaves: 4, stderr: ''});
	expect(folder.list('src')).toEqual(['mazes.py', 'mine.py']);
	expect(folder.read('a.out')).toBe('mine');
	expect(await runOnce(folder, 'python3 slow.py', '--time', '2')).toMatchObject({code: 0, leaves: 4, stderr: ''});
	expect((await folder.call('solve g.in --solver bad.py')).stderr).toMatch(
		/bad.py has an error in line 2: SyntaxError/,
	);
});

test('an executable script is a command, whatever its name, and no output replaces a program', async () => {
	const folder = folderWith({...FILES, 'mine.py': '#!/bin/sh\ncat four'});
	chmodSync(folder.path('mine.py'), 0o755);
	expect((await folder.call('solve g.in --solver ./mine.py')).stdout).toBe(EXAMPLE_MAZE);
	expect((await folder.call(['solve', 'g.in', '--solver', './mine.py fast', '-o', 'mine.py'])).stderr).toContain(
		'will not write over an input',
	);
});

test('a thread has a large stack too, and a name may have a tab in it', {tags: 'slow'}, async () => {
	const code = `#include <pthread.h>
		#include <stdio.h>
		int dive(int depth) { volatile char frame[40]; frame[0] = 1; return depth ? dive(depth - 1) + frame[0] : 0; }
		void *work(void *none) { if (dive(300000)) printf(${FOUR}); return none; }
		int main(void) { pthread_t one; pthread_create(&one, 0, work, 0); pthread_join(one, 0); }`;
	const folder = folderFor('gcc', {'a\tb.c': code});
	skipUnless(folder.shell('getconf GNU_LIBC_VERSION && ulimit -s 200000').code === 0, 'glibc and a large stack');
	expect(await runOnce(folder, 'a\tb.c')).toMatchObject({code: 0, leaves: 4});
});
