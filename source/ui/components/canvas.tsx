import {Box, type BoxProps, type DOMElement} from 'ink';
import {type ReactElement, type ReactNode, useLayoutEffect, useRef} from 'react';
import type {Rectangle, Surface} from '../terminal/surface.js';
import {useAppParts} from './context.js';

/** Reserves a rectangle in Ink's layout. `paint` fills it on every frame, with no render in between. */
export function Canvas({
	paint,
	...layout
}: BoxProps & {paint(surface: Surface): void; children?: ReactNode}): ReactElement {
	const {compositor} = useAppParts();
	const box = useRef<DOMElement>(null);
	const latest = useRef(paint);
	latest.current = paint;
	useLayoutEffect(() => {
		const painter = {locate: () => rectangleOf(box.current), paint: (surface: Surface) => latest.current(surface)};
		compositor.painters.add(painter);
		return () => void compositor.painters.delete(painter);
	}, [compositor]);
	return <Box ref={box} {...layout} />;
}

function rectangleOf(element: DOMElement | null): Rectangle | undefined {
	const own = element?.yogaNode;
	if (!own) return undefined;
	const rectangle = {x: 0, y: 0, width: own.getComputedWidth(), height: own.getComputedHeight()};
	for (let node: DOMElement | undefined = element; node?.yogaNode; node = node.parentNode) {
		rectangle.x += node.yogaNode.getComputedLeft();
		rectangle.y += node.yogaNode.getComputedTop();
	}

	return rectangle;
}
