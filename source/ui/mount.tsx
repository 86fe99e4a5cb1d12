import {render} from 'ink';
import {system} from '../system/system.js';
import type {App} from './app.js';
import {AppContext} from './components/context.js';
import {Root} from './components/root.js';
import {Controls} from './keys/controls.js';
import {Compositor} from './terminal/compositor.js';
import {inkOptions} from './terminal/frame-sink.js';
import type {Terminal} from './terminal/terminal.js';

/**
 * The figures of a run are painted, and need no render. The scoreboard's do, and so does a key that comes to work, but
 * since a render costs by the cell they get one only at so many ticks.
 */
const TICK_MS = 150;
const CELLS_PER_TICK = {scoreboard: 4000, garden: 600};
const REPLAY_MS = 40;

/** Puts the app on the terminal's screen, and gives it the terminal's input. */
export function mount(app: App, terminal: Terminal, onCrash: (error: unknown) => void): void {
	const compositor = new Compositor(terminal);
	const controls = new Controls(app, compositor);
	app.on('suspend', () => {
		if (system.hasJobControl) void terminal.suspend();
		else app.dialogs.say('This system cannot suspend the app. Space pauses a run.');
	});
	app.on('redraw', () => compositor.redraw());
	app.on('progress', () =>
		compositor.request(app.open?.screen.running.some(({pace}) => pace?.isFlatOut === false) ? 'lively' : 'ambient'),
	);
	terminal.on('resize', () => {
		app.emit('change');
		compositor.redraw();
	});
	let ticks = 0;
	setInterval(() => {
		const isDue =
			++ticks % Math.ceil((terminal.width * terminal.height) / CELLS_PER_TICK[app.open ? 'garden' : 'scoreboard']) ===
			0;
		if (isDue && app.gardens.some(({running}) => running.some(attempt => !attempt.isPaused))) app.emit('change');
	}, TICK_MS);

	let replayTimer: NodeJS.Timeout | undefined;
	const replay = (): void => {
		const screen = app.open?.screen;
		clearTimeout(replayTimer);
		if (!screen?.rewind.isReplaying) return;
		if (screen.rewind.advance()) {
			screen.send({type: 'resume'});
			app.emit('change');
		}

		compositor.request('lively');
		replayTimer = setTimeout(replay, REPLAY_MS);
	};

	app.begin();
	const ink = render(
		<AppContext value={{app, terminal, compositor}}>
			<Root />
		</AppContext>,
		inkOptions(compositor.inkStream),
	);
	ink.waitUntilExit().catch(onCrash);
	terminal.listen(input => {
		if (controls.handle(input)) app.emit('change');
		app.open?.entry.bounding.throttle();
		compositor.request('eager');
		replay();
	});
}
