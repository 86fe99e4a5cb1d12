import {Box, type BoxProps, Text} from 'ink';
import type {ReactElement, ReactNode} from 'react';
import {type Surface, style} from '../terminal/surface.js';
import {clipped, widthOf} from '../text.js';
import type {Theme} from '../theme.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';

type Props = BoxProps & {title: string; width: number; children?: ReactNode};

/** A titled frame, with two columns at either side. Its lines are painted: as text they would double a render's cost. */
export function Panel({title, children, ...layout}: Props): ReactElement {
	const {theme} = useAppParts().app;
	const label = clipped(title, layout.width - 6, theme);
	return (
		<Canvas
			flexDirection="column"
			flexShrink={0}
			paddingX={2}
			paddingBottom={1}
			{...layout}
			paint={surface => paintBorder(surface, theme, widthOf(label))}
		>
			<Box marginLeft={1} flexShrink={0}>
				<Text bold>{label}</Text>
			</Box>
			{children}
		</Canvas>
	);
}

/** Paints the top of a frame, round a title that starts in its fourth column. */
export function paintTop(surface: Surface, {symbols: {border}, text}: Theme, titleWidth: number): void {
	const frame = style(text.frame);
	surface.write(0, 0, border.topLeft + border.top, frame);
	surface.write(
		titleWidth + 4,
		0,
		border.top.repeat(Math.max(0, surface.width - titleWidth - 5)) + border.topRight,
		frame,
	);
}

function paintBorder(surface: Surface, theme: Theme, titleWidth: number): void {
	const {border} = theme.symbols;
	const frame = style(theme.text.frame);
	const {width, height} = surface;
	paintTop(surface, theme, titleWidth);
	for (let y = 1; y < height - 1; y++) {
		surface.put(0, y, border.left, frame);
		surface.put(width - 1, y, border.right, frame);
	}

	surface.write(
		0,
		height - 1,
		border.bottomLeft + border.bottom.repeat(Math.max(0, width - 2)) + border.bottomRight,
		frame,
	);
}
