import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {Size} from '../../../basics/geometry.js';
import {counted, grouped} from '../../../basics/words.js';
import type {Garden} from '../../../garden/garden.js';
import {useAppParts} from '../../components/context.js';
import {BoundFigure} from '../../components/figure.js';
import {RULES} from '../../components/help.js';
import {Panel} from '../../components/panel.js';
import {Toned} from '../../components/toned.js';
import {type Candidate, scoreOf} from '../../model/candidate.js';
import {duration, fitted, leavesText, visibleSlice, widthOf, wordWrapped} from '../../text.js';
import {isCandidate, type MenuItem, type MenuPage} from './page.js';

const DESCRIPTION_LINES = 3;

/** The menu's preferred height: the list, a gap, the description, the bound and the border. */
export function menuHeight({items, view}: MenuPage): number {
	return items.length + Math.sign(view.openGarden.candidates.length) + 1 + DESCRIPTION_LINES + 1 + 2;
}

/** A candidate's origin: one word for the list, and a phrase for the description. */
function originOf(candidate: Candidate): [string, string] {
	if (candidate.kind === 'edited') return ['-', 'Edited by hand'];
	if (candidate.kind === 'file') return candidate.isInFile ? ['file', 'From a file'] : ['was', 'No longer in its file'];
	const {seed} = candidate.version;
	const {steps, seconds} = candidate.status;
	return [String(seed), `Seed ${seed}, ${counted(steps, 'step')} in ${duration(seconds)}`];
}

function descriptionOf(item: MenuItem, garden: Garden): string {
	if (isCandidate(item)) return `${originOf(item)[1]}. Score ${scoreOf(item, garden.k).toFixed(2)}`;
	const refusal = item.refuse?.(garden);
	return refusal ? `This garden is ${refusal}` : item.description;
}

export function MenuPanel({page, width, height}: Size & {page: MenuPage}): ReactElement {
	const {theme} = useAppParts().app;
	const {symbols} = theme;
	const {items, cursor, marked, view} = page;
	const {openGarden} = view;
	const {best, garden} = openGarden;
	const inner = width - 4;
	const lines = items.map((item, index) => {
		const isChosen = index === cursor;
		const figures = isCandidate(item) ? `${originOf(item)[0].padStart(5)} ${leavesText(item).padStart(7)}` : '';
		const mark = marked.includes(item) ? ` [${marked.indexOf(item) + 1}]` : ` ${item === best ? symbols.best : ' '}`;
		const nameWidth = Math.max(2, inner - 2 - figures.length - widthOf(mark));
		const isRefused = !isCandidate(item) && Boolean(item.refuse?.(garden));
		return (
			<Text key={String(index)}>
				<Toned tone={isChosen ? 'accent' : undefined} bold={isChosen} dimColor={isRefused}>
					{isChosen ? symbols.pointer : ' '} {fitted(item.name, nameWidth, theme, isCandidate(item) ? 'end' : 'start')}
				</Toned>
				{figures}
				<Toned tone={marked.includes(item) ? 'accent' : 'done'}>{mark}</Toned>
			</Text>
		);
	});
	const firstRun = page.catalog.length;
	const heading = (
		<Text key="heading" dimColor>
			{`  Runs${'seed  leaves'.padStart(inner - 8)}`}
		</Text>
	);
	if (openGarden.candidates.length > 0) lines.splice(firstRun, 0, heading);

	const room = Math.min(lines.length, height - 3 - DESCRIPTION_LINES);
	const rules = wordWrapped(RULES, inner, 8, theme);
	const spare = height - 3 - DESCRIPTION_LINES - room;
	const {moment} = view.rewind;
	const title = moment
		? `Go on from step ${grouped(moment.frame.step)}`
		: `Strategies ${symbols.dot} k ${grouped(garden.k)}`;
	const {shown, first} = visibleSlice(lines, cursor + Number(cursor >= firstRun), room);
	return (
		<Panel title={title} width={width} height={height} list={{top: 1, first, count: room, total: lines.length}}>
			{shown}
			<Box marginTop={Math.sign(spare)} flexGrow={1}>
				<Text>{wordWrapped(descriptionOf(page.item, garden), inner, DESCRIPTION_LINES, theme).join('\n')}</Text>
			</Box>
			{spare > rules.length + 1 && (
				<Box marginBottom={1}>
					<Text dimColor>{rules.join('\n')}</Text>
				</Box>
			)}
			<BoundFigure openGarden={openGarden} leaves={() => openGarden.best?.leaves ?? 0} />
		</Panel>
	);
}
