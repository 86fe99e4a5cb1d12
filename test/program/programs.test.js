// Programs as strategies, and each way for one to misbehave. They are shell commands, so no compiler is needed.
import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {folderWith, isAlive} from '../helpers/folder.js';
import {EXAMPLE, EXAMPLE_MAZE, lines, MEADOW} from '../helpers/gardens.js';
import {findTool, needs, skipUnless} from '../helpers/machine.js';
import {CLI, ROOT} from '../helpers/paths.js';
import {FILES, WAITING} from '../helpers/programs.js';
import {KEYS} from '../helpers/screen.js';

/** A child that leaves the process group is found only through /proc. */
const RUNAWAY =
	existsSync('/proc/self') && findTool('setsid') ? '(setsid sleep 600 >/dev/null 2>&1 & echo $! >> pids);' : '';
/** Children of every sort: one in the background, one that ignores SIGTERM, and the runaway. */
const FAMILY = `cat four; sleep 600 & echo $! >> pids; (trap '' TERM; exec sleep 600) & echo $! >> pids
	${RUNAWAY} echo $$ >> pids; echo ready >&2`;
/** On Linux an orphan that has ended may never be waited for, as in a container, and only /proc shows that it is dead. */
const needsToSeeDeaths = () => process.platform === 'linux' && needs('/proc/self');
const living = folder => folder.read('pids').trim().split('\n').map(Number).filter(isAlive);

async function checkVerdict(_, command, verdict, leaves, reason) {
	needs(...(command.match(/\/dev\/\w+/g) ?? []));
	const time = /sleep|yes [">]/.test(command) ? '1.5' : '60';
	const {code, stdout} = await folderWith(FILES).call([
		'compare',
		'g.in',
		'--solver',
		command,
		'--time',
		time,
		'--json',
	]);
	expect(JSON.parse(stdout)).toMatchObject({verdict, leaves, reason: reason && expect.stringMatching(reason)});
	expect(code).toBe(verdict === 'valid' ? 0 : 1);
}

test.each([
	['prints one maze', 'cat four', 'valid', 4, null],
	['prints it with no last newline', 'printf %s "$(cat four)"', 'valid', 4, null],
	['prints several', 'cat two four cycle; echo; cat two', 'valid', 4, null],
	['prints changes', "printf '+ 0 0\\n+ 0 2\\n+ 0 1\\n+ 1 2\\n+ 0 3\\n- 0 1\\n'", 'valid', 3, null],
	['opens the standard streams by name', 'cat /dev/stdin > /dev/stderr && cat four > /dev/stdout', 'valid', 4, null],
	['prints a cycle', 'cat cycle', 'invalid', 0, /^has a cycle of 4 cells through row 3, column 1/],
	['prints a header', 'head -n 1; cat four', 'invalid', 0, /^line 1 is a header/],
	['prints its score after the maze', 'cat four; echo 4', 'invalid', 0, /^line 5: text after the last row/],
	['prints a row too many', 'cat four; head -n 1 two', 'invalid', 0, /^line 5: text after/],
	['prints nothing', 'true', 'invalid', 0, /empty/],
	['prints control codes', "printf '\\033]0;x\\007\\n'", 'invalid', 0, /line 1, column 1: unknown character/],
	['floods it with one line', 'cat /dev/zero', 'invalid', 0, /far more than a maze/],
	[
		'glues its count to each maze',
		'printf 2; cat two; printf 4; cat four',
		'invalid',
		0,
		/^line 1 starts with a number/,
	],
	['hangs', 'sleep 600', 'timeout', 0, /^no valid maze after/],
	['exits with an error', 'echo oops >&2; exit 3', 'crashed', 0, /^exit code 3; its stderr ends "oops"/],
	['crashes after a maze', 'cat four; kill -s SEGV $$', 'crashed', 4, /SIGSEGV/],
	['kills its whole group', 'kill -s KILL 0', 'crashed', 0, /killed/],
	['does not exist', './nothing', 'crashed', 0, /command not found/],
])('a program that %s', checkVerdict);

test.each([
	['floods stdout', 'yes', 'invalid', 0, /far more than a maze/],
	['floods it with blank lines', "yes ''", 'invalid', 0, /far more than a maze/],
	['floods it with mazes', 'yes "$(cat four)"', 'valid', 4, null],
	['floods stderr', 'cat four; yes >&2', 'valid', 4, null],
	['labels its only maze, and is stopped', 'echo best 4; cat four; sleep 600', 'valid', 4, null],
	['labels several, and is stopped', 'echo best 2; cat two; echo best 4; cat four; sleep 600', 'valid', 4, null],
	['hangs and ignores SIGTERM', "trap '' TERM; sleep 600", 'timeout', 0, /^no valid maze after/],
	['closes its streams and hangs', 'exec >&- 2>&-; sleep 600', 'timeout', 0, /^no valid maze after/],
	['hangs in its second maze', 'cat four; head -c 15 two; sleep 600', 'valid', 4, null],
	['answers only to SIGTERM', "trap 'cat four; exit' TERM; sleep 600 & wait", 'valid', 4, null],
])('a program that %s', {tags: 'slow'}, checkVerdict);

test('it gets the clean garden, the seed and the seconds, and no file name reaches the shell', () => {
	const name = '$(touch hacked); x.in';
	const folder = folderWith({...FILES, [name]: FILES['g.in']});
	const command = 'cat > got; echo "$NOWRUZ_SEED $NOWRUZ_SECONDS $#" >> got; cat four';
	expect(folder.run(['solve', name, '--solver', command, '--seed', '7', '--time', '30'])).toEqual({
		code: 0,
		stdout: EXAMPLE_MAZE,
		stderr: '',
	});
	expect(folder.read('got')).toBe(`${EXAMPLE}7 30 0\n`);
	expect(folder.list()).not.toContain('hacked');
});

test('one that never reads a large garden is judged all the same', async () => {
	const rows = `${'.'.repeat(1000)}\n`.repeat(1000);
	const folder = folderWith({'g.in': `1000 1000 2\n${rows}`});
	expect(
		JSON.parse((await folder.call(['solve', 'g.in', '--solver', 'echo + 0 0; echo + 0 1', '-o', 'o', '--json'])).stdout)
			.score,
	).toBe(10);
});

test('solve writes nothing for a program with no maze, and shows its stderr as text', async () => {
	const folder = folderWith(FILES);
	const {code, stdout, stderr} = await folder.call([
		'solve',
		'g.in',
		'--solver',
		"printf 'a\\033[2J' >&2; cat cycle",
		'-o',
		'g.out',
		'--json',
	]);
	expect(code).toBe(1);
	expect(JSON.parse(stdout)).toEqual(expect.objectContaining({output: null, score: 0}));
	expect(folder.list()).not.toContain('g.out');
	expect(stderr).toMatch(/printed: a\\x1b\[2J\n.*invalid answer: has a cycle/);
});

test('what is skipped among several mazes is said, and a start is never lost', async () => {
	const folder = folderWith(FILES);
	expect((await folder.call(['solve', 'g.in', '--solver', 'cat two; echo 2; cat cycle'])).stderr).toMatch(
		/1 line that had to be skipped; line 5 is "2"\n.*ended on an invalid maze/,
	);
	expect(await folder.call(['solve', 'g.in', '--from', 'two', '--solver', 'cat four; echo 4'])).toMatchObject({
		code: 1,
		stdout: FILES.two,
	});
	expect((await folder.call('solve g.in --solver true --solver false')).stderr).toContain('name one with --strategy');
});

test.each([
	['it exits', '', undefined],
	['its time is up', '; wait', undefined],
	['we get SIGTERM', '; wait', 'SIGTERM'],
	['we get SIGINT', '; wait', 'SIGINT'],
])('when %s, all its children end and its maze is kept', {tags: 'slow'}, async (_, rest, signal) => {
	needsToSeeDeaths();
	const folder = folderWith(FILES);
	const child = folder.start([
		'solve',
		'g.in',
		'--solver',
		FAMILY + rest,
		'--time',
		signal ? '600' : '2',
		'-o',
		'g.out',
	]);
	await expect.poll(() => child.output, WAITING).toContain('printed: ready');
	if (signal) child.kill(signal);
	await child.exited;
	await expect.poll(() => living(folder), WAITING).toEqual([]);
	expect(folder.read('g.out')).toBe(EXAMPLE_MAZE);
});

test.each(['sh', 'timeout 600 sh'])(
	'not even kill -9 leaves "%s" behind, or its folder, when it is paused',
	{tags: 'slow'},
	async shell => {
		needs('/proc/self', shell.split(' ')[0]);
		const folder = folderWith(FILES);
		folder.write(
			'mine',
			`echo $$ > '${folder.path('pids')}'; pwd > '${folder.path('place')}'; cat four; while :; do :; done`,
		);
		const screen = folder.open(['g.in', '--solver', `${shell} mine`, '--writes', 'best.out']);
		await screen.shows('Your program');
		await screen.press('\r').shows(/leaves +4/);
		await screen.press(' ').shows('paused');
		await expect.poll(() => readFileSync(`/proc/${living(folder)[0]}/stat`, 'utf8'), WAITING).toContain(') T');
		await screen.kill();
		await expect.poll(() => [living(folder), existsSync(folder.read('place').trim())], WAITING).toEqual([[], false]);
	},
);

test.each(['x', 'qn'])('in the app, %s ends it and its children', {tags: 'slow'}, async keys => {
	needsToSeeDeaths();
	const folder = folderWith(FILES);
	const screen = folder.open(['g.in', '--solver', `${FAMILY}; wait`]);
	await screen.shows('Your program');
	await screen.press('\r').shows(/leaves +4.*printed: ready/s);
	screen.press(keys);
	await expect.poll(() => living(folder), WAITING).toEqual([]);
});

test('in the app its tree error and its stderr can be read, and r runs it as it is now', {tags: 'slow'}, async () => {
	const folder = folderWith({
		...FILES,
		numbers: lines(...Array.from({length: 200}, (_, index) => index + 1)),
		mine: "cat numbers >&2; printf '\\033]0;x\\007' >&2; cat cycle",
	});
	const screen = folder.show(['g.in', '--solver', 'sh mine'], {env: {NO_COLOR: '1'}});
	await screen.shows('❯ sh mine');
	await screen.press('\r').shows(/invalid: cycle.*score +0.00.*!.*has a cycle of 4 cells/s);
	await screen.press('o').shows(/of 203.* 200 .*\\x1b\]0;x\\x07.*invalid answer/s);
	await screen.press(KEYS.home).shows('from line 1 of');
	folder.write('mine', 'cat four');
	await screen.press('or').shows(/done.*leaves +4/s);
	await screen.press('s').shows('Saved 4 leaves');
	expect(screen.raw).not.toContain('\u001b]0;');
});

test('pace, pause and step work on it', async () => {
	const changes = lines(...Array.from({length: 500}, (_, column) => `+ 0 ${column}`));
	const folder = folderWith({'g.in': `1 500 2\n${'.'.repeat(500)}\n`, changes});
	const screen = folder.show(['g.in', '--solver', 'cat changes']);
	await screen.shows('Your program');
	await screen.press('\r[[[[[').shows(/step [1-9].* 1 steps\/s/s);
	await screen.press(' ').shows('paused');
	const [, before] = await screen.press('.').shows(/paused.*step (\d+)/s);
	await screen.press('.....').shows(({text}) => Number(/step (\d+)/.exec(text)[1]) >= Number(before) + 5);
	expect(await screen.press(' 0').shows(/done.*step 500/s)).toBeTruthy();
});

test.each([
	['cpp', 'g++', 'mine.cpp'],
	['python', 'python3', 'mine.py'],
])('the %s example in the docs works', {tags: 'slow'}, async (language, tool, command) => {
	const [, code] = new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(
		readFileSync(path.join(ROOT, 'docs/programs.md'), 'utf8'),
	);
	const folder = folderWith({'g.in': MEADOW, [command]: code});
	// macOS has stand-ins of these names, which fail until its developer tools are installed.
	skipUnless(folder.shell(`${tool} --version`).code === 0, tool);
	expect(await folder.call(['solve', 'g.in', '--solver', command, '-o', 'g.out'])).toMatchObject({code: 0, stderr: ''});
	expect(folder.verdict('g.in', 'g.out').leaves).toBeGreaterThan(20);
});

test("a child that the shell has left us, as for > >(gzip), is not ended with a program's", () => {
	needs('/proc/self');
	const folder = folderWith(FILES);
	const reader = '(cat pipe > held; sleep 0.3; cat held) &';
	const solve = `exec "${process.execPath}" "${CLI}" solve g.in --solver 'cat four' > pipe`;
	expect(folder.shell(`mkfifo pipe; ${reader} ${solve}`)).toEqual({code: 0, stdout: EXAMPLE_MAZE, stderr: ''});
});
