// @ts-nocheck: a script imports this file, and tests have no types.
import {setTimeout as sleep} from 'node:timers/promises';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import {ENVIRONMENT} from './environment.js';
import {CLI} from './paths.js';

const PATIENCE_MS = 30_000;

export const KEYS = {
	up: '\u001b[A',
	down: '\u001b[B',
	right: '\u001b[C',
	left: '\u001b[D',
	home: '\u001b[H',
	end: '\u001b[F',
	pageUp: '\u001b[5~',
	pageDown: '\u001b[6~',
	enter: '\r',
	escape: '\u001b',
	backspace: '\u007f',
	ctrlC: '\u0003',
	ctrlU: '\u0015',
	ctrlZ: '\u001a',
};

/** The built program, or any command, in a real pseudo-terminal, with an emulator that keeps its screen. */
export class Screen {
	/** All that the program has written. */
	raw = '';
	/** While set, the emulator's answers are kept here and not sent, as on a stalled link. */
	heldReplies;

	constructor(
		args,
		{columns = 80, rows = 24, cwd = '.', env = {}, command = [process.execPath, CLI], spawn = pty.spawn} = {},
	) {
		const environment = {...ENVIRONMENT, TERM: 'xterm-256color', LC_ALL: 'C.UTF-8', ...env};
		this.terminal = new xterm.Terminal({cols: columns, rows, allowProposedApi: true});
		this.child = spawn(command[0], [...command.slice(1), ...args], {
			name: environment.TERM,
			cols: columns,
			rows,
			cwd,
			env: environment,
		});
		this.child.onData(data => {
			this.raw += data;
			this.take(data);
		});
		this.terminal.onData(reply => this.reply(reply));
		this.exited = new Promise(resolve => {
			this.child.onExit(({exitCode}) => {
				this.hasExited = true;
				this.terminal.write('', () => resolve(exitCode));
			});
		});
	}

	take(data) {
		this.terminal.write(data);
	}

	reply(text) {
		if (this.heldReplies) this.heldReplies.push(text);
		else this.press(text);
	}

	get lines() {
		const {buffer, rows} = this.terminal;
		return Array.from({length: rows}, (_, y) => buffer.active.getLine(buffer.active.baseY + y).translateToString(true));
	}

	get text() {
		return this.lines.join('\n');
	}

	get cells() {
		const {cols, rows} = this.terminal;
		return Array.from({length: cols * rows}, (_, at) => this.cellAt(at % cols, Math.floor(at / cols)));
	}

	cellAt(x, y) {
		return this.terminal.buffer.active.getLine(y).getCell(x);
	}

	press(keys) {
		if (!this.hasExited) this.child.write(keys);
		return this;
	}

	/** Moves the menu's pointer to the first line with this name. A run is named with its seed, as in "greedy 1". */
	async choose(name) {
		const wanted = new RegExp(`│ [❯ ] ${name.replaceAll(' ', ' +')} `);
		const pointerRow = () => this.lines.findIndex(line => line.includes('│ ❯ '));
		// In a low window the list scrolls under a pointer that stays in its row.
		const position = () => `${pointerRow()} ${/❯ \S+/.exec(this.text)}`;
		await this.shows(() => pointerRow() >= 0);
		while (true) {
			const row = this.lines.findIndex(line => wanted.test(line));
			if (row === pointerRow()) return this;
			const before = position();
			this.press(row >= 0 && row < pointerRow() ? KEYS.up : KEYS.down);
			await this.shows(() => position() !== before).catch(() => {
				throw new Error(`The menu has no line "${name}":\n${this.text}`);
			});
		}
	}

	resize(columns, rows) {
		this.terminal.resize(columns, rows);
		this.child.resize(columns, rows);
	}

	/** Waits until the screen shows some text or pattern, or a function of it is true. Returns the match. */
	async shows(wanted) {
		const look = () => {
			if (typeof wanted === 'function') return wanted(this);
			return typeof wanted === 'string' ? this.text.includes(wanted) : wanted.exec(this.text);
		};

		for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(10)) {
			// Only a whole frame counts.
			const found = !this.terminal.modes.synchronizedOutputMode && look();
			if (found) return found;
		}

		throw new Error(`The screen never showed ${wanted}:\n${this.text}`);
	}

	async kill() {
		if (!this.hasExited) this.child.kill('SIGKILL');
		await this.exited;
	}
}
