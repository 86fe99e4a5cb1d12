// What a run finds in its own folder, and what becomes of the files that it leaves there.
import {chmodSync, existsSync, symlinkSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith, SLOW_CLOCK} from '../helpers/folder.js';
import {EXAMPLE} from '../helpers/gardens.js';
import {needs} from '../helpers/machine.js';
import {FILES, runOnce, WAITING} from '../helpers/programs.js';

const OWN_FOLDER = ['--writes', 'best.out'];
const many = (count, nameOf, contents) =>
	Object.fromEntries(Array.from({length: count}, (_, index) => [nameOf(index), contents]));

/** Prints each path of its first argument as "copy", "link" or "absent". The paths are no words of the command. */
const LISTER = `for name in $NOWRUZ_SET_NAMES; do
	if [ -L "$name" ]; then kind=link; elif [ -e "$name" ]; then kind=copy; else kind=absent; fi
	echo "$name=$kind" >&2
done`;
const PYTHON_LISTER = `import os, sys
for name in os.environ["NOWRUZ_SET_NAMES"].split():
    print(name + "=" + ("link" if os.path.islink(name) else "copy" if os.path.exists(name) else "absent"), file=sys.stderr)`;

const USERS_FILES = {
	'w/g.in': EXAMPLE,
	'w/list.sh': LISTER,
	'w/list.py': PYTHON_LISTER,
	'w/weights': '1 2 3',
	'w/banner': '########\n# settings\n',
	'w/large.txt': 'a'.repeat(1e6),
	'w/large.bin': '\0'.repeat(1e6),
	'w/data/deep/settings.json': '{}',
	'w/.hidden/a': '',
	'w/old.out': FILES.two,
	...many(301, index => `w/resources/${index}`, 'text'),
	...many(301, index => `w/plain/deep/${index}`, FILES.two),
	...many(41, index => `w/tests/${index}.in`, EXAMPLE),
	'beside.json': '{}',
};
const KINDS = {
	'g.in': 'copy',
	'input.txt': 'copy',
	weights: 'copy',
	banner: 'copy',
	'large.txt': 'copy',
	'large.bin': 'link',
	'data/deep/settings.json': 'copy',
	'.hidden': 'link',
	'old.out': 'copy',
	resources: 'link',
	plain: 'copy',
	'plain/deep/7': 'absent',
	tests: 'link',
	'../beside.json': 'copy',
};

function kindsIn(folder, solver, names) {
	const {stderr} = folder.shell(
		`cd w; TMPDIR=$PWD/.hidden; nowruz solve g.in ${solver} --set 'names=${names.join(' ')}'`,
	);
	return Object.fromEntries([...stderr.matchAll(/printed: (\S+)=(\w+)/g)].map(([, name, kind]) => [name, kind]));
}

test.each([
	['a command', "--solver 'sh list.sh' --writes best.out", 'sh'],
	['a source file', '--solver list.py', 'python3'],
])("%s finds the user's files by the one rule", (_, solver, tool) => {
	needs(tool);
	expect(kindsIn(folderWith(USERS_FILES), solver, Object.keys(KINDS))).toEqual(KINDS);
});

test("among many gardens and mazes, a run gets its garden's own maze, those that are named, and all other files", () => {
	const folder = folderWith({
		...many(30, index => `w/${index}.in`, EXAMPLE),
		...many(30, index => `w/${index}.out`, FILES.two),
		...many(310, index => `w/${index}.log`, 'text'),
		...many(101, index => `${index}.json`, '{}'),
		...{
			'w/g.in': EXAMPLE,
			'w/g.out': FILES.two,
			'w/list.sh': LISTER,
			'w/.hidden/a': '',
			'w/weights': '1 2 3 4',
			'w/start': FILES.two,
		},
	});
	const kinds = {
		'g.out': 'copy',
		'7.out': 'copy',
		'8.out': 'absent',
		weights: 'copy',
		start: 'copy',
		'../1.json': 'absent',
	};
	expect(kindsIn(folder, "--solver 'sh list.sh 7.out' --writes best.out", Object.keys(kinds))).toEqual(kinds);
});

test('a program that misses a maze which was left out is told to name it', async () => {
	const script = 'cat > /dev/null; cat "start1.out" > best.out';
	const folder = folderWith({...FILES, ...many(41, String, FILES.two), 'start1.out': FILES.four, 'mine.sh': script});
	expect((await runOnce(folder, 'sh mine.sh', ...OWN_FOLDER)).advice).toContain("--solver 'sh mine.sh start1.out'");
	expect(await runOnce(folder, 'sh mine.sh start1.out', ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 4});
});

test("a program that solves another of the user's gardens is told to give --reads", async () => {
	const files = {'01.in': '1 2 1\n..\n', 'mine.sh': 'test -f "01.in" && echo .X > "01.out"'};
	expect((await runOnce(folderWith({...FILES, ...files}), 'sh mine.sh', ...OWN_FOLDER)).advice).toContain(
		'--reads 01.in',
	);
});

test('a copy that is rewritten at once, with the same size, counts', async () => {
	const folder = folderWith({...FILES, 'g.out': FILES.two});
	expect(await runOnce(folder, 'cat four > g.out', ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 4, stderr: ''});
	expect(folder.read('g.out')).toBe(FILES.two);
});

test('a maze that was written since the last poll is kept, though the program empties its file as it is stopped', async () => {
	const folder = folderWith(FILES, SLOW_CLOCK);
	// The run's folder is polled as the program starts, and by this clock no second poll falls due.
	const write = `sleep 0.3; cat four > best.out; touch "${folder.path('written')}"`;
	folder.write('mine.sh', `trap ': > best.out; exit' TERM; ${write}; sleep 600 & wait`);
	const child = folder.start(['solve', 'g.in', '--solver', 'exec sh mine.sh', ...OWN_FOLDER, '-o', 'g.out']);
	await expect.poll(() => folder.list(), WAITING).toContain('written');
	child.kill('SIGTERM');
	expect(await child.exited).toBe(143);
	expect(folder.list(), child.output).toContain('g.out');
	expect(folder.read('g.out')).toBe(FILES.four);
});

test('other files that a program leaves are named, and compare -o keeps them until it is replaced', {
	tags: 'slow',
}, async () => {
	const folder = folderWith({...FILES, 'tuning.log': 'old\n'});
	const command = 'echo $NOWRUZ_SEED >> tuning.log; mkdir d; echo a > d/a; echo b > ../b; cat four > best.out';
	const {stderr} = await folder.call(['solve', 'g.in', '--solver', command, ...OWN_FOLDER]);
	expect(stderr).toMatch(/left \.\.\/b, d\/a and tuning.log in its temporary folder.*compare -o/);
	folder.write('mine', command);
	const words = ['compare', 'g.in', '--solver', 'sh mine', ...OWN_FOLDER, '-o', 'kept', '--force', '--seeds'];
	expect((await folder.call([...words, '2'])).stderr).toContain('ends in .files');
	const kept = 'kept/sh-mine/seed-2/g.out.files';
	expect(folder.list(kept)).toEqual(['d', 'parent', 'tuning.log']);
	expect(folder.read(`${kept}/tuning.log`)).toBe('old\n2\n');
	expect(folder.read('tuning.log')).toBe('old\n');
	await folder.call([...words, '1']);
	expect(existsSync(folder.path(kept))).toBe(false);
});

test("no write reaches the user's mazes in a large folder, or a file that the command names in a hidden one", {
	tags: 'slow',
}, async () => {
	const files = {...many(301, index => `runs/logs/${index}`, 'text'), 'runs/best/g.out': FILES.four, '.a/b/c': 'mine'};
	const folder = folderWith({...FILES, ...files});
	// Links that lead in circles must not keep the folder from being planned.
	for (const name of ['a', 'b']) symlinkSync('.', folder.path(name));
	const command = 'echo spoilt > .a/b/c; cd runs; mkdir -p best; cat ../two > best/g.out';
	expect(await runOnce(folder, command, ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 2});
	expect(folder.read('runs/best/g.out')).toBe(FILES.four);
	expect(folder.read('.a/b/c')).toBe('mine');
});

test("a program gets no credit for a maze of the user's that it has only moved, or left as it was", async () => {
	const folder = folderWith({...FILES, 'g.out': FILES.four, 'mine.sh': 'cat > /dev/null; test -s "g.out" || cat two'});
	const backup = 'mv g.out g.bak; cp -p four four.bak; cat two > g.out';
	expect(await runOnce(folder, backup, ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 2});
	expect((await runOnce(folder, 'sh mine.sh', ...OWN_FOLDER)).advice).toContain('With --writes g.out it starts empty');
});

test.each(['.best/g.out', 'results/g.in.out'])('a run cannot write over the maze in %s', async name => {
	const folder = folderWith({...FILES, ...many(301, index => `results/${index}`, 'text'), [name]: FILES.four});
	folder.write('mine', `cat two > ${name}`);
	expect(await runOnce(folder, 'sh mine', ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 2});
	expect(folder.read(name)).toBe(FILES.four);
});

test("a large folder of mazes still has the garden's own, and the programs that the command names", async () => {
	const mazes = {...many(310, index => `mazes/${index}.out`, FILES.two), 'mazes/g.out': FILES.four};
	const objects = {...many(310, index => `build/${index}.o`, '\0'), 'build/g.out': FILES.two};
	const folder = folderWith({...FILES, ...mazes, ...objects, 'build/mine': '#!/bin/sh\ncat mazes/g.out'});
	chmodSync(folder.path('build/mine'), 0o755);
	expect(await runOnce(folder, 'build/mine', ...OWN_FOLDER)).toMatchObject({code: 0, leaves: 4});
});

test("notes say that a program has written through a link, or handed in a maze of the user's", async () => {
	needs('python3');
	const code =
		'open("logs/1.log", "w").write("x")\nopen("backup", "w").write(open("four").read())\nprint(open("two").read(), end="")';
	const folder = folderWith({...FILES, ...many(301, index => `logs/${index}.log`, 'text'), 'mine.py': code});
	const {stderr} = await runOnce(folder, 'mine.py');
	expect(stderr).toContain('your logs/1.log changed during the run');
	expect(stderr).toContain('the best maze is the same as your four');
});
