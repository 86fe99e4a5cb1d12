// Real processes that save to one place at the same moment.
import {existsSync} from 'node:fs';
import {expect, test} from 'vitest';
import {folderWith, jsonLines, pluginThat} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE} from '../helpers/gardens.js';
import {CLI} from '../helpers/paths.js';
import {WAITING} from '../helpers/programs.js';

const SEEDS = [1, 2, 3];
const GARDEN = `3 9 9\n${'.........\n'.repeat(3)}`;
const BEST = 2 + Math.max(...SEEDS);

/** Plants a row with as many further leaves as its seed, and ends only when the other processes have come as far. */
const PLUGIN = `import fs from 'node:fs';
export default {name: 'mine', description: 'My own', *run({garden, maze}) {
	const seed = Number(process.env.SEED);
	for (let column = 0; column < 9; column++) maze.open(garden.cellAt(1, column));
	for (let leaf = 0; leaf < seed; leaf++) maze.open(garden.cellAt(0, 1 + 2 * leaf));
	yield;
	const round = fs.readdirSync('met').filter(name => name.endsWith('-' + seed)).length;
	fs.writeFileSync('met/' + round + '-' + seed, '');
	while (![${SEEDS}].every(other => fs.existsSync('met/' + round + '-' + other)))
		Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}};`;

/** Runs `code` each time that a file is about to be put in place. */
const beforeEachWrite = code => `const fs = require('node:fs');
const {fsyncSync} = fs;
fs.fsyncSync = descriptor => { ${code}; fsyncSync(descriptor); };
require('node:module').syncBuiltinESMExports();`;

/** The disk is slowest for the worst maze, so that without a lock that one is written last. */
const SLOW_DISK = beforeEachWrite(
	'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60 / process.env.SEED)',
);
const FILES = {'p.mjs': PLUGIN, 'slow.cjs': SLOW_DISK, 'met/.keep': ''};

function solveTogether(folder, wordsFor) {
	const each = SEEDS.map(seed => {
		const words = `${wordsFor(seed)} --plugin p.mjs --strategy mine --threads 1 --time 600`;
		return `(export SEED=${seed} NODE_OPTIONS='--require ./slow.cjs'; nowruz solve ${words} > /dev/null || echo failed) &`;
	});
	expect(folder.shell(`${each.join(' ')} wait`).stdout).toBe('');
}

/** A file in the place of a lock's folder means that no lock can be made. */
const noLock = (place, name) => ({[`${place}/.nowruz-${name}.lock`]: ''});
const CASES = [
	['with the lock, none', true],
	['where no lock can be made, saving works, and some', false],
];

test.each(CASES)('%s of 20 shared outputs end below the best maze', {tags: 'slow'}, (_, hasLock) => {
	const rounds = Array.from({length: 20}, (_, round) => round);
	const files = rounds.map(round => ({[`in/${round}.in`]: GARDEN, ...(!hasLock && noLock('out', `${round}.out`))}));
	const folder = folderWith(Object.assign({...FILES}, ...files));
	solveTogether(folder, () => 'in -o out');
	const leaves = rounds.map(round => folder.verdict(`in/${round}.in`, `out/${round}.out`).leaves);
	expect(Math.min(...leaves)).toBeGreaterThan(2);
	expect(Math.min(...leaves) === BEST).toBe(hasLock);
	expect(folder.list('out')).toHaveLength(hasLock ? 20 : 40);
});

test.each(CASES)('%s of 8 shared zips lose a garden, half of them with --force', {tags: 'slow'}, async (_, hasLock) => {
	const gardens = Object.fromEntries(SEEDS.map(seed => [`in/${seed}.in`, GARDEN]));
	const folder = folderWith({...FILES, ...gardens, 'out/.keep': ''});
	const counts = [];
	for (let round = 0; round < 8; round++) {
		const zip = `${round}.zip`;
		if (!hasLock) folder.write(...Object.entries(noLock('out', zip))[0]);
		solveTogether(folder, seed => `in/${seed}.in --zip out/${zip} ${round % 2 ? '--force' : ''}`);
		counts.push(jsonLines(await folder.call(`check in out/${zip} --json`)).filter(({valid}) => valid).length);
	}

	expect(Math.min(...counts)).toBeGreaterThan(0);
	expect(Math.min(...counts) === SEEDS.length).toBe(hasLock);
});

test('the report gives the better maze that another command has put in the zip meanwhile', {tags: 'slow'}, () => {
	const better =
		"execFileSync(process.execPath, [process.env.CLI, 'solve', 'g.in', '--strategy=exact', '--zip=z.zip']);";
	const plugin = `import {execFileSync} from 'node:child_process';${pluginThat(better)}`;
	const folder = folderWith({'g.in': EXAMPLE, 'p.mjs': plugin}, {CLI});
	const report = folder.json('solve g.in --plugin p.mjs --strategy mine --zip z.zip');
	expect(report).toMatchObject({leaves: 5, kept: true, found: 2});
});

test('an error while a lock changes hands is no reason to save without the lock', () => {
	const failOnce = `const fs = require('node:fs');
		const {readdirSync} = fs;
		let tries = 0;
		fs.readdirSync = (place, ...rest) => {
			if (!String(place).endsWith('.lock')) return readdirSync(place, ...rest);
			if (++tries === 1) throw Object.assign(new Error('deletion is pending'), {code: 'EPERM'});
			if (tries === 5) fs.renameSync('better', 'g.out');
			if (tries === 5) fs.rmSync(place + '/1+elsewhere+held');
			return readdirSync(place, ...rest);
		};
		require('node:module').syncBuiltinESMExports();`;
	const files = {'g.in': EXAMPLE, better: EXAMPLE_MAZE, 'p.mjs': pluginThat(''), 'fail.cjs': failOnce};
	const folder = folderWith(
		{...files, '.nowruz-g.out.lock/1+elsewhere+held': ''},
		{NODE_OPTIONS: '--require ./fail.cjs'},
	);
	expect(folder.json('solve g.in --plugin p.mjs --strategy mine -o g.out')).toMatchObject({leaves: 4, kept: true});
});

test('gardens that take one output at the same moment each keep their maze', () => {
	const gardens = SEEDS.map(seed => [`${seed}.in`, `${2 + seed} 9 9\n${'.........\n'.repeat(2 + seed)}`]);
	const folder = folderWith({...FILES, ...Object.fromEntries(gardens), 'out/x': 'my notes'});
	solveTogether(folder, seed => `${seed}.in -o out/x`);
	const files = folder.list('out').map(name => `out/${name}`);
	expect(files).toEqual(['out/x', 'out/x.old', 'out/x.old-2', 'out/x.old-3']);
	expect(SEEDS.filter(seed => files.some(file => folder.verdict(`${seed}.in`, file).valid))).toEqual(SEEDS);
	expect(folder.read('out/x.old')).toBe('my notes');
});

test.each(['-o x', '--zip x'])('a lock that kill -9 leaves with "%s" is cleared by the next save', flag => {
	const folder = folderWith({'g.in': EXAMPLE, 'die.cjs': beforeEachWrite("process.kill(process.pid, 'SIGKILL')")});
	folder.shell(`export NODE_OPTIONS='--require ./die.cjs'; nowruz solve g.in ${flag}`);
	expect(folder.list()).toContain('.nowruz-x.lock');
	expect(folder.run(`solve g.in ${flag}`)).toMatchObject({code: 0, stderr: ''});
	expect(folder.list()).toEqual(['die.cjs', 'g.in', 'x']);
});

test('a process that is suspended in its save loses the lock, and compares again when it goes on', {
	tags: 'slow',
}, async () => {
	const stopOnce = "if (!fs.existsSync('stopped')) { fs.mkdirSync('stopped'); process.kill(process.pid, 'SIGSTOP'); }";
	const files = {'g.in': GARDEN, 'stop.cjs': beforeEachWrite(stopOnce)};
	const folder = folderWith(files, {NODE_OPTIONS: '--require ./stop.cjs'});
	const child = folder.start('solve g.in --strategy random -o g.out');
	await expect.poll(() => existsSync(folder.path('stopped')), WAITING).toBe(true);
	const {leaves} = folder.json('solve g.in --strategy exact -o g.out');
	child.kill('SIGCONT');
	expect(await child.exited).toBe(0);
	expect(child.output).toContain('kept g.out');
	expect(folder.verdict('g.in', 'g.out').leaves).toBe(leaves);
	expect(folder.list().filter(name => name.startsWith('.'))).toEqual([]);
});
