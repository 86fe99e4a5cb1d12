// The app's state with no React, terminal or threads. Its runs do what the test tells them, and its files are real.
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {setImmediate as nextTurn} from 'node:timers/promises';
import threads from 'node:worker_threads';
import {onTestFinished, vi} from 'vitest';
import {loadOpenGardens} from '../../source/commands/setup/open-gardens.js';
import {planFiles} from '../../source/commands/setup/plan.js';
import {packMaze} from '../../source/garden/packed.js';
import {readIfPossible} from '../../source/garden/parse-maze.js';
import {findLens} from '../../source/lenses/lenses.js';
import {loadCatalog} from '../../source/run/catalog.js';
import {failure, startingStatus} from '../../source/run/run.js';
import {App} from '../../source/ui/app.js';
import {InputRouter} from '../../source/ui/keys/input-router.js';
import {STRIPS} from '../../source/ui/model/launcher.js';
import {chooseTheme} from '../../source/ui/theme.js';

/** A run that stands still until it is told what it has found. Mazes are given as text. */
class ScriptedRun {
	/** What it still finds when it is told to stop. */
	finalOutput;
	commands = [];

	constructor(solver, {mazes, settings: {area}, listener}) {
		Object.assign(this, {solver, mazes, area, listener, garden: mazes.garden});
		this.status = startingStatus(this.bestLeaves);
		this.ended = new Promise(resolve => {
			this.resolve = resolve;
		});
	}

	get bestLeaves() {
		return this.mazes.bestLeaves;
	}

	send(command) {
		this.commands.push(command);
		if (command.type === 'stop') setImmediate(() => this.find(this.finalOutput).end({reason: 'stopped'}));
	}

	find(text) {
		if (text === undefined || this.status.ending) return this;
		const {maze, treeError} = readIfPossible(this.garden, text);
		if (treeError && this.solver.isBuiltIn) return this;
		maze.log.addEverything();
		if (!treeError && maze.leaves > this.bestLeaves) this.mazes.keep(maze);
		const step = this.status.steps + 1;
		this.listener.onFrames([{step, seconds: step, leaves: maze.leaves, size: maze.size, packed: packMaze(maze.cells)}]);
		return this.#report({steps: step, seconds: step, best: this.bestLeaves});
	}

	end(ending = {reason: 'finished'}) {
		if (this.status.ending) return this;
		this.resolve(ending);
		return this.#report({ending});
	}

	/** `output` is what a program has printed in place of a valid maze. */
	fail(output) {
		const printed = output && this.bestLeaves === 0 ? Buffer.from(output) : undefined;
		return this.end({...failure('invalid', this.solver.name, 'was refused'), output: printed});
	}

	#report(changes) {
		this.status = {...this.status, ...changes};
		this.listener.onStatus(this.status);
		return this;
	}
}

class IdleThread {
	on() {}
	postMessage() {}
	terminate() {}
}

/** Call this once in a test. It returns what opens the app in a folder, with the paths and flags of a command line. */
export function prepareModel() {
	const [home, {Worker}] = [process.cwd(), threads];
	let runs = [];
	threads.Worker = IdleThread;
	vi.spyOn(fs, 'fsyncSync').mockImplementation(() => undefined);
	const script = solver =>
		vi.spyOn(solver, 'start').mockImplementation(parts => runs[runs.push(new ScriptedRun(solver, parts)) - 1]);
	script(STRIPS);
	syncBuiltinESMExports();
	onTestFinished(() => {
		process.chdir(home);
		threads.Worker = Worker;
		vi.restoreAllMocks();
		syncBuiltinESMExports();
	});

	return async (cwd, paths, {viewed = [], threads: slots = 2, force = false} = {}) => {
		process.chdir(cwd);
		runs = [];
		const plan = await planFiles(paths, {});
		const catalog = await loadCatalog({solver: ['./mine']});
		for (const solver of catalog) script(solver);
		const options = {
			...(await loadOpenGardens(plan, {}, [], viewed)),
			...{hasScoreboard: plan.isBatch, sources: plan.sources, catalog},
			...{strategies: [], lens: findLens(), seed: 1, threads: slots, limits: {}, force},
		};
		return new Model(new App(options, chooseTheme(8, false)), runs);
	};
}

class Model {
	/** How the app has ended, once it has. */
	exitReport;

	constructor(app, runs) {
		Object.assign(this, {app, runs, inputRouter: new InputRouter(app, () => undefined)});
		app.on('interrupt', () => app.shutdown.interrupt(130));
		app.shutdown.exitReport.then(exitReport => Object.assign(this, {exitReport}));
		app.begin();
	}

	/** The question, or else the message. */
	get says() {
		const {prompt, message} = this.app.dialogs;
		return prompt ? `${prompt.text}${prompt.line ? ` ${prompt.line.text}` : ''}` : (message?.text ?? '');
	}

	get going() {
		return this.runs.filter(run => !run.status.ending);
	}

	/** The label of the maze on screen. */
	get label() {
		const {openGarden, chosen} = this.app.page.view;
		return openGarden.mazeFiles.labelOf(chosen);
	}

	/** Presses keys, named as in the key tables with spaces between them, and waits until the app is at rest. */
	press(keys) {
		for (const key of keys.split(' ')) this.inputRouter.receive({type: 'key', key});
		return this.settle();
	}

	/** Moves the menu's cursor to the first line with this name. */
	choose(name) {
		const {items, cursor} = this.app.page;
		const index = items.findIndex(item => item.name === name);
		if (index < 0) throw new Error(`The menu has no line "${name}"`);
		for (let moves = Math.abs(index - cursor); moves > 0; moves--)
			this.inputRouter.receive({type: 'key', key: index < cursor ? 'k' : 'j'});
		return this.settle();
	}

	/** Answers a question for a path. */
	type(path) {
		this.inputRouter.receive({type: 'key', key: 'ctrl+u'});
		this.inputRouter.receive({type: 'paste', text: path});
		return this.press('enter');
	}

	signal() {
		this.app.shutdown.interrupt(143);
		return this.settle();
	}

	/** Lets the app poll its files as often as it does in half a second. */
	async poll() {
		await this.app.poll();
		await this.app.poll();
		return this;
	}

	async settle() {
		do await nextTurn();
		while (this.app.dialogs.isBusy && !this.exitReport);
		await nextTurn();
		if (!this.exitReport) this.app.advance();
		return this;
	}
}
