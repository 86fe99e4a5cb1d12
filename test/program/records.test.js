// From many runs to a submission, and what else compare says of programs.
import {existsSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith, HURRIED, jsonLines} from '../helpers/folder.js';
import {MEADOW} from '../helpers/gardens.js';
import {FILES, WAITING} from '../helpers/programs.js';

const compare = (folder, command, flags) => folder.call(['compare', 'g.in', '--solver', command, ...flags.split(' ')]);

test('--best keeps the best ever found, announces records, and is what "of best" is measured against', async () => {
	const folder = folderWith(FILES);
	expect((await compare(folder, 'cat two', '--best best')).stdout).toContain(
		'new record for g.in: 2 leaves, in best/g.out',
	);
	expect((await compare(folder, 'cat four; exit 1', '--best best --json')).stderr).toContain('4 leaves, up from 2');
	const {stdout} = await compare(folder, 'cat two', '--best best --force --zip up.zip');
	expect(stdout).toMatch(
		/cat two +4.00 +50.00%.*50.00% of the best.*best has no new record\npacked .* 1 of 1 garden in up.zip/s,
	);
	expect(folder.read('best/g.out')).toBe(FILES.four);
	expect((await folder.callJson('check g.in up.zip')).leaves).toBe(4);
});

test("another garden's record is moved aside until it is needed, and a wrong place is refused before any run", async () => {
	const folder = folderWith({...FILES, 'best/g.out': '..\n', 'text.zip': 'notes'});
	expect((await compare(folder, 'cat two', '--best best')).stderr).toContain('moved best/g.out to best/g.out.old');
	expect(folder.read('best/g.out.old')).toBe('..\n');
	expect(folder.read('best/g.out')).toBe(FILES.two);
	folder.write('other/g.in', '1 2 1\n..\n');
	await folder.call('compare other --solver true --best best');
	expect(folder.read('best/g.out')).toBe('..\n');
	expect((await compare(folder, 'cat two', '--best best')).stdout).toContain('no new record');
	for (const flags of ['--best four', '--best -', '--zip -', '--zip text.zip', '--zip g.in', '--best new.zip'])
		expect(await compare(folder, 'touch ran', flags), flags).toMatchObject({code: 2, stdout: ''});
	expect(folder.list()).not.toContain('ran');
});

test.each(['--best best', '--best best --force'])(
	'%s keeps a better record that arrives during the run',
	async flags => {
		const folder = folderWith(FILES);
		const {stdout} = await compare(folder, `cp four "${folder.path('best/g.out')}"; cat two`, flags);
		expect(folder.read('best/g.out')).toBe(FILES.four);
		expect(stdout).toContain('no new record');
	},
);

test.each([
	['a new record', {}, FILES.two],
	['a record that comes back', {'best/g.out.old': FILES.four}, FILES.four],
])("even with --force, %s does not destroy another garden's", async (_, files, record) => {
	const folder = folderWith({...FILES, 'best/g.out': '..\n', ...files});
	await compare(folder, 'cat two', '--best best --force');
	expect(folder.read('best/g.out')).toBe(record);
	expect(folder.list('best').map(name => folder.read(`best/${name}`))).toContain('..\n');
});

test('--zip packs the best of each garden, and keeps a better maze that it has', async () => {
	const folder = folderWith({...FILES, 'm.in': MEADOW});
	await folder.call(['compare', 'g.in', 'm.in', '--solver', 'cat two', '--strategy', 'auto', '--zip', 'up.zip']);
	expect((await compare(folder, 'cat four', '--zip up.zip')).stderr).toContain('kept g.out in up.zip');
	expect(jsonLines(await folder.call('check . up.zip --json')).map(({score}) => score)).toEqual([10, 10]);
});

test('a record is saved while its run goes on, and the best of a run that is cut short is packed', async () => {
	const folder = folderWith(FILES, HURRIED);
	const command = "cat two; trap 'cat four; exit' TERM; sleep 600 & wait";
	const child = folder.start(['compare', 'g.in', '--solver', command, '--best', 'best', '--zip', 'up.zip']);
	await expect.poll(() => existsSync(folder.path('best/g.out')), WAITING).toBe(true);
	child.kill('SIGTERM');
	expect(await child.exited).toBe(143);
	expect(folder.read('best/g.out')).toBe(FILES.four);
	expect(folder.json('check g.in up.zip').leaves).toBe(4);
});

test.each([
	['', count => count < 150, 141],
	['--best best', count => count === 150, 0],
])(
	'when its reader has gone, "compare %s" goes on only if the runs are kept',
	{tags: 'slow'},
	(flags, isRight, code) => {
		const folder = folderWith(FILES);
		const words = `compare g.in --solver 'echo >> runs; cat four' --seeds 150 --json ${flags}`;
		folder.shell(`{ nowruz ${words}; echo $? > code; } | head -n 1`);
		expect(folder.read('runs').length).toSatisfy(isRight);
		expect(Number(folder.read('code'))).toBe(code);
	},
);

test('one value of a sweep is paired by its name, and equal mazes are told from equal leaves', async () => {
	const folder = folderWith({...FILES, other: '.X.X#\n.#..#\n...#X\nX.XX#\n'});
	await compare(folder, 'cat four', '--set heat=0.1,0.2 --seeds 2 -o sweep');
	const again = await compare(folder, 'cat four', '--set heat=0.2 --seeds 2 --against sweep');
	expect(again.stdout).toMatch(/cat four against cat four heat=0.2 in sweep.*: the same/s);
	expect(again.stderr).toContain('all seeds gave the same maze');
	expect(again.stderr).toContain('finds its seed in NOWRUZ_SEED');
	const varied = '[ $NOWRUZ_SEED = 1 ] && cat four || cat other';
	await compare(folder, varied, '--seeds 2 -o varied');
	const {stdout, stderr} = await compare(folder, varied, '--seeds 2 --against varied');
	expect(stdout.match(/ 4 leaves/g)).toHaveLength(2);
	expect(/same maze/.test(stdout + stderr)).toBe(false);
});

test('a run with no output gets the command that runs it again, and none that views it', async () => {
	const {stdout} = await compare(folderWith(FILES), 'true', '-o kept --reads 1.in');
	expect(stdout.match(/nowruz-tui .*/g)).toEqual(['nowruz-tui g.in --solver true --seed 1 --reads 1.in']);
});
