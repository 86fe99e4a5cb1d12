import {grouped} from '../../../basics/words.js';
import {contains} from '../../../garden/garden.js';
import {lenses} from '../../../lenses/lenses.js';
import type {App} from '../../app.js';
import {Overlay} from '../../dialogs/overlay.js';
import {type Binding, DIRECTIONS, JUMPS} from '../../keys/binding.js';
import type {Viewport} from '../../viewport/viewport.js';
import type {AnyGardenPage} from '../page.js';
import {whyNoTreeError} from './keys.js';

const ALL_IN_VIEW = 'The whole garden is in view. Press + to zoom in.';
const NO_MAZE = 'There is no maze on screen yet.';

const whyNoScroll = ({view}: AnyGardenPage): string | false => view.viewport.camera.showsAll && ALL_IN_VIEW;

export function scroll(viewport: Viewport, across: number, down: number): void {
	const {height, rows} = viewport.camera.zoom;
	const lines = Math.max(2, Math.round(height / rows));
	viewport.pan(2 * lines * across, lines * down);
}

function goToWorst(page: AnyGardenPage, {dialogs}: App): void {
	const {view} = page;
	const place = view.goToWorst();
	const isMeasured = view.viewport.analysis.lossProgress(view.viewport.scenes[view.pane]) === 1;
	if (!place) {
		dialogs.say(isMeasured ? 'No place loses enough to show.' : 'The losses are still being measured.');
		return;
	}

	const {area, loss, rank} = place;
	if (page.kind === 'edit') page.select(area);
	const span = (first: number, count: number): string => `${grouped(first + 1)}-${grouped(first + count)}`;
	const where = `rows ${span(area.row, area.rows)}, columns ${span(area.column, area.columns)}`;
	const title = `Worst place ${rank}${isMeasured ? '' : ' so far'}`;
	dialogs.say(`${title}: up to ${loss.toFixed(1)} leaves lost in ${where}`, 'accent');
}

/** Zooms, and keeps the editor's cursor in view if it was. */
function zoom(page: AnyGardenPage, levels: number): void {
	const {camera} = page.view.viewport;
	const cursor = page.kind === 'edit' && page.editor.cursor;
	const keepsCursor = cursor && contains(camera.visible, cursor.row, cursor.column);
	camera.zoomBy(levels);
	if (keepsCursor) camera.reveal(cursor);
}

export const scrollKeys: Binding<AnyGardenPage> = {
	keys: Object.keys(DIRECTIONS),
	label: symbols => symbols.arrows,
	help: 'Scroll; hjkl, wheel, drag',
	hint: ['scroll', 6],
	unless: whyNoScroll,
	isCamera: true,
	act: ({view}, _, key) => scroll(view.viewport, ...DIRECTIONS[key]),
};

export const viewKeys: Array<Binding<AnyGardenPage>> = [
	{
		keys: ['pageup', 'pagedown'],
		label: 'PgUp PgDn',
		help: 'Scroll by a screen',
		unless: whyNoScroll,
		isCamera: true,
		act: ({view: {viewport}}, _, key) => viewport.pan(0, (key === 'pageup' ? -1 : 1) * (viewport.camera.height - 1)),
	},
	{
		keys: ['home', 'end'],
		label: 'Home End',
		help: 'Top left, bottom right',
		unless: whyNoScroll,
		isCamera: true,
		act: ({view}, _, key) => view.viewport.pan(JUMPS[key], JUMPS[key]),
	},
	{
		keys: ['+', '=', '-', '_'],
		label: '+ -',
		help: 'Zoom in, zoom out',
		hint: ['zoom', 4],
		act: (page, _, key) => zoom(page, '+='.includes(key) ? 1 : -1),
	},
	{
		keys: ['z'],
		help: 'The whole garden, and back',
		hint: ({view}) => [view.viewport.camera.isWhole ? 'back' : 'whole', 1],
		unless: ({view}) => view.viewport.camera.isAlreadyFitted && ALL_IN_VIEW,
		act: ({view}) => view.viewport.camera.toggleWhole(),
	},
	{
		keys: ['v'],
		help: `Lens: ${lenses.map(lens => lens.name).join(', ')}`,
		hint: ['lens', 2],
		unless: ({view}) => !view.chosen && NO_MAZE,
		act({view: {viewport}}) {
			viewport.lens = lenses[(lenses.indexOf(viewport.lens) + 1) % lenses.length];
		},
	},
	{
		keys: ['w'],
		help: 'Go to the next worst place',
		hint: ['worst place', 0],
		unless: ({view: {chosen, viewport}}) =>
			chosen ? !viewport.lens.worstPlaces && 'Press v for the loss lens, which finds the worst places.' : NO_MAZE,
		act: goToWorst,
	},
	{
		keys: ['e'],
		help: 'Go to the fault',
		hint: ['fault', 2],
		unless: whyNoTreeError,
		act(page, {dialogs}) {
			if (page.view.chosen) dialogs.say(page.view.explain(page.view.chosen), 'bad');
			if (page.kind === 'edit') page.moveToTreeError();
		},
	},
	{
		keys: ['o'],
		help: "Read a program's stderr",
		hint: ['output', 1],
		unless: ({view: {chosen}}) =>
			!(chosen?.kind === 'run' && chosen.fullLog) && 'Nothing on screen has printed anything.',
		act({view: {chosen}}, app) {
			if (chosen?.kind === 'run') app.overlay = new Overlay(chosen);
		},
	},
];
