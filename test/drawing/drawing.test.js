import fc from 'fast-check';
import {expect, test} from 'vitest';
import {COLORS, CURSOR, OUTLINE} from '../../source/drawing/colors.js';
import {drawMaze} from '../../source/drawing/draw.js';
import {Raster} from '../../source/drawing/raster.js';
import {formatMaze, parseGarden} from '../../source/index.js';
import {analyzedMazeFor} from '../../source/lenses/analyzed-maze.js';
import {lenses} from '../../source/lenses/lenses.js';
import {LossMeter} from '../../source/lenses/loss-meter.js';
import {ROCK, TREE_ERROR} from '../../source/lenses/swatches.js';
import {SubtreeWeigher} from '../../source/lenses/weights.js';
import {grown, MEADOW} from '../helpers/gardens.js';
import {signOf} from '../helpers/pictures.js';

const garden = parseGarden(MEADOW);
const maze = grown(garden, 'greedy');
const signs = formatMaze(maze).trimEnd().split('\n');
const analyzed = analyzedMazeFor(garden);
analyzed.cells.set(maze.cells);
new SubtreeWeigher().grade(analyzed.cells, garden.stride, analyzed.grades);
new LossMeter(garden).measureAll(analyzed.cells, analyzed.losses);

function drawn(width, height, side, {lens = lenses[0], marks = {}, x = 0, y = 0} = {}) {
	const raster = new Raster(width, height);
	drawMaze(raster, {analyzed, lens, marks, projection: {cell: {width: side, height: side}, x, y}});
	return raster;
}

const whole = (side, more) => drawn(Math.ceil(garden.columns * side), Math.ceil(garden.rows * side), side, more);

test('a colour fits a byte, with one to spare', () => expect(COLORS.length).toBeLessThan(256));

test.each([3, 4, 5, 7, 8, 11, 16, 33])(
	'at %i pixels, each cell is what it is, and limbs join just the open ones',
	side => {
		const {pixels, width} = whole(side);
		const middle = (side - 1) >> 1;
		const at = (x, y) => signOf(COLORS[pixels[y * width + x]]);
		const each = read => signs.map((line, row) => [...line].map((_, column) => read(row, column)).join(''));
		expect(each((row, column) => at(column * side + middle, row * side + middle))).toEqual(signs);
		const isJoined = (row, column) => signs[row][column] === '.' && signs[row][column + 1] === '.';
		const crosses = (row, column) => [1, 0].every(back => at((column + 1) * side - back, row * side + middle) === '.');
		const inside = read => each((row, column) => Number(column + 1 < garden.columns && read(row, column)));
		expect(inside(crosses)).toEqual(inside(isJoined));
	},
);

test('any part of a picture is the same when it is drawn alone, at any scale and through any lens', () => {
	const marks = {
		focus: [{row: 3, column: 4, rows: 6, columns: 9}],
		errorCells: [garden.cellAt(9, 9)],
		cursor: {row: 2, column: 2},
	};
	const [sides, share] = [
		fc.constantFrom(0.5, 0.83, 1, 2, 2.4, 3, 6, 8.4375, 13, 17.59375),
		fc.double({min: 0, max: 0.99, noNaN: true}),
	];
	fc.assert(
		fc.property(sides, fc.constantFrom(...lenses), share, share, (side, lens, across, down) => {
			const all = whole(side, {lens, marks});
			const [x, y] = [Math.floor(across * all.width), Math.floor(down * all.height)];
			const [width, height] = [Math.ceil((all.width - x) / 2), Math.ceil((all.height - y) / 2)];
			const part = drawn(width, height, side, {lens, marks, x: -x, y: -y});
			expect(Buffer.compare(part.pixels, all.crop({x, y, width, height}).pixels)).toBe(0);
		}),
	);
});

test.each([0.5, 2, 12])('a tree error, the cursor and a selection all show at %f pixels a cell', side => {
	const marks = {
		focus: [{row: 2, column: 2, rows: 9, columns: 9}],
		errorCells: [garden.cellAt(20, signs[20].lastIndexOf('.'))],
		cursor: {row: 12, column: 20},
	};
	const colorsOf = ({pixels}) => [TREE_ERROR, CURSOR, OUTLINE].map(color => pixels.includes(color));
	expect(colorsOf(whole(side))).toEqual([false, false, false]);
	expect(colorsOf(whole(side, {marks}))).toEqual([true, true, true]);
});

test('the limbs of a tree error are wide, whatever their weights', () => {
	const [, row, column] = signs
		.map((line, at) => [line.indexOf('.....') >= 0, at, line.indexOf('.....')])
		.find(([is]) => is);
	const errorCells = [0, 1, 2, 3, 4].map(step => garden.cellAt(row, column + step));
	const raster = whole(32, {marks: {errorCells}});
	const widthBefore = step =>
		raster
			.crop({x: 32 * (column + step), y: 32 * row, width: 1, height: 32})
			.pixels.filter(pixel => pixel === TREE_ERROR).length;
	expect(Math.min(...[2, 3].map(widthBefore))).toBeGreaterThan(12);
});

test.each([0.5, 0.83, 2])('at %f pixels a cell, rocks have the colour that the legend gives them', side => {
	const share = whole(side).pixels.filter(pixel => pixel === ROCK).length / (garden.rows * garden.columns * side ** 2);
	const rocks = signs.join('').split('#').length - 1;
	// The limbs cover some of them.
	expect(share).toBeGreaterThan((0.5 * rocks) / (garden.rows * garden.columns));
});
