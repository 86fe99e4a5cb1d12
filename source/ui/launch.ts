import {messageOf} from '../basics/errors.js';
import {InterruptHandler, SIGINT_CODE} from '../run/interrupt-handler.js';
import {system} from '../system/system.js';
import {App, type AppOptions} from './app.js';
import {type Graphics, protocolNamed, REASONS, reasonNotToAsk} from './graphics/choice.js';
import {Inquiry} from './graphics/inquiry.js';
import type {Farewell} from './saving/way-out.js';
import {colorDepthOf, isAsciiLocale} from './terminal/abilities.js';
import {askAppearance} from './terminal/appearance.js';
import {Terminal} from './terminal/terminal.js';
import {chooseTheme, TRIAL_GLYPHS} from './theme.js';

const SIGHUP_CODE = 129;

/** Ink is always to write its colours, since the theme holds only those that the terminal has, and to load no tools. */
const INK_ENVIRONMENT = {FORCE_COLOR: '2', NO_COLOR: undefined, DEV: undefined};

export type Looks = {isAscii: boolean; hasMouse: boolean; graphics: Graphics};

/** Runs the app until it is quit. However it ends, it takes the app's way out, and the terminal is restored. */
export async function launch(options: AppOptions, {isAscii, hasMouse, graphics}: Looks): Promise<Farewell> {
	const terminal = new Terminal(hasMouse);
	const depth = colorDepthOf(process.env);
	const app = new App(options, chooseTheme(depth, true));
	const crashes = new Set<string>();
	let unmount: (() => void) | undefined;
	let isCtrlC = false;
	const crash = (error: unknown): void => {
		crashes.add(`the app failed: ${messageOf(error)}`);
		// Whatever has failed may fail again in the next render or frame.
		unmount?.();
		app.wayOut.interrupt(1);
	};

	const start = async (): Promise<void> => {
		// The terminal answers while Ink loads.
		askAboutPixels(app, terminal, graphics, isAscii).catch(crash);
		const wantsGlyphs = !isAscii && !isAsciiLocale(process.env);
		const awaitAppearance = askAppearance(terminal, wantsGlyphs ? TRIAL_GLYPHS : '');
		const {mount} = await withEnvironment(INK_ENVIRONMENT, () => import('./mount.js'));
		const {isDark, trialWidth = TRIAL_GLYPHS.length} = await awaitAppearance();
		const hasGlyphs = wantsGlyphs && trialWidth === TRIAL_GLYPHS.length;
		app.theme = chooseTheme(depth, !hasGlyphs, isDark);
		app.medium.veto ||= !hasGlyphs && REASONS.ascii;
		app.notePixels();
		if (!app.dialogs.isClosed) unmount = mount(app, terminal, crash);
	};

	app.on('interrupt', () => {
		isCtrlC = true;
		app.wayOut.interrupt(SIGINT_CODE);
	});
	process.on('uncaughtException', crash);
	terminal.on('hangup', () => app.wayOut.interrupt(SIGHUP_CODE));
	const interrupts = new InterruptHandler();
	const farewell = interrupts.guard(app.wayOut.farewell, () => app.wayOut.interrupt(interrupts.exitCode ?? 1));
	terminal.open();
	start().catch(crash);

	const {code, notes} = await farewell;
	unmount?.();
	app.close();
	await terminal.close();
	// In raw mode the key sent no signal, and a script that started us needs one to know that it should stop too.
	if (isCtrlC && system.hasJobControl) process.kill(0, 'SIGINT');
	return {code, notes: [...options.notes, ...crashes, ...notes]};
}

async function askAboutPixels(app: App, terminal: Terminal, graphics: Graphics, isAscii: boolean): Promise<void> {
	const {medium} = app;
	const named = protocolNamed(graphics);
	medium.isDemanded = named !== undefined;
	medium.veto = reasonNotToAsk(graphics, isAscii, process.env);
	if (!medium.veto) await new Inquiry(terminal, medium, () => app.notePixels()).begin(named);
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
