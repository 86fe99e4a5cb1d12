import {CellList} from '../../garden/cell-list.js';
import type {Area} from '../../garden/garden.js';
import type {Maze} from '../../garden/maze.js';
import type {OrientedArea} from '../oriented-area.js';
import type {Step} from '../strategy.js';
import {movesPerStep} from './pace.js';

export type TrunkLayout = (x: number, y: number, oriented: OrientedArea) => boolean;

/** A spine in column 1, with a tooth (a line of trunk) on every third row. A tooth's ends each cost a leaf or so. */
export const comb: TrunkLayout = (x, y) => x === 1 || y % 3 === 1;

/** Indexed by depth % 3: how many bottom rows get vertical teeth. It is odd or 0, and leaves a multiple of 3 above. */
const FOOT_ROWS = [0, 7, 5];
const SHALLOWEST_FOOTED = 13;

/**
 * Whether (x, y) is trunk in a double comb: two spines, whose teeth take every third row in turn. Leaves and forks keep
 * to opposite colours of a chessboard, so only the corners lose leaves. That needs an even length and a depth divisible
 * by three. An odd length gets a third spine, and any other depth gets upright teeth at the bottom.
 */
function isOnDoubleComb(x: number, y: number, {length, depth}: OrientedArea, footPhase: number): boolean {
	const [last, bottom] = [length - 2, depth - 2];
	const spine = last - 3 * (length % 2);
	const crossing = bottom - (depth < SHALLOWEST_FOOTED ? 0 : FOOT_ROWS[depth % 3]);
	if (x < 1 || y < 1 || x > last || y > bottom) return false;
	if (x === 1 || y === 1 || y === crossing || y === bottom) return true;
	if (y > crossing)
		return x > 3 && x % 3 === footPhase && ((x + crossing) % 2 === 0 ? y <= bottom - 3 : y >= crossing + 3);
	if (x >= spine) return y >= 4 && (x === spine || x === last);
	return y % 3 === 1 && y <= crossing - 3 && (y % 2 === 1 ? x <= spine - 3 : x >= 4);
}

export const doubleComb: TrunkLayout = (x, y, oriented) => isOnDoubleComb(x, y, oriented, 1);

/** A double comb with its vertical teeth placed from the right end. It may lose a leaf, but refills fix its corners. */
export const fixableComb: TrunkLayout = (x, y, oriented) => isOnDoubleComb(x, y, oriented, (oriented.length - 2) % 3);

/** The leaves of a double comb with refilled corners. No open garden from 24×24 up is known to allow more. */
export function leavesOfRefilledComb({rows, columns}: Area): number {
	return Math.floor((rows * columns - 2) / 3);
}

/**
 * The orientation for a double comb. If exactly one side is even and both are at least `SHALLOWEST_FOOTED`, the teeth
 * run along the even side. Otherwise they run along the shorter side.
 */
export function combOrientation({rows, columns}: Area): number {
	const hasChoice = rows % 2 !== columns % 2 && Math.min(rows, columns) >= SHALLOWEST_FOOTED;
	return Number(hasChoice ? rows % 2 === 0 : columns > rows);
}

/** In an empty maze, opens the layout's trunk outwards from (1, 1), skipping cells that close a cycle. Adds leaves. */
export function* layTrunk(maze: Maze, oriented: OrientedArea, trunkPattern: TrunkLayout): Generator<Step> {
	const [TRUNK, LEAF] = [1, 2];
	const roles = new Uint8Array(maze.cells.length);
	for (let y = 0; y < oriented.depth; y++) {
		for (let x = 0; x < oriented.length; x++)
			roles[oriented.cellAt(x, y)] = trunkPattern(x, y, oriented) ? TRUNK : LEAF * ((x + y) % 2);
	}

	const corner = oriented.cellAt(1, 1);
	if (Math.min(oriented.length, oriented.depth) < 3 || maze.garden.isRock(corner)) return;
	const {stride} = maze.garden;
	// A leaf that cannot block any trunk opens at once, so that a run that is cut short already has leaves.
	const isSafeLeaf = (cell: number): boolean =>
		roles[cell] === LEAF &&
		(roles[cell - stride] & TRUNK) +
			(roles[cell - 1] & TRUNK) +
			(roles[cell + 1] & TRUNK) +
			(roles[cell + stride] & TRUNK) ===
			1;
	const trunk = new CellList();
	const moves = 2 * movesPerStep(maze.garden);
	maze.open(corner);
	trunk.push(corner);
	for (const part of [TRUNK, LEAF]) {
		for (let index = 0; index < trunk.length; index++) {
			for (let side = 0; side < 4; side++) {
				const next = trunk.items[index] + maze.garden.steps[side];
				if (!maze.canSprout(next) || !(roles[next] === part || isSafeLeaf(next))) continue;
				maze.open(next);
				if (roles[next] === TRUNK) trunk.push(next);
			}

			if (index % moves === 0) yield {phase: part === TRUNK ? 'laying the trunk' : 'adding leaves'};
		}
	}
}
