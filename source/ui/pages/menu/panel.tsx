import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import {counted, grouped} from '../../../basics/words.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure} from '../../components/figure.js';
import {RULES} from '../../components/help.js';
import {Panel} from '../../components/panel.js';
import {Toned} from '../../components/toned.js';
import {duration, fitted, widthOf, windowOf, wordWrapped} from '../../text.js';
import {Attempt} from '../../work/run-work.js';
import type {MenuItem, OpenGarden} from './page.js';

/** The lines under the list that tell of the chosen item. */
const ABOUT_LINES = 3;

/** The lines that the menu would like: the list, a gap, what it says of the chosen line, the bound and the frame. */
export function menuHeight({items, entry}: OpenGarden): number {
	return items.length + Math.sign(entry.attempts.length) + 1 + ABOUT_LINES + 1 + 2;
}

function about(item: MenuItem, {entry}: OpenGarden): string {
	if (item instanceof Attempt) {
		const origin = item.recipe
			? `Seed ${item.recipe.seed}, ${counted(item.status.steps, 'step')} in ${duration(item.status.seconds)}`
			: item.editor
				? 'Edited by hand'
				: 'From a file';
		return `${origin}. Score ${item.score.toFixed(2)}`;
	}

	const refusal = item.refuse?.(entry.garden);
	return refusal ? `This garden is ${refusal}` : item.description;
}

/** The strategies, and this garden's runs so far. */
export function Menu({open, width, height}: {open: OpenGarden; width: number; height: number}): ReactElement {
	const {app} = useAppParts();
	const {theme} = app;
	const {symbols} = theme;
	const {items, entry, cursor, marked, screen} = open;
	const inner = width - 4;
	const lines = items.map((item, index) => {
		const isAttempt = item instanceof Attempt;
		const isChosen = index === cursor;
		const seed = isAttempt ? String(item.recipe?.seed ?? (item.editor ? '-' : 'file')).padStart(5) : '';
		const figures = isAttempt ? `${seed} ${(item.fault ? 'invalid' : grouped(item.leaves)).padStart(7)}` : '';
		const mark = marked.includes(item)
			? ` [${marked.indexOf(item) + 1}]`
			: item === entry.best
				? ` ${symbols.best}`
				: '  ';
		return (
			<Text key={String(index)}>
				<Toned
					tone={isChosen ? 'accent' : undefined}
					bold={isChosen}
					dimColor={!isAttempt && Boolean(item.refuse?.(entry.garden))}
				>
					{isChosen ? symbols.pointer : ' '}{' '}
					{fitted(
						item.name,
						Math.max(2, inner - 2 - figures.length - widthOf(mark)),
						theme,
						isAttempt ? 'end' : 'start',
					)}
				</Toned>
				{figures}
				<Toned tone={marked.includes(item) ? 'accent' : 'done'}>{mark}</Toned>
			</Text>
		);
	});
	const firstRun = app.options.catalog.length;
	const heading = (
		<Text key="heading" dimColor>
			{`  Runs${'seed  leaves'.padStart(inner - 8)}`}
		</Text>
	);
	if (entry.attempts.length > 0) lines.splice(firstRun, 0, heading);

	const room = Math.min(lines.length, height - 3 - ABOUT_LINES);
	const rules = wordWrapped(RULES, inner, 8, theme);
	const spare = height - 3 - ABOUT_LINES - room;
	const {moment} = screen.rewind;
	const title = moment
		? `Go on from step ${grouped(moment.frame.step)}`
		: `Strategies ${symbols.dot} k ${grouped(entry.garden.k)}`;
	return (
		<Panel title={title} width={width} height={height}>
			{windowOf(lines, cursor + Number(cursor >= firstRun), room)}
			<Box marginTop={Math.sign(spare)} flexGrow={1}>
				<Text>{wordWrapped(about(items[cursor], open), inner, ABOUT_LINES, theme).join('\n')}</Text>
			</Box>
			{spare > rules.length + 1 && (
				<Box marginBottom={1}>
					<Text dimColor>{rules.join('\n')}</Text>
				</Box>
			)}
			<BoundFigure entry={entry} leaves={() => entry.bestLeaves} />
		</Panel>
	);
}
