import {messageOf} from '../basics/errors.js';
import {Interruption, SIGINT_CODE} from '../run/interruption.js';
import {system} from '../system/system.js';
import {App, type AppOptions} from './app.js';
import {colorDepthOf, isAsciiLocale} from './terminal/abilities.js';
import {Terminal} from './terminal/terminal.js';
import {chooseTheme, TRIAL_GLYPHS} from './theme.js';

const SIGHUP_CODE = 129;

/** Ink is always to write its colours, since the theme holds only those that the terminal has, and to load no tools. */
const INK_ENVIRONMENT = {FORCE_COLOR: '2', NO_COLOR: undefined, DEV: undefined};

export type Looks = {isAscii: boolean; hasMouse: boolean};

/** How the app ended, and what is left to tell the user. */
export type Farewell = {code: number; notes: string[]};

/** Runs the app until it is quit. However it ends, the terminal is restored and no best maze is lost unasked. */
export async function launch(options: AppOptions, {isAscii, hasMouse}: Looks): Promise<Farewell> {
	const terminal = new Terminal(hasMouse);
	const notes: string[] = [];
	let app: App | undefined;
	let isCtrlC = false;
	let end: (code: number) => void = () => undefined;
	const ended = new Promise<number>(resolve => {
		end = resolve;
	});
	const crash = (error: unknown): void => {
		notes.push(`the app failed: ${messageOf(error)}`);
		end(1);
	};

	const start = async (): Promise<void> => {
		const depth = colorDepthOf(process.env);
		// The terminal answers while Ink loads.
		const trial = isAscii || isAsciiLocale(process.env) ? undefined : terminal.measure(TRIAL_GLYPHS);
		const {mount} = await withEnvironment(INK_ENVIRONMENT, () => import('./mount.js'));
		const hasGlyphs = trial !== undefined && ((await trial()) ?? TRIAL_GLYPHS.length) === TRIAL_GLYPHS.length;
		app = new App(options, chooseTheme(depth, !hasGlyphs));
		app.on('quit', interrupted => {
			isCtrlC = interrupted;
			end(interrupted ? SIGINT_CODE : 0);
		});
		mount(app, terminal, crash);
	};

	process.on('uncaughtException', crash);
	const interruption = new Interruption();
	const guarded = interruption.guard(ended, () => end(interruption.exitCode as number));
	terminal.on('hangup', () => end(SIGHUP_CODE));
	terminal.open();
	start().catch(crash);

	const code = await guarded;
	if (app && code !== 0) notes.push(...app.keepUnsaved());
	else if (app)
		notes.push(...app.saver.receipts.values(), ...[...app.drafts.files.values()].map(file => `${file} has your edits`));
	await terminal.close();
	// In raw mode the key sent no signal, and a script that started us needs one to know that it should stop too.
	if (isCtrlC && system.hasJobControl) process.kill(0, 'SIGINT');
	return {code, notes: [...options.notes, ...notes]};
}

async function withEnvironment<Result>(values: NodeJS.ProcessEnv, use: () => Promise<Result>): Promise<Result> {
	const before = Object.fromEntries(Object.keys(values).map(name => [name, process.env[name]]));
	const set = (all: NodeJS.ProcessEnv): void => {
		for (const [name, value] of Object.entries(all)) {
			if (value === undefined) delete process.env[name];
			else process.env[name] = value;
		}
	};

	set(values);
	return use().finally(() => set(before));
}
