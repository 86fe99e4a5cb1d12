import type {ReactElement} from 'react';
import {grouped} from '../../basics/words.js';
import type {OpenGarden} from '../model/open-garden.js';
import {DEFAULT} from '../terminal/colors.js';
import {BOLD, DIM, type Surface, style} from '../terminal/surface.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';

const LABEL_WIDTH = 8;
const FAINT = style(DEFAULT, DEFAULT, DIM);

/** A value, and a note for the right of its line if there is room. */
export type PanelLineValue = [value: string, note?: string];

/** A labelled line of a panel. `read` is called at every frame, so that the value updates without a render. */
export function Figure({label, read, isBold}: {label: string; read(): PanelLineValue; isBold?: boolean}): ReactElement {
	const paint = (surface: Surface): void => {
		const [value, note = ''] = read();
		surface.write(0, 0, label, FAINT);
		const end = surface.write(LABEL_WIDTH, 0, value, style(DEFAULT, DEFAULT, isBold ? BOLD : 0));
		if (end + note.length < surface.width) surface.write(surface.width - note.length, 0, note, FAINT);
	};

	return <Canvas height={1} flexShrink={0} paint={paint} />;
}

export function BoundFigure({openGarden, leaves}: {openGarden: OpenGarden; leaves(): number}): ReactElement {
	const {ellipsis} = useAppParts().app.theme.symbols;
	const read = (): PanelLineValue => {
		const bound = openGarden.bound?.leaves;
		if (bound === undefined) return [ellipsis];
		const gap = bound - leaves();
		const room = gap === bound ? '' : `${grouped(gap)} more`;
		return [grouped(bound), gap <= 0 ? 'optimal' : bound < openGarden.garden.k ? 'k is impossible' : room];
	};

	return <Figure label="bound" read={read} />;
}
