import {Box, type BoxProps, Text} from 'ink';
import {Children, type ReactElement, type ReactNode} from 'react';
import {DEFAULT} from '../terminal/colors.js';
import {BOLD, type Surface, style} from '../terminal/surface.js';
import {clipped, widthOf} from '../text.js';
import type {Theme} from '../theme.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';

/** A list that begins on the panel's line `top`, and shows `count` of its `total` items from `first` on. */
type List = {top: number; first: number; count: number; total: number};
type Props = BoxProps & {title: string; width: number; list?: List; children?: ReactNode};

/** A titled box, padded by two columns each side. The border is painted: as text it would double a render's cost. */
export function Panel({title, list, children, ...layout}: Props): ReactElement {
	const {theme} = useAppParts().app;
	const label = clipped(title, layout.width - 6, theme);
	return (
		<Canvas
			flexDirection="column"
			flexShrink={0}
			paddingX={2}
			paddingBottom={1}
			{...layout}
			paint={surface => {
				paintBorder(surface, theme, widthOf(label));
				if (list) paintArrows(surface, theme, list);
			}}
		>
			<Box marginLeft={1} flexShrink={0}>
				<Text bold>{label}</Text>
			</Box>
			{children}
		</Canvas>
	);
}

/** A panel in which each child is one line. The last lines are left out if the panel is too short for them. */
export function LinesPanel({children, ...rest}: Props & {height: number}): ReactElement {
	return <Panel {...rest}>{Children.toArray(children).slice(0, rest.height - 2)}</Panel>;
}

function paintArrows(surface: Surface, {symbols, text}: Theme, {top, first, count, total}: List): void {
	const textStyle = style(text.accent, DEFAULT, BOLD);
	if (first > 0) surface.put(surface.width - 1, top, symbols.moreAbove, textStyle);
	if (first + count < total) surface.put(surface.width - 1, top + count - 1, symbols.moreBelow, textStyle);
}

/** Paints a border, with a gap for a title that starts in the fourth column. */
export function paintBorder(surface: Surface, {symbols: {border}, text}: Theme, titleWidth: number): void {
	const frame = style(text.frame);
	const {width, height} = surface;
	const line = (length: number): string => border.across.repeat(Math.max(0, length));
	surface.write(0, 0, border.topLeft + border.across, frame);
	surface.write(titleWidth + 4, 0, line(width - titleWidth - 5) + border.topRight, frame);
	for (let y = 1; y < height - 1; y++) for (const x of [0, width - 1]) surface.put(x, y, border.down, frame);
	surface.write(0, height - 1, border.bottomLeft + line(width - 2) + border.bottomRight, frame);
}
