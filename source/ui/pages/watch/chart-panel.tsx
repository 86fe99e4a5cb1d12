import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {Canvas} from '../../components/canvas.js';
import {useAppParts} from '../../components/context.js';
import {Panel} from '../../components/panel.js';
import {stateOf} from '../../components/state-line.js';
import {validLeavesOf} from '../../model/candidate.js';
import {LeafCountHistory} from '../../model/history.js';
import type {GardenView} from '../garden/view.js';
import {type Chart, paintChart, plotWidthOf} from './paint-chart.js';

/** A chart of the shown runs' leaves over time. A click or a drag on it rewinds to that moment. */
export function ChartPanel({view, width, height}: Size & {view: GardenView}): ReactElement {
	const {theme} = useAppParts().app;
	const {openGarden, shown, rewind} = view;
	const chart = (): Chart => ({
		histories: shown.map(candidate =>
			candidate.kind === 'run' ? candidate.history : new LeafCountHistory(Math.max(0, validLeavesOf(candidate))),
		),
		k: openGarden.garden.k,
		bound: openGarden.bound?.leaves,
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
