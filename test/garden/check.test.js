import fc from 'fast-check';
import {expect, test} from 'vitest';
import {MazeReader} from '../../source/garden/parse-maze.js';
import {totalScore} from '../../source/garden/score.js';
import {check, parseGarden, score} from '../../source/index.js';
import {EXAMPLE, EXAMPLE_MAZE, gardenOf, lines, referenceLeaves} from '../helpers/gardens.js';

const garden = parseGarden(EXAMPLE);

test("the statement's maze scores 8.00", () => {
	expect(check(garden, EXAMPLE_MAZE)).toEqual({valid: true, leaves: 4, k: 5, score: 8, reason: null});
});

test.each([
	[lines('.XXX#', '.#XX#', '...#.', 'XX..#'), 'not connected: row 3, column 5 is cut off', 1],
	[lines('...X#', '.#.X#', '...#X', 'XXXX#'), 'has a cycle of 8 cells through row 1, column 1', 8],
	[lines('XXXX#', 'X#XX#', '..X#X', '..XX#'), 'has a cycle of 4 cells through row 3, column 1', 4],
	[lines('.X.X#', '.X..#', '...#X', 'XX..#'), 'changed rock: row 2, column 2 is a rock in the garden', 1],
	[lines('.#.X#', '.#..#', '...#X', 'XX..#'), 'changed rock: row 1, column 2 is free in the garden', 1],
])('refuses %j, and finds every cell of the tree error', (maze, reason, cells) => {
	expect(check(garden, maze)).toEqual({
		valid: false,
		leaves: 0,
		k: 5,
		score: 0,
		reason: expect.stringContaining(reason),
	});
	expect(new MazeReader(garden).push(maze).end().treeError.cells).toHaveLength(cells);
});

test.each([
	['CRLF', EXAMPLE_MAZE.replaceAll('\n', '\r\n')],
	['no final newline', EXAMPLE_MAZE.trimEnd()],
	['blank lines at the end', `${EXAMPLE_MAZE}\n \n`],
])('accepts %s, as the judge does', (_, maze) => {
	expect(check(garden, maze).leaves).toBe(4);
});

test.each([
	[`4 5 5\n${EXAMPLE_MAZE}`, /line 1 is a header.*delete that line/],
	[`\n${EXAMPLE_MAZE}`, /line 1 is blank; delete it/],
	[Buffer.from(`\ufeff${EXAMPLE_MAZE}`), /byte-order mark; save/],
	[Buffer.from(`\ufeff${EXAMPLE_MAZE}`, 'utf16le'), /UTF-16; save/],
	[EXAMPLE_MAZE.replace('\n', ' \n'), /line 1, column 6: white space; delete it/],
	[EXAMPLE_MAZE.toLowerCase(), /line 1, column 2: lower-case "x"/],
	[EXAMPLE_MAZE.replaceAll('\n', '\r'), /line 1, column 6: .*CR alone/],
	[EXAMPLE_MAZE.replace('...', '…'), /line 3, column 1: an ellipsis/],
])('refuses the form of %j and says how to mend it, but can read it leniently', (maze, reason) => {
	expect(check(garden, maze).reason).toMatch(reason);
	expect(new MazeReader(garden).push(maze).end().maze.leaves).toBe(4);
});

test.each([
	['', /empty/],
	[`${EXAMPLE_MAZE}4 leaves\n`, /line 5: text after the last row/],
	[EXAMPLE_MAZE.slice(0, 18), /too few rows.*line 3/],
	[EXAMPLE_MAZE.replace('.#..#', '.#...#'), /line 2 has 6 cells; expected 5/],
	[EXAMPLE_MAZE.replace('X', '\u001b'), /line 1, column 2: unknown character "\\x1b"/],
])('refuses %j', (maze, reason) => {
	expect(check(garden, maze).reason).toMatch(reason);
});

test('one free cell or none is valid, with no leaves', () => {
	for (const maze of ['XX\n', '.X\n'])
		expect(check(gardenOf(['..']), maze)).toMatchObject({valid: true, leaves: 0, score: 0});
});

test('agrees with a reference on any set of cells', () => {
	const grids = fc
		.integer({min: 1, max: 5})
		.chain(columns => fc.array(fc.stringMatching(new RegExp(`^[.X]{${columns}}$`)), {minLength: 1, maxLength: 5}));
	fc.assert(
		fc.property(grids, rows => {
			const verdict = check(gardenOf(rows.map(row => row.replaceAll('X', '.'))), lines(...rows));
			expect(verdict.valid ? verdict.leaves : -1).toBe(referenceLeaves(lines(...rows)));
		}),
		{numRuns: 1000},
	);
});

test('the score is rounded down, in whole numbers', () => {
	expect(score(2, 3)).toBe(6.66);
	expect(score(29, 100)).toBe(2.9);
	expect(score(57, 100)).toBe(5.7);
	expect(score(258_112, 258_113)).toBe(9.99);
	expect(score(7, 5)).toBe(10);
	expect(totalScore([0.1, 0.2, 6.66])).toBe(6.96);
});
