// The habits of contestants' solvers: files, folders, a build, and what a failure tells them. No compiler is needed.
import {chmodSync, existsSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith, jsonLines} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE} from '../helpers/gardens.js';
import {FILES, runOnce, WAITING} from '../helpers/programs.js';

const OWN_FOLDER = ['--writes', 'best.out'];
const scratchIn = folder => folder.list().filter(name => name.startsWith('nowruz-'));

test.each([
	['opens the usual names', 'cmp g.in input.txt && cmp nowruz.in input.txt && cat four > any.name', OWN_FOLDER],
	['opens a name of its own', 'grep -q "4 5 5" task.in && cp four task.out', ['--reads', 'task.in']],
	[
		'keeps its files in folders',
		'test -s in/1.txt && cat four > out/1.txt',
		['--reads', 'in/1.txt', '--writes', 'out/1.txt'],
	],
	['reads from the folder above', 'test -s ../data/1.in && cat four > ../1.out', ['--reads', '../data/1.in']],
	['needs its output to be there', 'test -f best.out && cat four >> best.out', OWN_FOLDER],
	['changes to a folder', 'cd lib && cat ../four > best.out', OWN_FOLDER],
	['answers in its input', 'cat four > input.txt', OWN_FOLDER],
	['logs on stdout', 'echo starting; yes 1234567 | head -c 3000000; cat four > best.out', OWN_FOLDER],
	['prints a worse maze than it writes', 'cat four > best.out; cat two', OWN_FOLDER],
	['prints an invalid one too', 'cat four > best.out; cat two; echo 2', OWN_FOLDER],
	['numbers its answers', 'cat two > 1.out; cat four > 2.out; cat cycle > 3.out', OWN_FOLDER],
	['renames a new answer for ever', 'while :; do cat four > t; mv t best.out; sleep 0.05; done', OWN_FOLDER],
	[
		'is stopped halfway through a rewrite',
		'cat four > best.out; sleep 0.7; head -n 2 two > best.out; sleep 9',
		OWN_FOLDER,
	],
	['writes only when it is stopped', "trap 'cat four > best.out; exit' TERM; sleep 600 & wait", OWN_FOLDER],
])('a program that %s', async (_, command, flags) => {
	const folder = folderWith({...FILES, 'lib/best.out': 'mine'});
	const time = command.includes('sleep') ? '1' : '60';
	expect(await runOnce(folder, command, ...flags, '--time', time)).toMatchObject({code: 0, leaves: 4, stderr: ''});
	expect(folder.list()).toEqual([...Object.keys(FILES), 'lib'].sort());
	expect(folder.read('g.in')).toBe(FILES['g.in']);
	expect(folder.read('lib/best.out')).toBe('mine');
});

test("in a folder of its own, its relative paths work, and the user's files are neither changed nor counted", async () => {
	const script = '#!/bin/sh\necho spoilt | tee notes four a.out; cat lib/two > best.out; test -s ../beside';
	const folder = folderWith({
		beside: 'x',
		'w/mine': script,
		'w/notes': 'mine',
		'w/a.out': '\0',
		'w/lib/two': FILES.two,
	});
	for (const name of ['g.in', 'four']) folder.write(`w/${name}`, FILES[name]);
	for (const name of ['best.out', 'old.out']) folder.write(`w/${name}`, FILES.four);
	for (const name of ['w/mine', 'w/a.out']) chmodSync(folder.path(name), 0o755);
	expect(folder.shell('cd w; nowruz solve g.in --solver ../w/mine --writes best.out')).toEqual({
		code: 0,
		stdout: FILES.two,
		stderr: expect.stringContaining('left a.out, four and notes'),
	});
	expect(['notes', 'four', 'best.out', 'lib/two'].map(name => folder.read(`w/${name}`))).toEqual([
		'mine',
		FILES.four,
		FILES.four,
		FILES.two,
	]);
	expect(scratchIn(folder)).toEqual([]);
	expect(folder.read('w/a.out')).toBe('\0');
});

test.each([
	[
		'printed nothing but wrote a file',
		'cat > /dev/null; cat four > best.out',
		/It wrote best.out; .* give --writes best.out\.$/,
	],
	['crashed before reading stdin', 'kill -s SEGV $$', /crashed before reading stdin, so it may want --reads NAME/],
	['opens fixed names', 'sh fixed.sh', /names task.in; try --reads task.in --writes task.out\.$/],
	['loops over all the gardens', 'sh loop.sh', /by itself; run it yourself.*nowruz-tui view/],
	['has solved other gardens', 'cat four > 1.out; echo .X > 2.out', /written 1.out and 2.out.*nowruz-tui view/],
	["asks for a test's number", 'sh ask.sh', /--solver 'echo 1 \| sh ask.sh'/],
	['prints a count on top', 'echo 4; cat four', /worth 4 leaves once repair has it/],
	['glues a count to its first row', 'printf 4; cat four', /worth 4 leaves once repair has it/],
	['writes a count on top', '(echo 2; cat two) > best.out; echo done', /worth 2 leaves/, ...OWN_FOLDER],
	['writes a cycle', 'cat cycle > best.out', /repair mends it/, ...OWN_FOLDER],
	['is named without its path', 'four', /with its path: \.\/four/],
	['is not executable', './four', /chmod \+x/],
	['is a source file that is not there', 'mine.cpp', /no file mine.cpp/],
	['is in another language', 'Main.java', /Only C, C\+\+ and Python/],
	['debugs on stdout', 'cat > /dev/null; yes at 1 | head -n 99; cat four', /Print anything but mazes on stderr/],
	['appends to an old maze', 'cat four >> two', /--writes two the file starts empty/, ...OWN_FOLDER],
	['is mistyped', 'pyhton mine', /not found/],
	['is too slow', 'cat > /dev/null; sleep 600', /more --time/, '--time', '0.5'],
	['says why it has crashed', 'echo ModuleNotFoundError >&2; exit 1', /^See its stderr/],
	['has a stack of its own', 'echo java.lang.StackOverflowError >&2; exit 1', /-Xss/],
	['reads stdin by name', 'cat /dev/stdin > /dev/null; exit 1', /^Run it by itself/],
	['writes two mazes into one file', 'cat both > best.out', /one whole maze in best.out/, ...OWN_FOLDER],
	['writes in our folder', 'cat four > "$TMPDIR/x"', /written x in your folder/, ...OWN_FOLDER],
	['has its test but no file to answer in', 'echo 1 | sh ask.sh', /--writes NAME/, '--reads', '01.in'],
	['crashes after a maze', 'cat four; exit 3', /until then counts/],
])('a program that %s is told what to do next', async (_, command, advice, ...flags) => {
	const folder = folderWith({
		...FILES,
		// Both mazes go out in one write. Between two writes, a poll could find the first maze alone, which would count.
		both: FILES.two + FILES.four,
		'Main.java': '',
		'fixed.sh': 'test -f "task.in" && cat four > "task.out"',
		'loop.sh': 'for n in 1 2; do cat "0$n.in" || exit; done',
		'ask.sh': 'read n; test -f "0$n.in"',
	});
	const run = await runOnce(folder, command, ...flags);
	expect(run).toMatchObject({code: 1, advice: expect.stringMatching(advice)});
	expect(run.stderr).toContain(run.advice);
});

test.each(['echo 4', 'printf 4'])('after "%s", the repair that solve offers gives the maze', async count => {
	const folder = folderWith(FILES);
	const {stderr} = await folder.call(['solve', 'g.in', '--solver', `${count}; cat four`]);
	const [, words] = /kept for: nowruz-tui (.*)/.exec(stderr);
	expect(await folder.call(words)).toMatchObject({code: 0, stdout: EXAMPLE_MAZE});
});

test('a start that the program has not beaten is not put under its name', async () => {
	const result = await folderWith(FILES).call(['solve', 'g.in', '--from', 'four', '--solver', 'cat two', '--json']);
	expect(JSON.parse(result.stdout)).toMatchObject({leaves: 4, found: 2, kept: true});
	expect(result.stderr).toContain('found 2 leaves; the 4 are of the maze that the run began with');
});

test('runs that share a file are warned of, and with --writes each has its own', {tags: 'slow'}, async () => {
	const folder = folderWith(FILES);
	const solvers = ['two', 'four'].flatMap(maze => ['--solver', `sleep 0.3; cat ${maze} > a.out; sleep 0.5; cat a.out`]);
	const words = ['compare', 'g.in', ...solvers, '--threads', '2', '--json'];
	expect((await folder.call(words)).stderr).toMatch(/shared a.out.*--writes a.out/);
	const apart = await folder.call([...words, '--writes', 'a.out']);
	const leaves = jsonLines(apart).map(run => [/cat (\w+)/.exec(run.strategy)[1], run.leaves]);
	expect(Object.fromEntries(leaves)).toEqual({two: 2, four: 4});
	expect(apart.stderr).toBe('');
});

test('--build runs once before all the runs, and if it fails nothing is run or replaced', async () => {
	const folder = folderWith(FILES);
	const words = [
		'compare',
		'g.in',
		'--solver',
		'sh mine',
		'--solver',
		'sh ./mine',
		'--seeds',
		'2',
		'-o',
		'kept',
		'--force',
	];
	expect((await folder.call([...words, '--build', 'echo x >> builds; echo cat four > mine'])).code).toBe(0);
	const runs = folder.read('kept/runs.jsonl');
	expect(await folder.call([...words, '--build', "printf 'error: \\033[2J'; exit 3"])).toEqual({
		code: 2,
		stdout: '',
		stderr: 'error: \\x1b[2J\nnowruz-tui: --build failed with exit code 3: error: \\x1b[2J\n',
	});
	expect(folder.read('builds')).toBe('x\n');
	expect(folder.read('kept/runs.jsonl')).toBe(runs);
});

test('a command that begins by compiling does that once, unless another compiles to the same program', {
	tags: 'slow',
}, () => {
	const sources = {'4.c': 'cat four', '2.c': 'cat two'};
	const folder = folderWith({
		...FILES,
		...sources,
		'bin/gcc': '#!/bin/sh\necho x >> builds; cp "$1" "$3"; chmod +x "$3"',
	});
	chmodSync(folder.path('bin/gcc'), 0o755);
	const compare = (...names) => {
		const solvers = names.map(name => `--solver 'gcc ${name} -o mine && ./mine'`).join(' ');
		return folder.shell(`PATH="$PWD/bin:$PATH"; nowruz compare g.in ${solvers} --seeds 2 --threads 1 --json`);
	};

	expect(compare('4.c').code).toBe(0);
	expect(folder.read('builds')).toBe('x\n');
	const both = compare('4.c', '2.c');
	expect(jsonLines(both).map(({leaves}) => leaves)).toEqual([4, 2, 4, 2]);
	expect(both.stderr).toContain('--build');
});

test.each(['mine.sh', 'outer.sh'])('when "sh %s" is changed during a comparison, there is a warning', async name => {
	const folder = folderWith({...FILES, 'mine.sh': 'cat four; echo >> mine.sh', 'outer.sh': 'sh mine.sh'});
	expect((await runOnce(folder, `sh ${name}`)).stderr).toContain('mine.sh has changed during this comparison');
});

test.each([
	['solve', '-o'],
	['compare', '--best'],
])('when a plain command writes over the maze that %s %s keeps, that is put back', async (command, flag) => {
	const folder = folderWith({...FILES, 'best/g.out': FILES.four});
	const {stderr} = await folder.call([command, 'g.in', '--solver', 'cat two > best/g.out', flag, 'best']);
	expect(folder.read('best/g.out')).toBe(FILES.four);
	expect(stderr).toContain('was written over');
});

test.each([
	['--reads 1.in', '--reads is for a program'],
	['--solver true --writes /etc/x', '--writes is "/etc/x"'],
	['--solver true --reads in/', '--reads is "in/"'],
])('solve %s is refused', async (words, message) => {
	const result = await folderWith({'g.in': EXAMPLE}).call(`solve g.in ${words}`);
	expect(result).toMatchObject({code: 2, stderr: expect.stringContaining(message)});
});

test('in the app, a failed build can be read, r builds again, and a written maze shows while it runs', {
	tags: 'slow',
}, async () => {
	const folder = folderWith({...FILES, make: 'echo first; echo "error: no"; exit 1'});
	const screen = folder.show(['g.in', '--solver', 'sh mine', '--build', 'sh make', ...OWN_FOLDER]);
	await screen.shows('Your program');
	await screen.press('\r').shows(/--build failed with exit code 1: error: no/);
	await screen.press('o').shows(/first.*error: no/s);
	folder.write('make', 'echo "cat four > best.out; sleep 600" > mine');
	await screen.press('or').shows(/working.*leaves +4/s);
	folder.write('make', 'echo $$ > pid; sleep 600');
	await screen.press('r').shows('building');
	await expect.poll(() => existsSync(folder.path('pid')), WAITING).toBe(true);
	await screen.press('x').shows('stopped');
	expect(scratchIn(folder)).toEqual([]);
});
