// Sixel. The encoder of the package `sixel` takes over twice as long as this one, and on a large picture that is all
// the time that a frame has.
import type {Size} from '../../basics/geometry.js';
import {COLORS, type Pixel} from '../../drawing/colors.js';
import {sixteenColors} from '../../drawing/few-colors.js';
import type {Raster} from '../../drawing/raster.js';
import {moveTo, STRING_END} from '../terminal/ansi.js';
import type {Protocol} from './protocol.js';

/** A sixel is a column of so many pixels, and a band is a row of sixels. */
const BAND = 6;
/** Square pixels, and those that are not drawn are left alone. */
const startOf = ({width, height}: Size): string => `\u001bP9;1q"1;1;${width};${height}`;
const [BLANK, REPEAT, COLOR, RETURN, NEXT_BAND, ZERO] = [...'?!#$-0'].map(sign => sign.charCodeAt(0));
const SHORTEST_REPEAT = 4;

/** For each colour, the sixels of the band at hand. They are all blank between bands. */
let planes = new Uint8Array(0);
let output = Buffer.alloc(0);

function putNumber(bytes: Uint8Array, start: number, value: number): number {
	const at = value < 10 ? start : putNumber(bytes, start, (value / 10) | 0);
	bytes[at] = ZERO + (value % 10);
	return at + 1;
}

/** Writes one colour's sixels, with runs shortened, and blanks them. The byte after the last must be no sixel. */
function putPlane(bytes: Uint8Array, start: number, sixels: Uint8Array, first: number, end: number): number {
	let at = start;
	for (let x = first; x < end; ) {
		const sixel = sixels[x];
		if (sixel !== sixels[x + 1] || sixel !== sixels[x + 2] || sixel !== sixels[x + SHORTEST_REPEAT - 1]) {
			bytes[at++] = BLANK + sixel;
			x++;
			continue;
		}

		const from = x;
		for (x += SHORTEST_REPEAT; sixels[x] === sixel; ) x++;
		if (sixel === 0 && x === end) break;
		bytes[at++] = REPEAT;
		at = putNumber(bytes, at, x - from);
		bytes[at++] = BLANK + sixel;
	}

	sixels.fill(0, first, end);
	return at;
}

/** The bands of a picture, and the registers that they use. The bytes last until the next call. */
function encodeBands({width, height, pixels}: Raster, registers: Uint8Array): {bands: Buffer; used: Set<number>} {
	const stride = width + SHORTEST_REPEAT;
	if (planes.length < COLORS.length * stride) planes = new Uint8Array(COLORS.length * stride);
	const sixels = planes;
	const used = new Set<number>();
	const isInBand = new Uint8Array(COLORS.length);
	let at = 0;
	for (let top = 0; top < height; top += BAND) {
		for (let y = top; y < Math.min(height, top + BAND); y++) {
			for (let x = 0, from = y * width, bit = 1 << (y - top); x < width; x++) {
				const register = registers[pixels[from + x]];
				sixels[register * stride + x] |= bit;
				isInBand[register] = 1;
			}
		}

		const needed = at + COLORS.length * (stride + 8);
		if (output.length < needed) output = Buffer.concat([output], 2 * needed);
		const bytes = output;
		for (let register = isInBand.indexOf(1); register >= 0; register = isInBand.indexOf(1, register + 1)) {
			const end = register * stride + width;
			used.add(register);
			bytes[at++] = COLOR;
			at = putNumber(bytes, at, register);
			sixels[end] = 255;
			at = putPlane(bytes, at, sixels, end - width, end);
			sixels[end] = 0;
			bytes[at++] = RETURN;
		}

		isInBand.fill(0);
		bytes[at - 1] = NEXT_BAND;
	}

	// A new band after the last would make the picture taller on some terminals.
	return {bands: output.subarray(0, at - 1), used};
}

/** A picture with no pixel in it, which only moves the cursor. */
export function clearSixel(size: Size): string {
	return startOf(size) + STRING_END;
}

/**
 * `colors` is how many registers the terminal has. Each colour always gets the same one, since on some terminals the
 * pictures share them.
 */
export function sixel(colors: number): Protocol {
	const palette: Pixel[] = colors >= COLORS.length ? [...COLORS.keys()] : sixteenColors.palette;
	const registers = colors >= COLORS.length ? Uint8Array.from(palette) : sixteenColors.nearest;
	const definitionOf = (register: number): string =>
		`#${register};2;${COLORS[palette[register]].map(value => Math.round(value / 2.55)).join(';')}`;
	return {
		encode(raster, {x, y}) {
			const {bands, used} = encodeBands(raster, registers);
			const head = startOf(raster) + [...used].map(definitionOf).join('');
			return {output: moveTo(x, y) + head + bands.toString('latin1') + STRING_END, release: ''};
		},
		// Some terminals round a picture up to whole bands.
		spills: ({height}) => height % BAND !== 0,
	};
}
