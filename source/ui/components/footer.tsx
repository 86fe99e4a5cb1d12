import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {App} from '../app.js';
import type {LineEditor} from '../dialogs/line-editor.js';
import {activeBindings, labelOf, targetOf} from '../keys/keys.js';
import {clipped, shown, widthOf, wordWrapped} from '../text.js';
import {useAppParts} from './context.js';
import {Toned} from './toned.js';

const MOST_MESSAGE_LINES = 3;
const HINT_GROUPS = ['Choose', 'Run', 'Rewind', 'Edit', 'Look', 'Files', 'App'];

type Hint = {label: string; text: string; rank: number};

/** What the app says or asks, broken into lines. There is always one, so that a short message moves nothing. */
export function messageLines({dialogs: {prompt, message}, theme}: App, width: number): string[] {
	return wordWrapped(prompt?.text ?? message?.text ?? '', width - 2, MOST_MESSAGE_LINES, theme);
}

/** The lines that the footer takes. */
export function footerHeight({dialogs}: App, lines: string[]): number {
	return lines.length + (dialogs.prompt?.type === 'path' ? 2 : 1);
}

/** A line that is being typed, scrolled so that its cursor shows. */
function TypedLine({line, width}: {line: LineEditor; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const [under = '', ...rest] = line.after;
	const cursor = under === '' ? '_' : shown(under, theme);
	const room = width - widthOf(cursor);
	const before = clipped(line.before, room - Math.min(widthOf(rest.join('')), room >> 2), theme, 'end');
	return (
		<Text>
			{before}
			<Text inverse={under !== ''}>{cursor}</Text>
			{clipped(rest.join(''), room - widthOf(before), theme)}
		</Text>
	);
}

function hintsOf(app: App): Hint[] {
	const {prompt} = app.dialogs;
	const hint = (label: string, text: string): Hint => ({label, text, rank: 0});
	if (prompt?.type === 'path')
		return [hint('Enter', 'write'), hint('Tab', 'complete'), hint('Ctrl+U', 'clear'), hint('Esc', 'cancel')];
	if (prompt) return [...prompt.answers.map(({key, label}) => hint(key, label)), hint('Esc', 'cancel')];
	if (app.overlay)
		return [
			hint('Esc', app.overlay.kind === 'help' ? 'close help' : 'close'),
			hint(app.theme.symbols.upDown, 'scroll'),
		];
	const order = (group: string): number => HINT_GROUPS.indexOf(group);
	return activeBindings(app)
		.sort((a, b) => order(a.group) - order(b.group))
		.flatMap(binding => {
			if (!binding.hint) return [];
			const [text, rank] = binding.hint;
			return [
				{
					label: labelOf(binding, app.theme).replace(' Esc', ''),
					text: typeof text === 'string' ? text : text(targetOf(app)),
					rank,
				},
			];
		})
		.filter(({text}) => text !== '');
}

/** Drops the least wanted hints until the rest fit. */
function fittingHints(hints: Hint[], width: number): Hint[] {
	const needed = hints.reduce((sum, {label, text}) => sum + label.length + text.length + 3, 0);
	if (needed <= width) return hints;
	const worst = Math.max(...hints.map(hint => hint.rank));
	return fittingHints(
		hints.toSpliced(
			hints.findLastIndex(hint => hint.rank === worst),
			1,
		),
		width,
	);
}

/** The message or prompt, over the hint bar. */
export function Footer({lines, width}: {lines: string[]; width: number}): ReactElement {
	const {app} = useAppParts();
	const {prompt, message} = app.dialogs;
	return (
		<Box flexDirection="column" paddingLeft={1} flexShrink={0}>
			<Box height={lines.length}>
				<Toned tone={prompt ? 'running' : message?.tone} bold={Boolean(prompt)}>
					{lines.join('\n')}
				</Toned>
			</Box>
			{prompt?.type === 'path' && <TypedLine line={prompt.line} width={width - 2} />}
			<Text>
				{fittingHints(hintsOf(app), width).map(({label, text}, index) => (
					<Text key={label}>
						{index > 0 && '  '}
						<Toned tone="accent" bold>
							{label}
						</Toned>{' '}
						{text}
					</Text>
				))}
			</Text>
		</Box>
	);
}
