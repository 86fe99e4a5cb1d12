// The compilers and interpreters that users have. Old and foreign ones are scripts in front of this machine's own.
import {chmodSync} from 'node:fs';
import {expect, test} from 'vitest';
import {jsonLines} from '../helpers/folder.js';
import {skipUnless} from '../helpers/machine.js';
import {FILES, folderFor, runOnce} from '../helpers/programs.js';

const FOUR = JSON.stringify(FILES.four);
const printing = (before = '', condition = '1') =>
	`#include <stdio.h>\n${before}\nint main(void) { if (${condition}) fputs(${FOUR}, stdout); return 0; }\n`;
const refusing = (pattern, message) => `case "$*" in ${pattern}) echo "${message}" >&2; exit 1;; esac; exec g++ "$@"`;

test.each([
	[
		'is valid only as C++17',
		printing('int requires; namespace a::b { inline int c = [](auto... x) { return (x + ...); }(1); }'),
	],
	['has a name that we define', printing('int EVAL;'), expect.stringContaining('only without our flags')],
	['has a name from the C library', printing('int signal[9];')],
	[
		'includes a grader at a contest',
		printing('#ifdef EVAL\n#include "grader.h"\n#endif'),
		expect.stringContaining('EVAL'),
	],
	['narrows a number', printing('int large[] = {1e9};')],
])('C++ that %s is built, and then found in the cache', {tags: 'slow'}, async (_, code, stderr = '') => {
	const counter = 'case "$*" in *" -o "*) echo x >> builds;; esac; exec g++ "$@"';
	const folder = folderFor('g++', {'mine.cpp': code, counter}, {CXX: 'sh counter'});
	expect(await runOnce(folder, 'mine.cpp')).toMatchObject({code: 0, leaves: 4, stderr});
	const builds = folder.read('builds');
	expect(await runOnce(folder, 'mine.cpp')).toMatchObject({code: 0, leaves: 4});
	expect(folder.read('builds')).toBe(builds);
});

test.each([
	[{CC: 'gcc -std=c99 -UEVAL'}],
	[{CC: 'nice -n 1 gcc -std=c99', CFLAGS: '-U EVAL'}],
	[{CFLAGS: '-std=c99 -UEVAL -Wall -Wextra -pedantic -Wconversion -Werror'}],
])("the user's flags in %j win", {tags: 'slow'}, async env => {
	const code = printing('#ifdef EVAL\n#undef __STDC_VERSION__\n#endif', '__STDC_VERSION__ == 199901L && ONLINE_JUDGE');
	expect(await runOnce(folderFor('gcc', {'mine.c': code}, env), 'mine.c')).toMatchObject({code: 0, leaves: 4});
});

test('a program is built again for other flags, and for another compiler', () => {
	const compiler = version =>
		`case "$*" in *--version*) echo ${version}; exit;; esac; exec gcc "$@" -Wl,--defsym=size=${version}`;
	const code = '#include <stdio.h>\nextern char size; int main(void) { fprintf(stderr, "size %ld", (long)&size); }';
	const folder = folderFor('gcc', {'mine.c': code, cc: compiler(1)}, {CC: 'sh cc -no-pie -fno-pie'});
	skipUnless(process.platform === 'linux', "GNU's linker");
	expect(folder.run('solve g.in --solver mine.c').stderr).toContain('size 1');
	folder.write('cc', compiler(2));
	expect(folder.run('solve g.in --solver mine.c').stderr).toContain('size 2');
	expect(folder.shell('CFLAGS=-lmissing nowruz solve g.in --solver mine.c').stderr).toMatch(/not compile: .*-lmissing/);
});

test.each([
	[
		'MinGW without pthreads',
		refusing('*-pthread*" -o "*', 'ld: cannot find -lpthread'),
		'consteval int f() { return 1; }',
	],
	['a GCC that knows only C++11', refusing('*++2[0a]*|*++1[47]*', 'error: unrecognized option'), 'auto f = [] {};'],
])('%s builds what it can', {tags: 'slow'}, async (_, compiler, code) => {
	const folder = folderFor('g++', {'mine.cpp': printing(code), compiler}, {CXX: 'sh compiler'});
	expect(await runOnce(folder, 'mine.cpp')).toMatchObject({code: 0, leaves: 4});
});

test('<bits/stdc++.h> works with libc++', {tags: 'slow'}, async () => {
	const code = printing('#include <bits/stdc++.h>\nusing namespace std; map<int, int> a;', '__gcd(4, 6) == __lg(4)');
	const folder = folderFor(
		'clang++',
		{'mine.cpp': code, 'probe.cpp': '#include <map>'},
		{CXX: 'clang++ -stdlib=libc++'},
	);
	skipUnless(folder.shell('$CXX -E probe.cpp').code === 0, 'libc++');
	expect(await runOnce(folder, 'mine.cpp')).toMatchObject({code: 0, leaves: 4});
});

test("a run that fails shows the compiler's warnings, also from the cache, and one that works does not", {
	tags: 'slow',
}, async () => {
	const slips = 'int one(void) {}\nint two(void) {}';
	const folder = folderFor('gcc', {'bad.c': printing(slips, 'getchar() < 0'), 'good.c': printing(slips)});
	for (const kept of ['first', 'second']) {
		const {advice, stderr} = await runOnce(folder, 'bad.c', '-o', kept);
		expect(advice).toMatch(/^The compiler warned: bad.c:2:.*return/);
		expect(stderr).toMatch(/also warned: bad.c:3:/);
		expect(folder.read(`${kept}/bad.c/seed-1/g.out.stderr`)).toContain('int two(void)');
	}

	expect(await runOnce(folder, 'good.c')).toMatchObject({code: 0, stderr: ''});
});

test('compare leaves out a file that does not compile, runs the others, and exits with 2', {tags: 'slow'}, async () => {
	const folder = folderFor('gcc', {'bad.c': 'oops', 'good.c': printing()});
	const result = await folder.call('compare g.in --solver bad.c --solver good.c --strategy exact --json -o kept');
	expect(result).toMatchObject({code: 2, stderr: expect.stringMatching(/bad.c does not compile.*goes on without it/)});
	expect(new Set(jsonLines(result).map(({strategy}) => strategy))).toEqual(new Set(['exact', 'good.c']));
	expect(await folder.call('compare g.in --solver good.c --against kept')).toMatchObject({code: 0, stderr: ''});
	const runs = folder.read('kept/runs.jsonl');
	folder.write('good.c', 'oops');
	const forced = await folder.call('compare g.in --solver good.c --strategy exact -o kept --force');
	expect(forced).toMatchObject({code: 2, stdout: ''});
	expect(folder.read('kept/runs.jsonl')).toBe(runs);
});

test.each([
	['is installed', '#!/bin/sh\necho chosen > "$TMPDIR/pypy"; exec python3 "$@"', ''],
	['is missing', '#!/bin/sh\nexit 127', expect.stringContaining('asks for PyPy, which is not installed')],
])("a Python file's first line names PyPy, which %s", {tags: 'slow'}, (_, pypy, stderr) => {
	const folder = folderFor('python3', {'mine.py': `#!/usr/bin/env pypy3\nprint(${FOUR}, end="")`, 'bin/pypy3': pypy});
	chmodSync(folder.path('bin/pypy3'), 0o755);
	const result = folder.shell('PATH="$PWD/bin:$PATH"; nowruz solve g.in --solver mine.py');
	expect(result).toEqual({code: 0, stdout: FILES.four, stderr});
	expect(folder.list().includes('pypy')).toBe(stderr === '');
});

test.each([
	[
		'throws in a thread',
		'import threading\ninput()\nthreading.Thread(target=lambda: [][1]).start()',
		/^See its stderr/,
	],
	['exits with 1', 'input()\nraise SystemExit(1)', /^Run it by itself .* exit code 0\.$/],
	['recurses for ever', 'def dive(): dive()\ndive()', /stack .*full/],
])('a Python file that %s gets advice for Python', {tags: 'slow'}, async (_, code, advice) => {
	expect((await runOnce(folderFor('python3', {'mine.py': code}), 'mine.py')).advice).toMatch(advice);
});

test('a full stack is told apart from a bad pointer, in a source file and in a command', {tags: 'slow'}, async () => {
	const files = {
		'deep.c':
			'void dive(void) { volatile char frame[40]; frame[0] = 1; dive(); frame[1] = 1; }\nint main(void) { dive(); }',
		'wide.c': 'int main(void) { volatile char huge[400000000]; huge[0] = 1; return huge[1]; }',
		'null.c': '#include <stdio.h>\nint main(void) { getchar(); *(volatile int *)0 = 1; }',
	};
	const folder = folderFor('gcc', files);
	skipUnless(folder.shell('test -f /proc/self/stat && ulimit -s 262144').code === 0, 'Linux and a large stack');
	const adviceFor = async command => (await runOnce(folder, command)).advice;
	expect(await adviceFor('deep.c')).toMatch(/^Its stack is full/);
	expect(await adviceFor('wide.c')).toMatch(/^Its stack is full/);
	expect(await adviceFor('ulimit -s 1000; deep.c')).toMatch(/^Its stack is full/);
	expect(await adviceFor('gcc deep.c -o deep && ./deep')).toMatch(/its stack may be full/);
	expect(await adviceFor('null.c')).toMatch(/^To see where, set CFLAGS/);
});
