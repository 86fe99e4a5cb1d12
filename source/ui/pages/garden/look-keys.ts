import {grouped} from '../../../basics/words.js';
import {lenses} from '../../../lenses/lenses.js';
import {type Binding, DIRECTIONS, GARDEN_OR_EDITOR, JUMPS, type Target} from '../../keys/binding.js';
import type {Viewport} from '../../viewport/viewport.js';
import type {Attempt} from '../../work/run-work.js';

const hidesSome = ({viewport}: Target): boolean => !viewport.camera.showsAll;

export function scroll(viewport: Viewport, across: number, down: number): void {
	const lines = Math.max(2, viewport.camera.zoom.height);
	viewport.pan(2 * lines * across, lines * down);
}

function goToWorst({app, open, screen, viewport}: Target): void {
	const place = screen.goToWorst();
	const isMeasured = viewport.analysis.lossProgress(screen.scene) === 1;
	if (!place) {
		app.dialogs.say(isMeasured ? 'No place loses enough to show.' : 'The losses are still being measured.');
		return;
	}

	const {area, loss, rank} = place;
	open.editing?.select(area);
	const span = (first: number, count: number): string => `${grouped(first + 1)}-${grouped(first + count)}`;
	const where = `rows ${span(area.row, area.rows)}, columns ${span(area.column, area.columns)}`;
	app.dialogs.say(
		`Worst place ${rank}${isMeasured ? '' : ' so far'}: at most ${loss.toFixed(1)} leaves lost in ${where}`,
		'accent',
	);
}

export const lookKeys: Binding[] = [
	{
		keys: Object.keys(DIRECTIONS),
		label: symbols => symbols.arrows,
		help: 'Scroll; or hjkl, wheel, drag',
		hint: ['scroll', 6],
		screens: ['watch'],
		when: hidesSome,
		isCamera: true,
		act: ({viewport}, key) => scroll(viewport, ...DIRECTIONS[key]),
	},
	{
		keys: ['left', 'right', 'h', 'l'],
		label: 'h l',
		help: 'Scroll; or wheel, drag',
		screens: ['menu'],
		when: hidesSome,
		isCamera: true,
		act: ({viewport}, key) => scroll(viewport, ...DIRECTIONS[key]),
	},
	{
		keys: ['pageup', 'pagedown'],
		label: 'PgUp PgDn',
		help: 'Scroll by a screen',
		screens: GARDEN_OR_EDITOR,
		when: hidesSome,
		isCamera: true,
		act: ({viewport}, key) => viewport.pan(0, (key === 'pageup' ? -1 : 1) * (viewport.camera.height - 1)),
	},
	{
		keys: ['home', 'end'],
		label: 'Home End',
		help: 'Top left, bottom right',
		screens: GARDEN_OR_EDITOR,
		when: hidesSome,
		isCamera: true,
		act: ({viewport}, key) => viewport.pan(JUMPS[key], JUMPS[key]),
	},
	{
		keys: ['+', '=', '-', '_'],
		label: '+ -',
		help: 'Zoom in, zoom out',
		hint: ['zoom', 4],
		screens: GARDEN_OR_EDITOR,
		act: ({viewport}, key) => viewport.camera.zoomBy('+='.includes(key) ? 1 : -1),
	},
	{
		keys: ['z'],
		label: 'z',
		help: 'The whole garden, and back',
		hint: [({viewport}) => (viewport.camera.isWhole ? 'back' : 'whole'), 1],
		screens: GARDEN_OR_EDITOR,
		when: ({viewport: {camera}}) => !camera.isHomeWhole,
		act: ({viewport}) => viewport.camera.toggleWhole(),
	},
	{
		keys: ['v'],
		label: 'v',
		help: `Lens: ${lenses.map(lens => lens.name).join(', ')}`,
		hint: ['lens', 2],
		screens: GARDEN_OR_EDITOR,
		when: ({screen}) => screen.shown.length > 0,
		act({viewport}) {
			viewport.lens = lenses[(lenses.indexOf(viewport.lens) + 1) % lenses.length];
		},
	},
	{
		keys: ['w'],
		label: 'w',
		help: 'Go to the next worst place',
		hint: ['worst place', 0],
		screens: GARDEN_OR_EDITOR,
		when: ({screen, viewport}) => viewport.lens.needs === 'losses' && screen.shown.length > 0,
		act: goToWorst,
	},
	{
		keys: ['f'],
		label: 'f',
		help: 'Follow the work, or not',
		hint: ['follow', 5],
		screens: ['watch'],
		when: target =>
			(target.screen.running.length > 0 || target.screen.rewind.moment !== undefined) &&
			(hidesSome(target) || target.viewport.camera.isOverview),
		act: ({viewport}) => viewport.toggleFollowing(),
	},
	{
		keys: ['e'],
		label: 'e',
		help: 'Go to the fault',
		hint: ['fault', 2],
		screens: ['watch', 'edit'],
		when: ({attempt}) => attempt?.fault !== undefined,
		act: ({open, attempt}) => open.tellFault(attempt as Attempt),
	},
	{
		keys: ['o'],
		label: 'o',
		help: "Read a program's stderr",
		hint: ['output', 1],
		screens: GARDEN_OR_EDITOR,
		when: ({attempt}) => Boolean(attempt?.log),
		act: ({app}) => app.cover('log'),
	},
];
