import {render} from 'ink';
import {AppContext} from './components/context.js';
import {Root} from './components/root.js';
import {Controls} from './controls.js';
import type {App} from './state/app.js';
import {Compositor} from './terminal/compositor.js';
import {inkOptions} from './terminal/frame-sink.js';
import type {Terminal} from './terminal/terminal.js';

/** While a run is going, the panels are rendered at every tick or, since a render costs by the cell, at every few. */
const TICK_MS = 150;
const CELLS_PER_TICK = 4000;
/** The figures move fast at the start of a run, and get every tick. */
const LIVELY_SECONDS = 2;

/** Puts the app on the terminal's screen, and gives it the terminal's input. */
export function mount(app: App, terminal: Terminal, onCrash: (error: unknown) => void): void {
	const compositor = new Compositor(terminal);
	const controls = new Controls(app);
	app.on('suspend', () => void terminal.suspend());
	app.on('redraw', () => compositor.redraw());
	app.on('progress', () => compositor.request(app.attempt?.pace?.isFlatOut === false ? 'lively' : 'ambient'));
	terminal.on('resize', () => {
		app.emit('change');
		compositor.redraw();
	});
	let ticks = 0;
	setInterval(() => {
		const isDue = ++ticks % Math.ceil((terminal.width * terminal.height) / CELLS_PER_TICK) === 0;
		const working = app.gardens.flatMap(({running}) => (running && !running.isPaused ? [running] : []));
		if (working.some(({status}) => isDue || status.seconds < LIVELY_SECONDS)) app.emit('change');
	}, TICK_MS);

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
	});
}
