import {Box, Text} from 'ink';
import type {ReactElement} from 'react';
import type {App} from '../app.js';
import type {LineEditor} from '../dialogs/line-editor.js';
import {activeKeysOf} from '../keys/keys.js';
import {clipped, safeText, widthOf, wordWrapped} from '../text.js';
import {useAppParts} from './context.js';
import {Toned} from './toned.js';

const MOST_MESSAGE_LINES = 3;

type ShownHint = {label: string; text: string; rank: number};

/** The wrapped message or prompt. There is always a line, so that a short message does not shift the layout. */
function messageLines({dialogs: {prompt, message}, theme}: App, width: number): string[] {
	const remark = prompt?.kind === 'question' && prompt.remark ? ` ${prompt.remark}` : '';
	return wordWrapped((prompt?.text ?? message?.text ?? '') + remark, width - 2, MOST_MESSAGE_LINES, theme);
}

export function footerHeight(app: App, width: number): number {
	return messageLines(app, width).length + (app.dialogs.prompt?.kind === 'path' ? 2 : 1);
}

/** The line editor's text, scrolled so that its cursor shows. */
function TypedLine({line, width}: {line: LineEditor; width: number}): ReactElement {
	const {theme} = useAppParts().app;
	const [under = '', ...rest] = line.after;
	const cursor = under === '' ? '_' : safeText(under, theme);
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

function hintsOf(app: App): ShownHint[] {
	const {prompt} = app.dialogs;
	const hint = (label: string, text: string, rank = 0): ShownHint => ({label, text, rank});
	if (prompt?.kind === 'path')
		return [hint('Enter', 'write'), hint('Tab', 'complete'), hint('Ctrl+U', 'clear'), hint('Esc', 'cancel')];
	if (prompt) return [hint('y', prompt.yes), hint('n', prompt.no), hint('Esc', 'cancel')];
	if (!app.overlay) return activeKeysOf(app).flatMap(key => (key.hint ? hint(key.label, ...key.hint) : []));
	return [
		hint('Esc', app.overlay.content === 'help' ? 'close help' : 'close'),
		hint(app.theme.symbols.upDown, 'scroll'),
	];
}

function fittingHints(hints: ShownHint[], width: number): ShownHint[] {
	const needed = hints.reduce((sum, {label, text}) => sum + label.length + text.length + 3, 0);
	if (needed <= width) return hints;
	const worst = Math.max(...hints.map(hint => hint.rank));
	const dropped = hints.findLastIndex(hint => hint.rank === worst);
	return fittingHints(hints.toSpliced(dropped, 1), width);
}

export function Footer({width}: {width: number}): ReactElement {
	const {app} = useAppParts();
	const {prompt, message} = app.dialogs;
	const lines = messageLines(app, width);
	return (
		<Box flexDirection="column" paddingLeft={1} flexShrink={0}>
			<Box height={lines.length}>
				<Toned tone={prompt ? 'running' : message?.tone} bold={Boolean(prompt)}>
					{lines.join('\n')}
				</Toned>
			</Box>
			{prompt?.kind === 'path' && <TypedLine line={prompt.line} width={width - 2} />}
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
