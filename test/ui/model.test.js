// Plays random keys, run endings, signals and changes from outside, and holds the app to its promises after each step.
// NOWRUZ_PLAYS sets how many plays there are of each sort.
import fs from 'node:fs';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {formatMaze, parseGarden} from '../../source/index.js';
import {scoreOf} from '../../source/ui/model/candidate.js';
import {folderWith} from '../helpers/folder.js';
import {grown, lines, referenceLeaves} from '../helpers/gardens.js';
import {prepareModel} from '../helpers/model.js';

const PLAYS = Number(process.env.NOWRUZ_PLAYS ?? 150);
const GARDEN = lines('4 5 8', '.....', '.....', '.....', '....#');
const garden = parseGarden(GARDEN);
const VALID = [
	lines('..XXX', 'XXXXX', 'XXXXX', 'XXXX#'),
	lines('...XX', 'X.XXX', 'XXXXX', 'XXXX#'),
	...[1, 2, 3, 4, 5].map(seed => formatMaze(grown(garden, 'random', seed))),
	formatMaze(grown(garden, 'exact')),
];
const CYCLE = lines('..XXX', '...XX', 'XXXXX', 'XXXX#');
const CONTENTS = [...VALID, CYCLE, `4 5 8\n${VALID[4]}`, VALID[3].slice(0, 9), '', 'my notes', undefined];
const PATHS = ['1.out', '2.out', '1.in', 'mine', 'notes', 'copy', '1.out.draft', '1.out.gif', 'gone/x'];
const KEYS = [
	...['enter', 'enter', 'escape', 'j', 'k', 'h', 'l', 'space', 'space', 'tab', 's', 's', 'S', 'q', 'y', 'y', 'y', 'n'],
	...[...'aabmxiirEEFuUc,.{}Re?', 'E space', 'E l space j space', 'c j l i', 'space j enter', 'q y', 's enter'],
];

/** The judge's leaves for some text, or -1. It shares no code with the program. */
function scorable(text = '') {
	return /^([.X]{5}\n){3}[.X]{4}#\n$/.test(text) ? referenceLeaves(text) : -1;
}

/** The same for a reader who would forgive a header. */
const worth = (text = '') => scorable(text.replace(/^4 5 8\n/, ''));
const scoreFor = leaves => Math.min(10, 1.25 * Math.max(0, leaves));
const readAll = () => Object.fromEntries(fs.readdirSync('.').map(name => [name, fs.readFileSync(name, 'latin1')]));
const pick = (list, number) => list[number % list.length];

function setFile(name, contents) {
	if (contents === undefined) fs.rmSync(name, {force: true});
	else fs.writeFileSync(name, contents);
}

/** What the test knows by itself, and the checks of the app against that. */
class Referee {
	/** The app has not looked at the disk since it was changed from outside. */
	isStale = false;
	hasSaidNo = false;
	/** The files whose replacing the user has agreed to in this step. */
	agreed = new Set();
	/** By open garden, the most leaves that the app has been shown in a file. */
	#seen = new Map();
	/** By candidate, the text that it began as. */
	#starts = new Map();
	#ownDrafts = new Map();
	#onScreen;

	constructor(model, force) {
		Object.assign(this, {model, force, app: model.app, disk: readAll()});
	}

	/** Call this before each key. */
	noteKey(key) {
		const {prompt} = this.app.dialogs;
		const replaced = /^(.+) exists.*Replace it/.exec(prompt?.text)?.[1];
		if (key === 'y' && replaced) this.agreed.add(replaced);
		if (key === 'n' && /quitting\?$/.test(prompt?.text)) this.hasSaidNo = true;
		const {view} = this.app.page;
		this.#onScreen = view && formatMaze(view.chosenMaze.maze);
	}

	/** Call this after each key. */
	notePage() {
		const {page} = this.app;
		if (page.kind === 'edit' && !this.#starts.has(page.candidate)) this.#starts.set(page.candidate, this.#onScreen);
	}

	check(messageBefore) {
		const before = this.disk;
		this.disk = readAll();
		for (const [name, old] of Object.entries(before)) if (this.disk[name] !== old) this.#checkReplaced(name, old);
		// An animation is written some time after its question.
		for (const name of this.agreed) if (name !== this.app.pictures.drawing?.file) this.agreed.delete(name);
		const {message} = this.app.dialogs;
		const [, leaves, file] = /^Saved (\d+) lea\w+ to (.+?)(?:\. Warning: .*)?$/.exec(message?.text) ?? [];
		if (file && message !== messageBefore) expect(scorable(this.disk[file]), message.text).toBe(Number(leaves));
		for (const [name, text] of Object.entries(this.disk)) if (text !== before[name]) this.#ownDrafts.set(name, text);
		if (!this.isStale) for (const openGarden of this.app.gardens) this.#checkFigures(openGarden);
		if (this.model.exitReport) this.#checkExitReport(this.model.exitReport);
	}

	#checkReplaced(name, old) {
		const isOutput = this.app.gardens.some(({mazeFiles}) => mazeFiles.output.path === name);
		const isNoWorse = worth(this.disk[name]) >= worth(old);
		const isInput = name.endsWith('.in') || (!isOutput && this.viewed.includes(name));
		const isOurs = isOutput ? worth(old) >= 0 : this.#ownDrafts.get(name) === old;
		const isAllowed = this.agreed.has(name) || this.force;
		expect(isInput, `the input ${name} was replaced`).toBe(false);
		expect(isAllowed || (old === '' && !isOutput) || (isOurs && isNoWorse), `${name} was replaced unasked`).toBe(true);
		if (isOutput)
			expect(scorable(this.disk[name]), `${name} got worse`).toBeGreaterThanOrEqual(Math.max(0, worth(old)));
	}

	#checkFigures(openGarden) {
		const {mazeFiles, candidates} = openGarden;
		const inFiles = mazeFiles.files.map(({path}) => this.disk[path]);
		this.#seen.set(openGarden, Math.max(this.#seen.get(openGarden) ?? 0, ...inFiles.map(worth)));
		for (const candidate of candidates.filter(each => each.hasMaze)) {
			const text = formatMaze(candidate.maze);
			const label = mazeFiles.labelOf(candidate);
			const isSaved =
				this.disk[mazeFiles.output.path] === text || (candidate.kind === 'edited' && inFiles.includes(text));
			expect(label, `the label of ${candidate.name}`).toBe(
				isSaved ? 'saved' : inFiles.includes(text) ? 'in a file' : 'unsaved',
			);
			expect(candidate.leaves).toBe(Math.max(0, scorable(text)));
			if (candidate.kind === 'file' && candidate.isInFile)
				expect(scoreOf(candidate, 8)).toBe(scoreFor(scorable(this.disk[candidate.file.path])));
		}

		expect(openGarden.best?.leaves ?? 0, 'the best leaves').toBeGreaterThanOrEqual(
			this.#mostLeavesOf(openGarden, false),
		);
		const taken = candidates
			.filter(candidate => candidate.hasMaze && !candidate.formatError)
			.map(candidate => scorable(formatMaze(candidate.maze)));
		expect(openGarden.score, "the scoreboard's score").toBe(
			scoreFor(Math.max(0, ...taken, ...inFiles.map(text => scorable(text)))),
		);
		const {view} = this.app.page;
		if (view?.openGarden === openGarden && view.snapshot?.hasMaze)
			expect(view.snapshot.leaves, 'the leaves on screen').toBe(
				Math.max(0, scorable(formatMaze(view.chosenMaze.maze))),
			);
	}

	/** A re-solve's gain is an edit, which the user is free to undo. It counts only if shutdown has stopped it. */
	#mostLeavesOf(openGarden, withRefill) {
		const runs = this.model.runs.filter(run => run.garden === openGarden.garden);
		const counted = runs.filter(run => !run.area || (withRefill && this.lastGoing.includes(run)));
		return Math.max(this.#seen.get(openGarden) ?? 0, ...counted.map(run => run.bestLeaves));
	}

	#checkExitReport({notes}) {
		for (const note of notes) {
			const [, file, leaves] = /^(.+) has (\d+) lea/.exec(note) ?? [];
			if (file) expect(worth(this.disk[file]), note).toBe(Number(leaves));
		}

		expect(this.model.going, 'what was left going').toEqual([]);
		expect(this.app.pictures.drawing, 'what was left going').toBeUndefined();
		if (this.hasSaidNo) return;
		for (const openGarden of this.app.gardens) {
			const own = Object.keys(this.disk).filter(
				name =>
					name.startsWith(openGarden.mazeFiles.output.path) ||
					openGarden.mazeFiles.files.some(({path}) => path === name),
			);
			const texts = own.map(name => this.disk[name].replace(/^4 5 8\n/, ''));
			expect(Math.max(0, ...texts.map(scorable)), 'the best in a file').toBeGreaterThanOrEqual(
				this.#mostLeavesOf(openGarden, true),
			);
			for (const candidate of openGarden.candidates.filter(each => each.kind === 'edited')) {
				const text = formatMaze(candidate.maze);
				if (text !== this.#starts.get(candidate)) expect(texts, 'the files, for the edited maze').toContain(text);
			}
		}
	}
}

async function pressAll(model, referee, keys) {
	for (const key of keys.split(' ')) {
		if (model.exitReport) return;
		referee.noteKey(key);
		await model.press(key);
		referee.notePage();
	}
}

/** Each is given the model, the referee and two random numbers. The first number here is its weight. */
const MOVES = {
	keys: [24, (model, referee, first) => pressAll(model, referee, pick(KEYS, first))],
	picture: [1, (model, referee, first) => pressAll(model, referee, pick('gp', first))],
	path: [3, (model, _, first) => model.app.dialogs.prompt?.kind === 'path' && model.type(pick(PATHS, first))],
	find: [7, (model, _, first, second) => pick(model.going, first)?.find(pick([...VALID, CYCLE], second))],
	finalOutput: [
		2,
		(model, _, first, second) => Object.assign(pick(model.going, first) ?? {}, {finalOutput: pick(VALID, second)}),
	],
	finish: [2, (model, _, first) => pick(model.going, first)?.end()],
	fail: [1, (model, _, first, second) => pick(model.going, first)?.fail(pick([CYCLE, CONTENTS[9], ''], second))],
	outside: [
		4,
		(_, referee, first, second) => {
			setFile(pick(['1.out', '1.out', '2.out', 'mine', 'copy', '1.out.draft'], first), pick(CONTENTS, second));
			Object.assign(referee, {isStale: true, disk: readAll()});
		},
	],
	poll: [5, async (model, referee) => Object.assign(referee, {isStale: !(await model.poll())})],
};

/** Every play ends by one of the ways out. `q` is answered with "yes" or Enter for as long as it asks. */
async function leave(model, referee, way) {
	// The signal comes while a save and a look at the files are under way.
	if (way === 'hasty signal') await Promise.all([model.press('s'), model.app.poll(), model.signal()]);
	if (way === 'signal') await model.signal();
	if (way === 'ctrl+c') await model.press('ctrl+c');
	for (let tries = 0; !model.exitReport; tries++) {
		const {prompt} = model.app.dialogs;
		expect(tries, `it goes on asking: ${model.says}`).toBeLessThan(40);
		if (prompt?.kind === 'path') await model.type(`last-${tries}`);
		else await pressAll(model, referee, prompt ? 'y' : 'q');
	}
}

const move = fc.oneof(
	...Object.entries(MOVES).map(([name, [weight]]) => ({
		weight,
		arbitrary: fc.tuple(fc.constant(name), fc.noBias(fc.nat(999)), fc.noBias(fc.nat(999))),
	})),
);
const play = fc.record({
	outputs: fc.array(fc.constantFrom(undefined, ...CONTENTS), {minLength: 2, maxLength: 2}),
	viewed: fc.constantFrom(...VALID, CYCLE),
	force: fc.constantFrom(false, false, false, true),
	moves: fc.array(move, {maxLength: 70, size: 'max'}),
	way: fc.constantFrom('q', 'q', 'signal', 'hasty signal', 'ctrl+c'),
});

/** Only a long run finds these. A signal comes during a save of edits, or as an animation replaces a copy. */
const RARE_PLAYS = [
	[lines('.X.X.', '...X.', 'XX...', '...X#'), 'keys 0 0, find 0 645, keys 282 0, keys 0 0, keys 701 0'],
	[undefined, 'keys 674 0, outside 99 127, keys 276 0, keys 633 0, keys 849 0'],
	[undefined, 'keys 0 0, find 0 0, keys 777 0, path 997 0, picture 0 0, keys 194 0, keys 109 0, find 0 961'],
].map(([output, text]) => {
	const moves = text.split(', ').map(each => each.split(' ').map((word, index) => (index ? Number(word) : word)));
	return [{outputs: [output], viewed: VALID[0], force: false, moves, way: 'hasty signal'}];
});

test.each([
	['one garden', ['1.in'], []],
	['a maze that is viewed', ['1.in'], ['mine']],
	['several gardens', ['1.in', '2.in', '3.in'], []],
])(
	'with %s, the screen is true and no maze is lost',
	{tags: 'slow', timeout: 90_000 + 500 * PLAYS},
	async (_, paths, viewed) => {
		const folder = folderWith();
		const open = prepareModel();
		process.chdir(folder.path());
		const property = async ({outputs, force, moves, way, viewed: mine}) => {
			for (const name of fs.readdirSync('.')) setFile(name, undefined);
			const files = {...Object.fromEntries(paths.map(name => [name, GARDEN])), notes: 'my notes', mine};
			for (const each of Object.entries({...files, '1.out': outputs[0], '2.out': outputs[1]})) setFile(...each);
			const model = await open('.', paths, {viewed, force});
			const referee = Object.assign(new Referee(model, force), {viewed});
			const step = async (act, isKey) => {
				const {message, prompt} = model.app.dialogs;
				referee.lastGoing = model.going;
				await act();
				await model.settle();
				if (prompt && !isKey) expect(model.app.dialogs.prompt, 'the question').toBe(prompt);
				referee.check(message);
			};

			try {
				for (const [name, ...numbers] of moves) {
					if (model.exitReport) break;
					await step(() => MOVES[name][1](model, referee, ...numbers), ['keys', 'picture', 'path'].includes(name));
				}

				if (!model.exitReport) await step(() => leave(model, referee, way), true);
			} finally {
				await model.app.pictures.drawing?.done;
			}
		};

		await fc.assert(fc.asyncProperty(play, property), {numRuns: PLAYS, examples: RARE_PLAYS});
	},
);
