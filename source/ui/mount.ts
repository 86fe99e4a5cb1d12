import {render} from 'ink';
import {createElement, type ReactElement} from 'react';
import {pauseAfter} from '../basics/throttle.js';
import {system} from '../system/system.js';
import type {App} from './app.js';
import {AppContext} from './components/context.js';
import {arrange, Root} from './components/root.js';
import {ImageLayer} from './graphics/image-layer.js';
import {InputRouter} from './keys/input-router.js';
import {Compositor} from './terminal/compositor.js';
import {inkOptions} from './terminal/frame-sink.js';
import type {Terminal} from './terminal/terminal.js';

/**
 * The interval of the timer that re-renders while solvers run, for the scoreboard's figures and the hint bar. A render
 * costs more on a larger screen, so there is only one in every `screen cells / CELLS_PER_TICK` ticks.
 */
const TICK_MS = 150;
const CELLS_PER_TICK = {scoreboard: 4000, garden: 600};
const POLLING = {duty: 1 / 11, shortestMs: 200, longestMs: 450};

/** Renders the app on the terminal, and starts its input and timers. Returns a function that unmounts it. */
export function mount(app: App, terminal: Terminal, onCrash: (error: unknown) => void): () => void {
	const imageLayer = new ImageLayer(app.graphicsMode, () => app.onSlowPictures());
	const compositor = new Compositor(terminal, imageLayer, () => app.advance());
	compositor.faint = app.theme.faint;
	const parts = {app, terminal, compositor};
	const tree = (): ReactElement => createElement(AppContext, {value: parts}, createElement(Root));
	let isRenderDue = false;
	app.begin();
	arrange(app, terminal);
	app.on('change', () => {
		arrange(app, terminal);
		app.updateBounds();
		// Changes that come together share a render.
		if (!isRenderDue) queueMicrotask(rerender);
		isRenderDue = true;
	});
	const rerender = (): void => {
		isRenderDue = false;
		if (app.listenerCount('change') > 0) ink.rerender(tree());
	};

	app.on('suspend', () => {
		if (system.hasJobControl) void terminal.suspend();
		else app.dialogs.say('This system cannot suspend the app. Space pauses a run.');
	});
	// A resize event probes the terminal again and redraws everything.
	app.on('redraw', () => terminal.emit('resize'));
	app.on('progress', () =>
		compositor.request(app.page.view?.running.some(run => !run.pace.isFlatOut) ? 'normal' : 'low'),
	);
	terminal.on('resize', () => {
		app.emit('change');
		compositor.redraw();
	});

	let ticks = 0;
	const ticker = setInterval(() => {
		const cells = CELLS_PER_TICK[app.page.kind === 'scoreboard' ? 'scoreboard' : 'garden'];
		const isDue = ++ticks % Math.ceil((terminal.width * terminal.height) / cells) === 0;
		if (isDue && [...app.launcher.running].some(run => !run.isPaused)) app.emit('change');
		else app.updateBounds();
	}, TICK_MS);
	const poll = async (): Promise<void> => {
		const start = performance.now();
		await app.poll();
		if (!app.dialogs.isClosed) pollTimer = setTimeout(poll, pauseAfter(performance.now() - start, POLLING));
	};

	let pollTimer = setTimeout(poll, POLLING.shortestMs);
	const ink = render(tree(), inkOptions(compositor.inkStream));
	ink.waitUntilExit().catch(onCrash);
	const inputRouter = new InputRouter(app, (x, y) => compositor.pointerAt(x, y));
	terminal.listen(input => {
		inputRouter.receive(input);
		compositor.request('high');
	});
	return () => {
		clearInterval(ticker);
		clearTimeout(pollTimer);
		app.removeAllListeners('change');
		compositor.close();
		ink.unmount();
	};
}
