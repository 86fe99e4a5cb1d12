import {expect, test} from 'vitest';
import {check, formatGarden, generate, parseGarden, strategies} from '../../distribution/index.js';
import {usableCores} from '../../distribution/run/cores.js';
import {folderWith} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, MEADOW, referenceLeaves} from '../helpers/gardens.js';
import {skipUnless} from '../helpers/machine.js';

/** Too wide for `exact`, and small enough for the bound to end soon. */
const SMALL = formatGarden(generate({rows: 11, columns: 12}));

test.each(['solve g.in', 'g.in', 'solve -', 'solve g.in -o /dev/stdout', 'solve g.in -o -'])(
	'"%s" prints the maze and nothing else',
	words => {
		const {code, stdout, stderr} = folderWith({'g.in': EXAMPLE}).run(words, EXAMPLE);
		expect({code, stderr}).toEqual({code: 0, stderr: ''});
		expect(check(parseGarden(EXAMPLE), stdout).leaves).toBe(5);
	},
);

test('a garden that is piped in needs no name', () => {
	const folder = folderWith({'g.in': EXAMPLE});
	expect(folder.shell('nowruz < g.in > a; cat g.in | nowruz > b').code).toBe(0);
	expect(folder.verdict('g.in', 'a').leaves).toBe(5);
	expect(folder.verdict('g.in', 'b').leaves).toBe(5);
});

test('nor does one on a socket, and the bundled garden never stands in without a word', () => {
	const folder = folderWith();
	expect(folder.json('', EXAMPLE)).toMatchObject({input: '-', k: 5});
	expect(folder.run('--json').stderr).toContain('this is the bundled one');
});

test('--json prints one line, with the maze unless it went to a file', async () => {
	const folder = folderWith({'g.in': EXAMPLE});
	const fields = {
		input: 'g.in',
		strategy: 'exact',
		seed: 4,
		leaves: 5,
		k: 5,
		score: 10,
		seconds: expect.any(Number),
		steps: expect.any(Number),
		optimal: true,
	};
	const bare = await folder.callJson('solve g.in --strategy exact --seed 4');
	expect(bare).toEqual({...fields, output: null, maze: expect.any(String)});
	expect(await folder.callJson('solve g.in --strategy exact --seed 4 -o g.out')).toEqual({...fields, output: 'g.out'});
	expect(folder.read('g.out')).toBe(bare.maze);
	expect(folder.list()).toEqual(['g.in', 'g.out']);
});

test('--time goes on past k, and --bound tells how far there is to go', () => {
	const folder = folderWith({'g.in': SMALL});
	const {leaves, k, bound} = folder.json('solve g.in --steps 500 --time 60 --bound');
	expect(leaves).toBeGreaterThan(k);
	expect(bound / leaves).toSatisfy(ratio => ratio >= 1 && ratio < 1.04);
});

test('a time limit ends a run that has not dried up', () => {
	expect(folderWith({'g.in': MEADOW}).json('solve g.in --time 0.5')).toMatchObject({
		optimal: false,
		leaves: expect.any(Number),
	});
});

test('auto stops before its time when it meets the bound', {tags: 'slow'}, () => {
	skipUnless(usableCores() > 1, 'a second core for the bound');
	const folder = folderWith({'g.in': SMALL});
	expect(folder.json('solve g.in --time 3600 --threads 2').optimal).toBe(true);
});

test('progress goes to a terminal', async () => {
	const screen = folderWith({'g.in': MEADOW}).open('solve g.in --steps 1000 -o g.out');
	expect(await screen.exited).toBe(0);
	expect(screen.raw).toMatch(/leaves, [\d.]+ s, /);
	expect(screen.text.trim()).toMatch(/^\d+ leaves; k \d+, score 10\.00, [\d.]+ s, in g\.out$/);
});

test("--from reads anyone's maze leniently, warns, and never ends below it", async () => {
	const folder = folderWith({'g.in': EXAMPLE, theirs: `4 5 5\r\n${EXAMPLE_MAZE.toLowerCase()}`, bad: EXAMPLE.slice(6)});
	const {stdout, stderr} = await folder.call('solve g.in --from theirs --strategy random --steps 1');
	expect(stdout).toBe(EXAMPLE_MAZE);
	expect(stderr).toMatch(/warning: the judge would refuse theirs .* header/);
	expect((await folder.call('solve g.in --from theirs -o theirs')).code).toBe(0);
	expect(folder.verdict('g.in', 'theirs').leaves).toBe(5);
	expect(await folder.call('solve g.in --from bad')).toMatchObject({
		code: 1,
		stdout: '',
		stderr: expect.stringMatching(/bad: .*not connected/),
	});
});

test.each([
	['solve missing.in', /missing.in: cannot read: no such file/],
	['solve short.in', /short.in: line 3, column 6: row 2 has 6 cells; expected 5/],
	['solve g.in --stratgy auto', /unknown flag --stratgy; .*--strategy, --seed/],
	['solve g.in --strategy best', new RegExp(strategies.map(({name}) => name).join(', '))],
	['solve wide.in --strategy exact', /exact cannot take this garden, which is too wide/],
	['check maze g.in', /maze: line 1, column 1: this is a maze.*swapped/],
	['view g.in maze', /needs a terminal/],
	['render g.in', /needs -o/],
	['generate --rows 5', /needs --rows M and --columns N/],
	['generate --rows 5 --columns 5 --kind moon', /unknown kind "moon"; .*caves/],
	['solve /dev/zero', /binary file/],
])('"%s" is refused in one line', async (words, message) => {
	const folder = folderWith({
		'g.in': EXAMPLE,
		'short.in': EXAMPLE.replace('.#..#', '.#...#'),
		'wide.in': MEADOW,
		maze: EXAMPLE_MAZE,
	});
	const {code, stdout, stderr} = await folder.call(words);
	expect({code, stdout}).toEqual({code: 2, stdout: ''});
	expect(stderr).toMatch(/^nowruz-tui: .*\n$/);
	expect(stderr).toMatch(message);
});

test.each(['yes', '(echo 5000 5000 1; sleep 5 >/dev/null 2>&1 & yes)', '(echo 3 3 1; yes ...)'])(
	'the endless pipe "%s" is refused',
	source => {
		expect(folderWith().shell(`${source} | nowruz solve -`)).toMatchObject({
			code: 2,
			stderr: expect.stringMatching(/^nowruz-tui: stdin: line \d+/),
		});
	},
);

test("a garden beyond the contest's size is solved, with a note", () => {
	const {stdout, stderr} = folderWith().run('solve -', `3 4096 4000\n${`${'.'.repeat(4096)}\n`.repeat(3)}`);
	expect(referenceLeaves(stdout)).toBeGreaterThanOrEqual(4000);
	expect(stderr).toMatch(/note: .*beyond the contest's limit/);
});

test('control characters in a name are shown, not sent', async () => {
	expect((await folderWith().call(['solve', 'a\u001b[2J\nb'])).stderr).toBe(
		'nowruz-tui: a\\x1b[2J\\x0ab: cannot read: no such file\n',
	);
});

test('the help lists every strategy, and each command has its own', async () => {
	const folder = folderWith();
	const {stdout} = await folder.call('--help');
	for (const {description} of strategies) expect(stdout).toContain(description);
	expect((await folder.call('generate --help')).stdout).toMatch(/Usage\n.*generate --rows.*Kinds.*caves/s);
	expect((await folder.call('--version')).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
