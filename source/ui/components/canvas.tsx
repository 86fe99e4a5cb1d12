import {Box, type BoxProps, type DOMElement} from 'ink';
import {type ReactElement, type ReactNode, useLayoutEffect, useRef} from 'react';
import type {Painter} from '../terminal/compositor.js';
import type {Rectangle} from '../terminal/surface.js';
import {useAppParts} from './context.js';

/** Reserves a rectangle in Ink's layout. `paint` fills it on every frame, with no render in between. */
export function Canvas({
	paint,
	point,
	...layout
}: BoxProps & Omit<Painter, 'locate'> & {children?: ReactNode}): ReactElement {
	const {compositor} = useAppParts();
	const box = useRef<DOMElement>(null);
	const latest = useRef({paint, point});
	latest.current = {paint, point};
	useLayoutEffect(() => {
		const painter: Painter = {
			locate: () => rectangleOf(box.current),
			paint: surface => latest.current.paint(surface),
			get point() {
				return latest.current.point;
			},
		};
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
