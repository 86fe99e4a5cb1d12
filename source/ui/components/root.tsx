import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../basics/geometry.js';
import type {App} from '../app.js';
import {fitGarden, GardenLayout} from '../pages/garden/layout.js';
import {fitScoreboard, ScoreboardLayout} from '../pages/scoreboard/layout.js';
import {safeText} from '../text.js';
import {useAppParts} from './context.js';
import {Footer, footerHeight} from './footer.js';
import {Help, lastHelpLine} from './help.js';
import {LogView, lastLogLine} from './log-view.js';

const SMALLEST = {width: 60, height: 12};

const isTooSmall = ({width, height}: Size): boolean => width < SMALLEST.width || height < SMALLEST.height;

function bodyOf(app: App, {width, height}: Size): Size {
	return {width, height: height - footerHeight(app, width)};
}

/** Sizes the cameras or the overlay. Call it before each render, since components must not change state. */
export function arrange(app: App, window: Size): void {
	const {page, overlay} = app;
	if (isTooSmall(window)) return;
	const body = bodyOf(app, window);
	if (overlay)
		overlay.maxOffset =
			overlay.content === 'help' ? lastHelpLine(app, body) : lastLogLine(overlay.content, body, app.theme);
	else if (page.kind === 'scoreboard') fitScoreboard(page, app, body);
	else fitGarden(page, body, app.graphicsMode.character);
}

export function Root(): ReactElement {
	const {app, terminal} = useAppParts();
	const {width, height} = terminal;
	const {prompt} = app.dialogs;
	if (isTooSmall(terminal)) {
		return (
			<Box width={width} height={height} flexDirection="column" alignItems="center" justifyContent="center">
				<Text bold>Window too small</Text>
				<Text>{`${width}x${height}; needs ${SMALLEST.width}x${SMALLEST.height}`}</Text>
				{prompt && (
					<Text>{safeText(`${prompt.text} ${prompt.kind === 'path' ? prompt.line.text : '(y/n)'}`, app.theme)}</Text>
				)}
			</Box>
		);
	}

	return (
		<Box width={width} height={height} flexDirection="column">
			<Body {...bodyOf(app, terminal)} />
			<Footer width={width} />
		</Box>
	);
}

function Body(size: Size): ReactElement {
	const {overlay, page} = useAppParts().app;
	if (overlay?.content === 'help') return <Help first={overlay.first} {...size} />;
	if (overlay) return <LogView run={overlay.content} first={overlay.first} {...size} />;
	return page.kind === 'scoreboard' ? (
		<ScoreboardLayout page={page} {...size} />
	) : (
		<GardenLayout page={page} {...size} />
	);
}
