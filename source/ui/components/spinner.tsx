import {render} from 'ink';
import InkSpinner from 'ink-spinner';
import {type ReactElement, useEffect} from 'react';
import type {TextColorRole} from '../palette.js';
import type {Compositor} from '../terminal/compositor.js';
import {frameSink, inkOptions} from '../terminal/frame-sink.js';
import {type Surface, style} from '../terminal/surface.js';
import {Canvas} from './canvas.js';
import {useAppParts} from './context.js';

/** What the spinners on one screen share: the current glyph, their count, and the Ink root that animates them. */
type SharedSpinner = {glyph: string; users: number; root?: ReturnType<typeof render>};

const sharedSpinners = new WeakMap<Compositor, SharedSpinner>();

/**
 * A spinner, one cell wide. Ink redraws its whole frame for any change, which would cost a tenth of a core in the app's
 * root. So ink-spinner runs in a separate, shared root, and its glyph is painted from there.
 */
export function Spinner({tone}: {tone: TextColorRole}): ReactElement {
	const {app, compositor} = useAppParts();
	const {theme} = app;
	const shared = sharedSpinners.get(compositor) ?? {glyph: ' ', users: 0};
	sharedSpinners.set(compositor, shared);
	useEffect(() => {
		shared.users++;
		const show = (frame: string): void => {
			shared.glyph = frame[0];
			compositor.request('low');
		};

		// This is deferred, since React cannot render or unmount one root while it is committing another.
		queueMicrotask(() => {
			if (shared.users > 0)
				shared.root ??= render(<InkSpinner type={theme.symbols.spinner} />, inkOptions(frameSink({width: 1}, show)));
		});
		return () => {
			shared.users--;
			queueMicrotask(() => {
				if (shared.users > 0) return;
				shared.root?.unmount();
				shared.root = undefined;
			});
		};
	}, [compositor, theme, shared]);
	const paint = (surface: Surface): void => surface.put(0, 0, shared.glyph, style(theme.text[tone]));
	return <Canvas width={1} height={1} flexShrink={0} paint={paint} />;
}
