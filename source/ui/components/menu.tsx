import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {gapText, grouped, leafCount} from '../../garden/words.js';
import type {Entrant} from '../../run/catalog.js';
import {Attempt} from '../state/attempt.js';
import type {GardenEntry} from '../state/garden-entry.js';
import {clipped, duration, fitted, widthOf, windowOf} from '../text.js';
import {useAppParts} from './context.js';
import {RULES} from './help.js';
import {Panel} from './panel.js';
import {Toned} from './toned.js';

const LONGEST_NAME = 16;
const ROOM_FOR_RULES = 6;

/** The lines that the menu would like: the strategies, then the runs under their heading, in a frame. */
export function menuHeight(strategies: number, {attempts}: GardenEntry): number {
	return strategies + (attempts.length > 0 ? attempts.length + 1 : 0) + 2;
}

/** The strategies, and this garden's runs so far. */
export function Menu({entry, width, height}: {entry: GardenEntry; width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme, menuItems} = app;
	const {symbols} = theme;
	const {best, bound, garden} = entry;
	const nameWidth = Math.min(LONGEST_NAME, Math.max(...menuItems.map(item => widthOf(item.name)))) + 1;
	const rest = width - 7 - nameWidth;
	const columns = (seed: string, leaves: string, points: string, time: string): string =>
		seed.padStart(5) + leaves.padStart(11) + points.padStart(7) + time.padStart(8);

	const describeEntrant = (entrant: Entrant): ReactElement => {
		const refusal = entrant.refuse?.(garden);
		return (
			<Text dimColor={Boolean(refusal)}>
				{clipped(refusal ? `This garden is ${refusal}` : entrant.description, rest, theme)}
			</Text>
		);
	};

	const describeAttempt = (attempt: Attempt): ReactElement => {
		const {recipe, leaves, status, fault} = attempt;
		const text = columns(
			String(recipe?.seed ?? 'file'),
			fault ? 'invalid' : grouped(leaves),
			attempt.score.toFixed(2),
			recipe ? duration(status.seconds) : '',
		);
		return (
			<Text>
				{clipped(text, rest, theme)}
				{attempt === best && text.length + 7 <= rest && <Toned tone="done">{` ${symbols.best} best`}</Toned>}
			</Text>
		);
	};

	const lines = menuItems.map((item, index) => {
		const isChosen = index === app.cursors.menu;
		const isAttempt = item instanceof Attempt;
		return (
			<Text key={String(index)}>
				<Toned
					tone={isChosen ? 'accent' : undefined}
					bold={isChosen}
					dimColor={!isAttempt && Boolean(item.refuse?.(garden))}
				>
					{isChosen ? symbols.pointer : ' '} {fitted(item.name, nameWidth, theme, isAttempt ? 'end' : 'start')}{' '}
				</Toned>
				{isAttempt ? describeAttempt(item) : describeEntrant(item)}
			</Text>
		);
	});
	const firstRun = app.options.catalog.length;
	if (entry.attempts.length > 0) {
		const heading = `  ${'Runs'.padEnd(nameWidth)} ${columns('seed', 'leaves', 'score', 'time')}`;
		lines.splice(
			firstRun,
			0,
			<Text key="heading" dimColor>
				{clipped(heading, width - 4, theme)}
			</Text>,
		);
	}

	const goal = [
		`k ${grouped(garden.k)}`,
		best && leafCount(best.leaves),
		bound !== undefined && gapText(best?.leaves ?? 0, bound),
	];
	return (
		<Panel title={['Strategies', ...goal.filter(Boolean)].join(` ${symbols.dot} `)} width={width} height={height}>
			{windowOf(lines, app.cursors.menu + Number(app.cursors.menu >= firstRun), height - 2)}
			{height - lines.length >= ROOM_FOR_RULES && (
				<Box marginTop={1}>
					<Text dimColor>{RULES}</Text>
				</Box>
			)}
		</Panel>
	);
}
