import {messageOf} from '../basics/errors.js';
import {InterruptHandler, SIGINT_CODE} from '../run/interrupt-handler.js';
import {system} from '../system/system.js';
import {App, type AppOptions} from './app.js';
import {CapabilityProbe} from './graphics/capability-probe.js';
import {type GraphicsFlag, protocolNamed, REASONS, reasonNotToProbe} from './graphics/choice.js';
import type {ExitReport} from './saving/shutdown.js';
import {askAppearance} from './terminal/appearance.js';
import {colorDepthOf, isAsciiLocale} from './terminal/capabilities.js';
import {Terminal} from './terminal/terminal.js';
import {chooseTheme, PROBE_GLYPHS} from './theme.js';

const SIGHUP_CODE = 129;

/** Turns Ink's devtools off. It also forces Ink's colours on, as the theme uses only those that the terminal has. */
const INK_ENVIRONMENT = {FORCE_COLOR: '2', NO_COLOR: undefined, DEV: undefined};

export type DisplayOptions = {isAscii: boolean; hasMouse: boolean; graphics: GraphicsFlag};

/** Runs the app until it exits. Every exit goes through `Shutdown` and restores the terminal. */
export async function launch(options: AppOptions, {isAscii, hasMouse, graphics}: DisplayOptions): Promise<ExitReport> {
	const terminal = new Terminal(hasMouse);
	const depth = colorDepthOf(process.env);
	const app = new App(options, chooseTheme(depth, true));
	const crashes = new Set<string>();
	let unmount: (() => void) | undefined;
	let isCtrlC = false;
	const crash = (error: unknown): void => {
		crashes.add(`the app failed: ${messageOf(error)}`);
		// After a crash the app is unmounted, since whatever failed may fail again in the next render or frame.
		unmount?.();
		app.shutdown.interrupt(1);
	};

	const start = async (): Promise<void> => {
		// This is not awaited, so that the terminal can answer while Ink loads.
		askAboutPixels(app, terminal, graphics, isAscii).catch(crash);
		const wantsGlyphs = !isAscii && !isAsciiLocale(process.env);
		const awaitAppearance = askAppearance(terminal, wantsGlyphs ? PROBE_GLYPHS : '');
		const {mount} = await withEnvironment(INK_ENVIRONMENT, () => import('./mount.js'));
		const {isDark, trialWidth = PROBE_GLYPHS.length} = await awaitAppearance();
		const hasGlyphs = wantsGlyphs && trialWidth === PROBE_GLYPHS.length;
		app.theme = chooseTheme(depth, !hasGlyphs, isDark);
		app.graphicsMode.veto ||= !hasGlyphs && REASONS.ascii;
		app.onGraphicsChange();
		if (!app.dialogs.isClosed) unmount = mount(app, terminal, crash);
	};

	app.on('interrupt', () => {
		isCtrlC = true;
		app.shutdown.interrupt(SIGINT_CODE);
	});
	process.on('uncaughtException', crash);
	terminal.on('hangup', () => app.shutdown.interrupt(SIGHUP_CODE));
	const interrupts = new InterruptHandler();
	const exitReport = interrupts.guard(app.shutdown.exitReport, () => app.shutdown.interrupt(interrupts.exitCode ?? 1));
	terminal.open();
	start().catch(crash);

	const {code, notes} = await exitReport;
	unmount?.();
	app.close();
	await terminal.close();
	// In raw mode Ctrl+C sends no signal, but a script that started us needs one to know that it should stop too.
	if (isCtrlC && system.hasJobControl) process.kill(0, 'SIGINT');
	return {code, notes: [...options.notes, ...crashes, ...notes]};
}

async function askAboutPixels(app: App, terminal: Terminal, graphics: GraphicsFlag, isAscii: boolean): Promise<void> {
	const {graphicsMode} = app;
	const named = protocolNamed(graphics);
	graphicsMode.isProtocolForced = named !== undefined;
	graphicsMode.veto = reasonNotToProbe(graphics, isAscii, process.env);
	if (!graphicsMode.veto) await new CapabilityProbe(terminal, graphicsMode, () => app.onGraphicsChange()).begin(named);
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
