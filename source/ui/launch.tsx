import {render} from 'ink';
import {messageOf} from '../garden/errors.js';
import {Interruption} from '../run/interruption.js';
import {AppContext} from './components/context.js';
import {Root} from './components/root.js';
import {Controls} from './controls.js';
import {App, type AppOptions} from './state/app.js';
import {Compositor} from './terminal/compositor.js';
import {inkOptions} from './terminal/frame-sink.js';
import {Terminal} from './terminal/terminal.js';
import type {Theme} from './theme.js';

/** While a run is going, the panels are rendered at every tick or, since a render costs by the cell, at every few. */
const TICK_MS = 150;
const CELLS_PER_TICK = 4000;
/** The figures move fast at the start of a run, and get every tick. */
const LIVELY_SECONDS = 2;
const SIGINT_CODE = 130;
const SIGHUP_CODE = 129;

/** How the app ended, and what is left to tell the user. */
export type Farewell = {code: number; notes: string[]};

/** Runs the app until it is quit. However it ends, the terminal is restored and no best maze is lost unasked. */
export async function launch(options: AppOptions, theme: Theme): Promise<Farewell> {
	const app = new App(options, theme);
	const terminal = new Terminal();
	const compositor = new Compositor(terminal);
	const controls = new Controls(app);
	const notes: string[] = [];
	let end: (code: number) => void = () => undefined;
	const ended = new Promise<number>(resolve => {
		end = resolve;
	});
	const crash = (error: unknown): void => {
		notes.push(`the app failed: ${messageOf(error)}`);
		end(1);
	};

	process.on('uncaughtException', crash);
	const interruption = new Interruption();
	const guarded = interruption.guard(ended, () => end(interruption.exitCode as number));
	terminal.on('hangup', () => end(SIGHUP_CODE));
	app.on('quit', interrupted => end(interrupted ? SIGINT_CODE : 0));
	app.on('suspend', () => void terminal.suspend());
	app.on('redraw', () => compositor.redraw());
	app.on('progress', () => compositor.request(app.attempt?.pace?.isFlatOut === false ? 'lively' : 'ambient'));
	terminal.on('input', input => {
		if (controls.handle(input)) app.emit('change');
		app.open?.entry.bounding.throttle();
		compositor.request('eager');
	});
	terminal.on('resize', () => {
		app.emit('change');
		compositor.redraw();
	});
	let ticks = 0;
	const ticker = setInterval(() => {
		const isDue = ++ticks % Math.ceil((terminal.width * terminal.height) / CELLS_PER_TICK) === 0;
		const working = app.gardens.flatMap(({running}) => (running && !running.isPaused ? [running] : []));
		if (working.some(({status}) => isDue || status.seconds < LIVELY_SECONDS)) app.emit('change');
	}, TICK_MS);

	app.begin();
	terminal.open();
	const ink = render(
		<AppContext value={{app, terminal, compositor}}>
			<Root />
		</AppContext>,
		inkOptions(compositor.inkStream),
	);
	ink.waitUntilExit().catch(crash);

	const code = await guarded;
	clearInterval(ticker);
	if (code !== 0) notes.push(...app.gardens.filter(entry => entry.isUnsaved).map(entry => app.saver.keep(entry)));
	else notes.push(...app.saver.receipts.values());
	await terminal.close();
	return {code, notes};
}
