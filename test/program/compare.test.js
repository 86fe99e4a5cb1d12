import {cpSync} from 'node:fs';
import {expect, test} from 'vitest';
import {parseGarden, strategies} from '../../distribution/index.js';
import {folderWith, jsonLines, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW} from '../helpers/gardens.js';
import {fixture} from '../helpers/paths.js';

const FILES = {'in/1.in': EXAMPLE, 'in/2.in': MEADOW, four: EXAMPLE_MAZE};

test('with no solver named, the built-in ones that fit run on every garden and seed', async () => {
	const result = await folderWith(FILES).call('compare in --seeds 2 --seed 5 --json');
	const runs = jsonLines(result);
	expect(result.code).toBe(0);
	expect(result.stderr).toContain('exact is left out');
	const distinct = new Set(runs.map(({input, strategy, seed}) => [input, strategy, seed].join()));
	expect(distinct.size).toBe(2 * 2 * (strategies.length - 1));
	expect(runs.find(run => run.input === 'in/1.in' && run.strategy === 'auto' && run.seed === 6)).toEqual({
		input: 'in/1.in',
		strategy: 'auto',
		seed: 6,
		verdict: 'valid',
		reason: null,
		leaves: 5,
		k: 5,
		score: 10,
		seconds: expect.any(Number),
	});
});

test('a warm thread gives the same mazes as a fresh one, and a plug-in remembers nothing', {tags: 'slow'}, async () => {
	const folder = folderWith({
		...FILES,
		'p.mjs': `let runs = 0;${pluginThat("if (++runs > 1) throw new Error('again');")}`,
	});
	expect((await folder.call('compare in/2.in --strategy auto --seeds 3 --steps 600 --threads 1 -o kept')).code).toBe(0);
	expect(folder.read('kept/auto/seed-3/2.out')).toBe(
		(await folder.call('solve in/2.in --seed 3 --steps 600 --threads 1')).stdout,
	);
	expect((await folder.call('compare in/1.in --plugin p.mjs --seeds 3 --threads 1')).code).toBe(0);
});

test('the summary ranks the solvers, and its commands work as they are printed', () => {
	const folder = folderWith({...FILES, "in/it's $3.in": EXAMPLE});
	const {code, stdout} = folder.run([
		'compare',
		'in',
		'--solver',
		'cat four',
		'--strategy',
		'auto',
		'--bound',
		'--time',
		'1',
	]);
	expect(code).toBe(1);
	expect(stdout).toMatch(
		/of best +of bound.*\n +auto +30.00 +100.00% +\d+.\d\d% +3 +0 .*\n +cat four +16.00 +53.33% +53.33% +0 +1 /,
	);
	expect(stdout).toMatch(
		/By size\nup to 16x16 \(2\).*By share of rocks.*Worst gardens of cat four\n +in\/2.in, seed 1: invalid: line 1/s,
	);
	const commands = stdout.split('Worst gardens of cat four')[1].match(/(?<=nowruz-tui view ).*/g);
	expect(commands.map(words => folder.shell(`nowruz check ${words}`).stdout.split(/[:,]/)[0])).toEqual([
		'invalid',
		'valid',
		'valid',
	]);
});

test('results appear under a progress bar', async () => {
	const screen = folderWith(FILES).open('compare in --strategy greedy', {rows: 40});
	expect(await screen.exited).toBe(0);
	expect(screen.raw).toMatch(/greedy +seed 1 .*\[#{12}\.{12}\] 1 of 2/s);
	expect(screen.text).not.toContain('#');
});

test('-o keeps the lines, the mazes and stderr, and is replaced only on request', async () => {
	const folder = folderWith(FILES);
	const words = ['compare', 'in/1.in', '--solver', 'echo hi >&2; cat four', '-o', 'kept', '--json'];
	const {stdout} = await folder.call([...words, '--seeds', '2']);
	expect(
		['runs.jsonl', 'echo-hi-2-cat-four/seed-2/1.out', 'echo-hi-2-cat-four/seed-2/1.out.stderr'].map(name =>
			folder.read(`kept/${name}`),
		),
	).toEqual([stdout, EXAMPLE_MAZE, 'hi\n']);
	expect(await folder.call(words)).toMatchObject({
		code: 2,
		stdout: '',
		stderr: expect.stringContaining('it holds an earlier comparison'),
	});
	folder.write('kept/notes', 'mine');
	expect((await folder.call([...words, '--force'])).stdout).toBe(folder.read('kept/runs.jsonl'));
	expect(folder.list('kept/echo-hi-2-cat-four/seed-2')).toEqual([]);
	expect(folder.read('kept/notes')).toBe('mine');
});

test.each(['SIGINT', 'SIGKILL'])(
	'after %s the folder is whole, and can be compared against',
	{tags: 'slow'},
	async signal => {
		const folder = folderWith({...FILES, mine: 'cat four; [ $NOWRUZ_SEED -lt 3 ] || sleep $1'});
		const child = folder.start([
			'compare',
			'in/1.in',
			'--solver',
			'sh mine 600',
			'--seeds',
			'9',
			'-o',
			'kept',
			'--threads',
			'1',
		]);
		await expect.poll(() => child.output, {timeout: 30_000}).toContain('seed 2');
		child.kill(signal);
		await child.exited;
		const kept = jsonLines({stdout: folder.read('kept/runs.jsonl')});
		expect(kept.map(({seed}) => folder.read(`kept/sh-mine-600/seed-${seed}/1.out`))).toEqual([
			EXAMPLE_MAZE,
			EXAMPLE_MAZE,
		]);
		const {stdout, stderr} = folder.run('compare in/1.in --strategy exact --seeds 2 --against kept');
		expect(stdout).toMatch(/exact against sh mine 600 in kept\n.*\n +in\/1.in +4 +5 +\+25.00%\n.*the noise is unknown/);
		expect(stderr).toContain('has 2 of its 9 runs');
	},
);

test('a comparison in version 1 of the format opens, and its gardens are known under other names', async () => {
	const folder = folderWith({a: EXAMPLE, b: `\r\n${MEADOW}`});
	cpSync(fixture('comparison-1'), folder.path('old'), {recursive: true});
	expect(await folder.call('compare a b --strategy auto --seeds 2 --against old')).toMatchObject({
		code: 0,
		stdout: expect.stringMatching(/auto against random in old.*\n +b +\d+ +26\d .*\+43.22% leaves over 2 gardens/s),
		stderr: '',
	});
	folder.write('old/runs.jsonl', folder.read('old/runs.jsonl').slice(0, -20));
	expect((await folder.call('compare a b --strategy auto --against old')).stderr).toContain('has 3 of its 4 runs');
	folder.write('old/comparison.json', folder.read('old/comparison.json').replace('"version": 1', '"version": 2'));
	expect(await folder.call('compare a --against old')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('upgrade'),
	});
});

test('an unreadable garden is told, and the rest are run', async () => {
	const result = await folderWith({...FILES, 'in/3.in': 'rubbish'}).call('compare in --strategy greedy --json');
	expect(result.code).toBe(2);
	expect(jsonLines(result)).toHaveLength(2);
	expect(result.stderr).toContain('in/3.in: line 1');
});

test('generate makes a test set, the same each time, and mixed varies it', async () => {
	const folder = folderWith();
	for (const _ of 'ab')
		expect((await folder.call('generate --count 12 --rows 20 --columns 20 --kind mixed -o set')).code).toBe(0);
	const free = folder.list('set').map(name => parseGarden(folder.read(`set/${name}`)).freeCells().length);
	expect(folder.list('set').at(-1)).toBe('0012.in');
	expect(new Set(free).size).toBeGreaterThan(9);
	expect(new Set(folder.list('set').map(name => folder.read(`set/${name}`))).size).toBe(12);
	expect((await folder.call('generate --count 3 --kind open -o bare')).stderr).toContain(
		'only 1 of the 3 gardens differ',
	);
	expect((await folder.call('generate --count 2 -o set')).stderr).toContain('set/0001.in: it exists');
	expect((await folder.call('generate --count 2')).stderr).toContain('needs -o FOLDER');
});

test.each(['solve .', 'check . .', 'compare . --strategy exact'])('%s aligns wide names in its table', async words => {
	const folder = folderWith({'花园정원.in': EXAMPLE, 'abcdefgh.in': EXAMPLE});
	await folder.call('solve .');
	const rows = (await folder.call(words)).stdout.split('\n').filter(row => /^\S+\.in /.test(row));
	const columns = rows.map(row => row.replaceAll(/[花园정원]/g, '..').indexOf('10.00'));
	expect(columns).toEqual([columns[1], columns[1]]);
	expect(columns[1]).toBeGreaterThan(11);
});
