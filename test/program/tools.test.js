import {readFileSync} from 'node:fs';
import {decode} from 'fast-png';
import {expect, test} from 'vitest';
import {parseGarden} from '../../distribution/index.js';
import {folderWith, HURRIED} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, lines, MEADOW} from '../helpers/gardens.js';
import {KEYS} from '../helpers/screen.js';

const CYCLE = lines('XXXX#', 'X#XX#', '..X#X', '..XX#');

test("check gives the judge's verdict and exit code", () => {
	const folder = folderWith({g: EXAMPLE, good: EXAMPLE_MAZE, bad: CYCLE});
	expect(folder.run('check g good')).toEqual({code: 0, stdout: 'valid: 4 leaves, k 5, score 8.00\n', stderr: ''});
	expect(folder.json('check g -', EXAMPLE_MAZE)).toEqual({valid: true, leaves: 4, k: 5, score: 8, reason: null});
	expect(folder.run('check g bad')).toMatchObject({code: 1, stdout: expect.stringMatching(/cycle .* row 3, column 1/)});
	expect(folder.run('check g missing').code).toBe(2);
	expect(folder.shell('yes | nowruz check g -')).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('far too large'),
	});
});

test('generate heeds its flags', async () => {
	const garden = parseGarden((await folderWith().call('generate --rows 50 --columns 80 --rocks 30 --seed 2')).stdout);
	expect(garden.rows).toBe(50);
	expect(garden.columns).toBe(80);
	expect(garden.freeCells().length / 4000).toBeCloseTo(0.7, 1);
});

test('render tells the four kinds of cell apart, and marks a tree error', async () => {
	const folder = folderWith({g: EXAMPLE, good: EXAMPLE_MAZE, bad: CYCLE});
	const colorsOf = async (maze, places) => {
		expect((await folder.call(`render g ${maze} -o p.png`)).code).toBe(0);
		const {width, height, data, palette} = decode(readFileSync(folder.path('p.png')));
		expect(width / height).toBe(5 / 4);
		const middleOf = place => ((place + 0.5) * width) / 5;
		return places.map(([row, column]) => String(palette[data[middleOf(row) * width + middleOf(column)]]));
	};

	const kinds = await colorsOf('good', [
		[0, 0],
		[0, 1],
		[1, 0],
		[1, 1],
	]);
	expect(new Set([...kinds, ...(await colorsOf('bad', [[2, 0]]))]).size).toBe(5);
});

test('a large PNG of the density shows each rock at its own pixel', async () => {
	const folder = folderWith();
	await folder.call('generate --rows 8 --columns 1024 --seed 3 -o g');
	expect((await folder.call('render g --strategy greedy --lens density -o p.png')).code).toBe(0);
	const {width, data} = decode(readFileSync(folder.path('p.png')));
	const ground = folder.read('g').replace(/.*\n/, '').replaceAll('\n', '');
	const rock = data[ground.indexOf('#')];
	expect(width).toBe(1024);
	expect([...data.subarray(0, ground.length)].map(swatch => (swatch === rock ? '#' : '.')).join('')).toBe(ground);
});

test('render and the app refuse a name that promises another format, and take any other name', async () => {
	const folder = folderWith({g: EXAMPLE, maze: EXAMPLE_MAZE, 'g.out.png': 'taken'});
	for (const name of ['p.jpg', 'p.JPEG', 'p.svg', 'p.png.webp']) {
		const {code, stderr} = await folder.call(`render g maze --force -o ${name}`);
		expect(code).toBe(2);
		expect(stderr).toContain('ends in .png or .gif');
	}

	for (const name of ['p.PNG', 'p', 'p.jpg.1']) expect((await folder.call(`render g maze -o ${name}`)).code).toBe(0);
	const screen = folder.show('view g maze');
	await screen.shows('valid');
	await screen.press('p').shows('Replace it?');
	await screen.press(`n${KEYS.ctrlU}a.gif\r`).shows('a.gif: cannot draw this as .gif');
	expect(folder.list()).toEqual(['g', 'g.out.png', 'maze', 'p', 'p.PNG', 'p.jpg.1']);
});

test('bound prints one whole number, and says when k is out of reach', async () => {
	const folder = folderWith({g: EXAMPLE, greedy: EXAMPLE.replace('4 5 5', '4 5 6')});
	expect(await folder.call('bound g')).toEqual({code: 0, stdout: '5\n', stderr: ''});
	expect(await folder.call('bound greedy')).toMatchObject({
		stdout: '5\n',
		stderr: expect.stringContaining('k = 6 is impossible'),
	});
	expect(await folder.callJson('bound greedy')).toEqual({
		input: 'greedy',
		bound: 5,
		k: 6,
		impossible: true,
		seconds: expect.any(Number),
	});
});

test('with no time given it ends by itself, above any maze and no higher than in haste', {tags: 'slow'}, () => {
	const folder = folderWith({meadow: MEADOW}, HURRIED);
	const {leaves} = folder.json('solve meadow --steps 1000');
	const [hasty, patient] = ['--time 0.001', '--threads 2'].map(flags => folder.json(`bound meadow ${flags}`).bound);
	expect(patient).toBeGreaterThanOrEqual(leaves);
	expect(hasty).toBeGreaterThanOrEqual(patient);
});
