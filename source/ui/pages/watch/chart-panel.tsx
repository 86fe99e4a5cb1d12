import type {ReactElement} from 'react';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {Panel} from '../../components/panel.js';
import {stateOf} from '../../components/state-line.js';
import type {GardenScreen} from '../garden/view.js';
import {type Chart, paintChart, plotWidthOf} from './paint-chart.js';

/** The leaves of the runs on screen over time. A click or a drag on it goes to that moment. */
export function ChartPanel({
	screen,
	width,
	height,
}: {
	screen: GardenScreen;
	width: number;
	height: number;
}): ReactElement {
	const {theme} = useAppParts().app;
	const {entry, shown, rewind} = screen;
	const chart = (): Chart => ({
		histories: shown.map(attempt => attempt.history),
		k: entry.garden.k,
		bound: entry.bound,
		tone: stateOf(shown[0], theme).tone,
		moment: rewind.moment?.frame.seconds,
	});
	return (
		<Panel title="Leaves over time" width={width} height={height}>
			<Canvas
				flexGrow={1}
				paint={surface => paintChart(surface, chart(), theme)}
				point={({x}) => rewind.seek(x / (plotWidthOf(chart(), width - 4) - 1))}
			/>
		</Panel>
	);
}
