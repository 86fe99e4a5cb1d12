import {CellList} from '../../garden/cell-list.js';
import type {Maze} from '../../garden/maze.js';
import type {Frame} from '../frame.js';
import type {Step} from '../strategy.js';
import {movesPerStep} from './pace.js';

/** Where a shape has trunk, in a frame of the given size. */
export type Shape = (x: number, y: number, frame: Frame) => boolean;

/** A spine with a tooth on every third row. Each tooth costs a leaf or two where it meets the spine or the border. */
export const comb: Shape = (x, y) => x === 1 || y % 3 === 1;

/**
 * A ring one cell in from the border, with teeth on every third row that hang from its left and right sides in turn.
 * Leaves and trunk keep to the two colours of a chessboard, so no leaf is lost along the border. The fit is exact if
 * the length is even and the depth a multiple of three. Any other size leaves a line of flaws that the strips mend.
 */
export const doubleComb: Shape = (x, y, {length, depth}) => {
	if (x < 1 || y < 1 || x > length - 2 || y > depth - 2) return false;
	if (x === 1 || y === 1 || x === length - 2 || y === depth - 2) return true;
	return y % 3 === 1 && y <= depth - 5 && (y % 2 === 1 ? x <= length - 5 : x >= 4);
};

/** Opens as much of a shape as can be reached from its corner without a cycle, and its leaves. The maze is empty. */
export function* layShape(maze: Maze, frame: Frame, shape: Shape): Generator<Step> {
	const [TRUNK, LEAF] = [1, 2];
	const plan = new Uint8Array(maze.cells.length);
	for (let y = 0; y < frame.depth; y++) {
		for (let x = 0; x < frame.length; x++) plan[frame.cellAt(x, y)] = shape(x, y, frame) ? TRUNK : LEAF * ((x + y) % 2);
	}

	const corner = frame.cellAt(1, 1);
	if (Math.min(frame.length, frame.depth) < 3 || maze.garden.isRock(corner)) return;
	const {stride} = maze.garden;
	// A leaf that can be in no trunk's way opens at once, so that a run that is cut short has leaves to show.
	const isSafeLeaf = (cell: number): boolean =>
		plan[cell] === LEAF &&
		(plan[cell - stride] & TRUNK) +
			(plan[cell - 1] & TRUNK) +
			(plan[cell + 1] & TRUNK) +
			(plan[cell + stride] & TRUNK) ===
			1;
	const trunk = new CellList();
	const moves = 2 * movesPerStep(maze.garden);
	maze.open(corner);
	trunk.push(corner);
	for (const part of [TRUNK, LEAF]) {
		for (let index = 0; index < trunk.length; index++) {
			for (let side = 0; side < 4; side++) {
				const next = trunk.items[index] + maze.garden.steps[side];
				if (!maze.canSprout(next) || !(plan[next] === part || isSafeLeaf(next))) continue;
				maze.open(next);
				if (plan[next] === TRUNK) trunk.push(next);
			}

			if (index % moves === 0) yield {phase: part === TRUNK ? 'laying the trunk' : 'adding leaves'};
		}
	}
}
