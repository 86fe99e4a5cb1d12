import {Box, Text} from 'ink';
import {type ReactElement, useCallback, useRef, useSyncExternalStore} from 'react';
import type {App} from '../state/app.js';
import {shown} from '../text.js';
import {useAppParts} from './context.js';
import {Footer, footerHeight, messageLines} from './footer.js';
import {GardenView} from './garden-view.js';
import {Help} from './help.js';
import {LogView} from './log-view.js';
import {Menu, menuHeight} from './menu.js';
import {RunPanel} from './run-panel.js';
import {Scoreboard} from './scoreboard.js';

const SMALLEST = {width: 60, height: 16};
/** From this width on, the menu stands beside the garden and the side panel is wider. */
const WIDE = 140;
const MENU_WIDTH = 72;
const SHORTEST_GARDEN = 7;

type Size = {width: number; height: number};

/** Renders again whenever the app says that it has changed. */
function useChanges(app: App): void {
	const version = useRef(0);
	const subscribe = useCallback(
		(notify: () => void) => {
			const listener = (): void => {
				version.current++;
				notify();
			};

			app.on('change', listener);
			return () => void app.off('change', listener);
		},
		[app],
	);
	useSyncExternalStore(subscribe, () => version.current);
}

export function Root(): ReactElement {
	const {app, terminal} = useAppParts();
	useChanges(app);
	const {width, height} = terminal;
	if (width < SMALLEST.width || height < SMALLEST.height) {
		return (
			<Box width={width} height={height} flexDirection="column" alignItems="center" justifyContent="center">
				<Text bold>Window too small</Text>
				<Text>{`${width}x${height}; needs ${SMALLEST.width}x${SMALLEST.height}`}</Text>
				{app.dialogs.prompt?.type === 'question' && <Text>{shown(app.dialogs.prompt.text, app.theme)} (y/n)</Text>}
			</Box>
		);
	}

	const lines = messageLines(app, width);
	return (
		<Box width={width} height={height} flexDirection="column">
			<Body width={width} height={height - footerHeight(app, lines)} />
			<Footer lines={lines} width={width} />
		</Box>
	);
}

function Body({width, height}: Size): ReactElement {
	const {app} = useAppParts();
	const {overlay, attempt} = app;
	if (overlay?.kind === 'help') return <Help width={width} height={height} />;
	if (overlay && attempt) return <LogView attempt={attempt} overlay={overlay} width={width} height={height} />;
	if (!app.open) return <Scoreboard width={width} height={height} />;
	const {entry, viewport} = app.open;
	if (app.screen === 'watch' && entry.shown) {
		const side = width >= WIDE ? 42 : 32;
		return (
			<Box height={height}>
				<GardenView entry={entry} viewport={viewport} width={width - side} />
				<RunPanel entry={entry} attempt={entry.shown} viewport={viewport} width={side} height={height - 1} />
			</Box>
		);
	}

	const wanted = menuHeight(app.options.catalog.length, entry);
	const isWide = width >= WIDE;
	return (
		<Box height={height} flexDirection={isWide ? 'row' : 'column'}>
			<GardenView entry={entry} viewport={viewport} width={isWide ? width - MENU_WIDTH : width} />
			<Menu
				entry={entry}
				width={isWide ? MENU_WIDTH : width}
				height={isWide ? height - 1 : Math.min(wanted, height - SHORTEST_GARDEN)}
			/>
		</Box>
	);
}
