import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {folderWith} from '../helpers/folder.js';
import {CLI, ROOT} from '../helpers/paths.js';

const read = file => readFileSync(path.join(ROOT, file), 'utf8');

/** Does in the app what the readme tells a newcomer to: Enter, s and q. */
async function tryApp(screen) {
	if (screen.text.includes('Strategies')) {
		await screen.press('\r0').shows(/leaves +[1-9]\d\d/);
		await screen.press(' s').shows('Saved');
	}

	screen.press('qy');
}

test("the readme's tour runs as written, in order, with only the files of a clone", async () => {
	const [, tour] = /## A short tour(.*?)\n## /s.exec(read('readme.md'));
	const [install, ...commands] = [...tour.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, block]) => block.split('\n'));
	const folder = folderWith();
	cpSync(path.join(ROOT, 'fixtures'), folder.path('fixtures'), {recursive: true});
	cpSync(path.join(ROOT, 'package.json'), folder.path('package.json'));
	// A link stands in for the install, which would reach outside the test's folder.
	expect(install).toMatch(/^npm install --global .*\.$/);
	mkdirSync(folder.path('bin'));
	symlinkSync(CLI, folder.path('bin/nowruz-tui'));
	const PATH = [folder.path('bin'), path.dirname(process.execPath), process.env.PATH].join(path.delimiter);

	let printed = '';
	for (const command of commands) {
		const screen = folder.open(['-c', command], {command: ['/bin/sh'], env: {PATH, TMPDIR: folder.path()}});
		await screen.shows(({text, hasExited}) => hasExited || text.includes('q quit'));
		if (!screen.hasExited) await tryApp(screen);
		expect(await screen.exited, command).toBe(0);
		printed += screen.raw;
	}

	expect(printed).toMatch(/total +30\.00 .*total +30\.00 .*Worst gardens of node fixtures.*closed to cut cycles/s);
	expect(['0001', '0002'].map(name => folder.verdict(`tour/${name}.in`, `tour/${name}.out`).valid)).toEqual([
		true,
		true,
	]);
	expect(folder.verdict('fixtures/example.txt', 'tour/mended.out').valid).toBe(true);
});

test('every link between the pages leads to a file, and to a heading in it', () => {
	const pages = [
		'readme.md',
		...readdirSync(path.join(ROOT, 'docs')).flatMap(name => (name.endsWith('.md') ? `docs/${name}` : [])),
	];
	const anchorsOf = page =>
		[...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
			title
				.toLowerCase()
				.replaceAll(/[^\w ]/g, '')
				.replaceAll(' ', '-'),
		);
	const broken = pages.flatMap(page =>
		[...read(page).matchAll(/\]\((?!http)([^)# ]*)#?([^) ]*)\)/g)].flatMap(([link, file, anchor]) => {
			const target = file ? path.join(path.dirname(page), file) : page;
			return existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
				? []
				: `${page} ${link}`;
		}),
	);
	expect(broken).toEqual([]);
});
