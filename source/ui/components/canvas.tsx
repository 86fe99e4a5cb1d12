import {Box, type BoxProps, type DOMElement} from 'ink';
import {type ReactElement, type ReactNode, useLayoutEffect, useRef, useState} from 'react';
import type {Rectangle} from '../../basics/geometry.js';
import type {Painter} from '../terminal/compositor.js';
import {useAppParts} from './context.js';

type Props = BoxProps & Omit<Painter, 'locate'> & {children?: ReactNode};

/** Leaves a blank rectangle in Ink's layout. `paint` fills it on every frame, without needing a React render. */
export function Canvas({paint, point, ...layout}: Props): ReactElement {
	const {compositor} = useAppParts();
	const box = useRef<DOMElement>(null);
	const [painter] = useState<Painter>({paint, locate: () => rectangleOf(box.current)});
	useLayoutEffect(() => void Object.assign(painter, {paint, point}));
	useLayoutEffect(() => {
		compositor.painters.add(painter);
		return () => void compositor.painters.delete(painter);
	}, [compositor, painter]);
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
