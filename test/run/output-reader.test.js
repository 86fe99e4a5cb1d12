import fc from 'fast-check';
import {expect, test} from 'vitest';
import {layGarden} from '../../source/garden/terrain.js';
import {formatMaze, parseGarden} from '../../source/index.js';
import {BoundedLog} from '../../source/run/programs/log.js';
import {OutputReader} from '../../source/run/programs/output-reader.js';
import {ProgramMazeTracker} from '../../source/run/programs/program-mazes.js';
import {SharedMazes} from '../../source/run/shared-mazes.js';
import {EXAMPLE, EXAMPLE_MAZE, referenceLeaves, trueLeaves} from '../helpers/gardens.js';

test('mazes and changes are found however the output is cut up', () => {
	const garden = parseGarden(EXAMPLE);
	const text = `${EXAMPLE_MAZE.replaceAll('\n', '\r\n')}\nscore 4\n+ 0 1\n- 1 1\n+ 0 9\n....#\n\n${EXAMPLE_MAZE}- 3 2`;
	const rows = EXAMPLE_MAZE.trimEnd().split('\n');
	for (let size = 1; size < 30; size++) {
		const reader = new OutputReader(garden);
		const found = [];
		for (let at = 0; at < text.length; at += size) {
			reader.push(Buffer.from(text.slice(at, at + size)));
			for (let printed = reader.next(); printed; printed = reader.next()) found.push(printed);
		}

		expect([...found, reader.end(false)]).toEqual([
			{rows},
			{cell: garden.cellAt(0, 1), isOpen: true},
			{rows},
			{cell: garden.cellAt(3, 2), isOpen: false},
		]);
		expect(reader.skipped).toEqual({line: 'line 6 is "score 4"', count: 4});
		expect(reader.loneOutput(false)).toBeUndefined();
	}
});

test('of any changes and mazes, the best valid state is the one that is kept', () => {
	const garden = layGarden({rows: 40, columns: 40, kind: 'open'});
	const change = fc.record({row: fc.nat(3), column: fc.nat(3), isOpen: fc.boolean(), isWhole: fc.nat(9)});
	fc.assert(
		fc.property(fc.array(change, {minLength: 40, maxLength: 80}), changes => {
			const shared = SharedMazes.create(garden);
			const mazes = new ProgramMazeTracker(shared);
			const grid = Array.from({length: 40}, () => new Array(40).fill('X'));
			let best = 0;
			for (const {row, column, isOpen, isWhole} of changes) {
				grid[row][column] = isOpen ? '.' : 'X';
				const rows = grid.map(cells => cells.join(''));
				mazes.take(isWhole === 5 ? {rows} : {cell: garden.cellAt(row, column), isOpen});
				best = Math.max(best, referenceLeaves(rows.slice(0, 4).join('\n')));
			}

			expect(shared.bestLeaves).toEqual(best);
			expect(trueLeaves(shared.best())).toBe(best);
			expect(formatMaze(mazes.working)).toBe(grid.map(cells => `${cells.join('')}\n`).join(''));
		}),
		{numRuns: 200},
	);
});

test('of a flood on stderr, the start and the end are kept', () => {
	const log = new BoundedLog();
	for (const text of ['first', ...new Array(100).fill('x'.repeat(60_000)), 'last']) log.push(Buffer.from(text));
	expect(log.text.replaceAll(/x+/g, 'x')).toBe('firstx\n[4,951,433 bytes left out]\nxlast');
});
