import xterm from '@xterm/headless';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {difference} from '../../source/ui/terminal/ansi.js';
import {DEFAULT} from '../../source/ui/terminal/colors.js';
import {ScreenBuffer, Surface} from '../../source/ui/terminal/surface.js';

const [WIDTH, HEIGHT] = [7, 3];

/** The two pixels that a terminal's cell shows. */
function pixelsOf(cell) {
	const [swatch, paper] = [
		cell.isFgDefault() ? DEFAULT : cell.getFgColor(),
		cell.isBgDefault() ? DEFAULT : cell.getBgColor(),
	];
	return {'▀': [swatch, paper], '▄': [paper, swatch]}[cell.getChars()] ?? [paper, paper];
}

test('a terminal that is sent only the differences shows every frame', async () => {
	const color = fc.constantFrom(DEFAULT, 3, 12, 137);
	const frame = fc.array(fc.tuple(color, color), {minLength: WIDTH * HEIGHT - 1, maxLength: WIDTH * HEIGHT - 1});
	await fc.assert(
		fc.asyncProperty(fc.array(frame, {maxLength: 4}), async frames => {
			const terminal = new xterm.Terminal({cols: WIDTH, rows: HEIGHT, allowProposedApi: true});
			let shown = new ScreenBuffer(WIDTH, HEIGHT);
			for (const pixels of frames) {
				const wanted = new ScreenBuffer(WIDTH, HEIGHT);
				const surface = new Surface(wanted, {x: 0, y: 0, width: WIDTH, height: HEIGHT});
				for (const [at, pair] of pixels.entries()) surface.putPixels(at % WIDTH, Math.floor(at / WIDTH), ...pair);
				surface.put(WIDTH - 1, HEIGHT - 1, '!', 0);
				const output = difference(shown, wanted);
				await new Promise(resolve => terminal.write(`\u001b[?7l${output}`, resolve));
				expect(
					pixels.map((_, at) => pixelsOf(terminal.buffer.active.getLine(Math.floor(at / WIDTH)).getCell(at % WIDTH))),
				).toEqual(pixels);
				expect(output).not.toContain('!');
				expect(difference(wanted, wanted)).toBe('');
				shown = wanted;
			}
		}),
	);
});
