import {type Binding, DIRECTIONS, FAR, GARDEN, JUMPS, type Target} from '../../keys/binding.js';
import type {Attempt} from '../../work/run-work.js';

const isRunning = ({screen}: Target): boolean => screen.running.length > 0;
const isPaused = ({screen}: Target): boolean => screen.running.some(attempt => attempt.isPaused);
const isRewound = ({screen}: Target): boolean => screen.rewind.moment !== undefined;
const canRewind = ({screen}: Target): boolean => screen.rewind.isPossible;
const PACE_KEYS = ['[', ']', '<', '>'];
const signOf = (key: string): -1 | 1 => ('[<{'.includes(key) ? -1 : 1);

function enterHint({app, open, attempt}: Target): string {
	if (app.screen === 'scoreboard') return 'open';
	return open.marked.length > 0 ? 'race' : attempt ? 'view' : 'start';
}

export const chooseKeys: Binding[] = [
	{
		keys: ['up', 'down', 'k', 'j'],
		label: symbols => symbols.upDown,
		help: 'Move in the list; also j, k',
		hint: ['choose', 1],
		screens: ['scoreboard', 'menu'],
		act: ({app}, key) => app.moveCursor(DIRECTIONS[key][1]),
	},
	{
		keys: Object.keys(JUMPS),
		label: 'PgUp PgDn',
		help: 'Jump in the scoreboard',
		screens: ['scoreboard'],
		act: ({app}, key) => app.moveCursor(JUMPS[key]),
	},
	{
		keys: ['enter'],
		label: 'Enter',
		help: 'Start, view or open',
		hint: [enterHint, 0],
		screens: ['scoreboard', 'menu'],
		act: ({app}) => app.choose(),
	},
	{
		keys: ['space'],
		label: 'Space',
		help: 'Mark two to four for a race',
		hint: ['mark to race', 2],
		screens: ['menu'],
		act: ({open}) => open.toggleMark(),
	},
	{
		keys: ['tab'],
		label: 'Tab',
		help: 'Choose the next maze',
		hint: ['next', 4],
		screens: ['watch'],
		when: ({screen}) => screen.shown.length > 1,
		act({screen}) {
			screen.pane = (screen.pane + 1) % screen.shown.length;
		},
	},
];

export const rewindKeys: Binding[] = [
	{
		keys: ['space'],
		label: 'Space',
		help: 'Play from here, or hold',
		hint: [({screen}) => (screen.rewind.isReplaying ? 'hold' : 'play'), 0],
		screens: ['watch'],
		when: isRewound,
		act: ({screen}) => screen.rewind.toggleReplay(),
	},
	{
		keys: [','],
		label: ',',
		help: 'Step back',
		hint: ['back', 3],
		screens: ['watch'],
		when: canRewind,
		act: ({screen, attempt}) => screen.rewind.step(attempt as Attempt, -1),
	},
	{
		keys: ['.', 'n'],
		label: '.',
		help: 'Step forward',
		hint: ['forward', 2],
		screens: ['watch'],
		when: isRewound,
		act: ({screen, attempt}) => screen.rewind.step(attempt as Attempt, 1),
	},
	{
		keys: ['{', '}'],
		label: '{ }',
		help: 'Scrub; or drag on the chart',
		hint: ['scrub', 5],
		screens: ['watch'],
		when: canRewind,
		act: ({screen}, key) => screen.rewind.scrub(signOf(key)),
	},
	{
		keys: ['R'],
		label: 'R',
		help: 'Replay from the start',
		hint: ['replay', 4],
		screens: ['watch'],
		when: canRewind,
		act({screen: {rewind}}) {
			rewind.seek(0);
			rewind.toggleReplay();
		},
	},
	{
		keys: PACE_KEYS,
		label: '[ ]',
		help: 'Play slower, faster',
		hint: ['speed', 2],
		screens: ['watch'],
		when: ({screen}) => screen.rewind.isReplaying,
		act: ({screen}, key) => screen.rewind.shiftSpeed(signOf(key)),
	},
	{
		keys: ['escape'],
		label: 'Esc',
		help: 'Leave the moment',
		hint: ['start afresh', 1],
		screens: ['menu'],
		when: isRewound,
		act: ({screen}) => screen.rewind.seek(1),
	},
];

export const runKeys: Binding[] = [
	{
		keys: ['a'],
		label: 'a',
		help: 'Solve all, then improve',
		hint: ['solve all', 0],
		screens: ['scoreboard'],
		act: ({app}) => app.contest.solveAll(),
	},
	{
		keys: ['space'],
		label: 'Space',
		help: 'Pause or resume',
		hint: [target => (isPaused(target) ? 'resume' : 'pause'), 0],
		screens: ['watch'],
		when: isRunning,
		act: target => target.screen.send({type: isPaused(target) ? 'resume' : 'pause'}),
	},
	{
		keys: ['.', 'n'],
		label: '.',
		help: 'Take a single step',
		hint: ['step', 4],
		screens: ['watch'],
		when: isRunning,
		act: ({screen}) => screen.send({type: 'step'}),
	},
	{
		keys: PACE_KEYS,
		label: '[ ]',
		help: 'Slower, faster',
		hint: ['pace', 2],
		screens: ['watch'],
		when: target => isRunning(target) && !isRewound(target),
		act: ({screen}, key) => screen.shiftPace(signOf(key)),
	},
	{
		keys: ['0'],
		label: '0',
		help: 'Flat out',
		hint: ['flat out', 3],
		screens: ['watch'],
		when: isRunning,
		act: ({screen}) => screen.shiftPace(FAR),
	},
	{
		keys: ['x'],
		label: 'x',
		help: 'Stop',
		hint: ['stop', 5],
		screens: ['scoreboard', 'watch'],
		when: target => (target.app.open ? isRunning(target) : target.app.contest.isBusy),
		act: ({app}) => (app.open ? app.open.entry.stop() : app.contest.stopAll()),
	},
	{
		keys: ['i'],
		label: 'i',
		help: 'Improve a maze with strips',
		hint: ['improve', 3],
		screens: GARDEN,
		when: ({open}) => open.entry.best !== undefined,
		act: ({open}) => open.improve(),
	},
	{
		keys: ['r'],
		label: 'r',
		help: 'Rerun with a new seed',
		hint: ['new seed', 4],
		screens: GARDEN,
		when: ({attempt}) => attempt === undefined || attempt.recipe !== undefined,
		act: ({open}) => open.rerun(),
	},
];
