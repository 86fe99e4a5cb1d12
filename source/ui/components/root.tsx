import {Box, Text} from 'ink';
import {type ReactElement, useCallback, useRef, useSyncExternalStore} from 'react';
import type {App} from '../app.js';
import {GardenPage} from '../pages/garden/layout.js';
import {ScoreboardPage} from '../pages/scoreboard/layout.js';
import {shown} from '../text.js';
import {useAppParts} from './context.js';
import {Footer, footerHeight, messageLines} from './footer.js';
import {Help} from './help.js';
import {LogView} from './log-view.js';

const SMALLEST = {width: 60, height: 16};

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
	const {overlay, open} = app;
	if (overlay?.kind === 'help') return <Help width={width} height={height} />;
	if (overlay && open?.attempt)
		return <LogView attempt={open.attempt} overlay={overlay} width={width} height={height} />;
	return open ? (
		<GardenPage open={open} width={width} height={height} />
	) : (
		<ScoreboardPage width={width} height={height} />
	);
}
