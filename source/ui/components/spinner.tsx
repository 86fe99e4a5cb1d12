import {render} from 'ink';
import InkSpinner from 'ink-spinner';
import {type ReactElement, useEffect} from 'react';
import type {Tone} from '../palette.js';
import {frameSink, inkOptions} from '../terminal/frame-sink.js';
import {style} from '../terminal/surface.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';

let glyph = ' ';
let users = 0;
let root: ReturnType<typeof render> | undefined;

/**
 * A spinner, one cell wide. Ink redraws its whole frame for any change, so ink-spinner turns in a root of its own,
 * shared by all, and is painted from there: in the app's root it would cost a tenth of a core.
 */
export function Spinner({tone}: {tone: Tone}): ReactElement {
	const {app, compositor} = useAppParts();
	const {theme} = app;
	useEffect(() => {
		users++;
		const show = (frame: string): void => {
			glyph = frame[0];
			compositor.request('ambient');
		};

		// One root cannot render or unmount while another is committing.
		queueMicrotask(() => {
			if (users > 0) root ??= render(<InkSpinner type={theme.symbols.spinner} />, inkOptions(frameSink(() => 1, show)));
		});
		return () => {
			users--;
			queueMicrotask(() => {
				if (users > 0) return;
				root?.unmount();
				root = undefined;
			});
		};
	}, [compositor, theme]);
	return (
		<Canvas width={1} height={1} flexShrink={0} paint={surface => surface.put(0, 0, glyph, style(theme.text[tone]))} />
	);
}
