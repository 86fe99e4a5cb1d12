// A sixel encoder. The `sixel` package takes over twice as long, which on a large picture is all of a frame's time.
import type {Size} from '../../basics/geometry.js';
import {COLORS, type PixelColor} from '../../drawing/colors.js';
import {sixteenColors} from '../../drawing/few-colors.js';
import type {Raster} from '../../drawing/raster.js';
import {EACH_BYTE, wordsOf} from '../../garden/bytes.js';
import {moveTo, STRING_END} from '../terminal/ansi.js';
import {deleteInKonsole} from './kitty.js';
import type {GraphicsProtocol} from './protocol.js';

/** A sixel is a column of six pixels, and a band is a row of sixels. */
const BAND = 6;
/** A picture's header. It selects square pixels and a transparent background. */
const startOf = ({width, height}: Size): string => `\u001bP9;1q"1;1;${width};${height}`;
const [BLANK, REPEAT, COLOR, RETURN, NEXT_BAND, ZERO] = [...'?!#$-0'].map(sign => sign.charCodeAt(0));
const ALL_SIX_PIXELS = 63;
/** The stride at which pixels are sampled for the commonest colour. A prime does not line up with the cells. */
const SAMPLING_STEP = 101;

/** One array (a plane) per colour, of its sixels in the row being encoded, padded to words. Zeroed between rows. */
let planes = new Uint8Array(0);
let output = Buffer.alloc(0);

function putNumber(bytes: Uint8Array, start: number, value: number): number {
	const end = start + (value < 10 ? 1 : value < 100 ? 2 : String(value).length);
	for (let at = end - 1, rest = value; at >= start; at--, rest = (rest / 10) | 0) bytes[at] = ZERO + (rest % 10);
	return end;
}

function putRun(bytes: Uint8Array, start: number, sixel: number, count: number): number {
	bytes[start] = REPEAT;
	const at = putNumber(bytes, start + 1, count);
	bytes[at] = BLANK + sixel;
	return at + 1;
}

/**
 * Writes one colour's plane, and zeroes it. Run lengths are found four sixels at a time, which gives slightly longer
 * output than the shortest possible, several times as quickly.
 */
function putPlane(bytes: Uint8Array, view: DataView, start: number, words: Int32Array, width: number): number {
	const whole = width >> 2;
	let last = words.length;
	while (words[last - 1] === 0) last--;
	let at = start;
	for (let index = 0, end = Math.min(whole, last); index < end; ) {
		const word = words[index];
		const first = index++;
		if (word === Math.imul(word & ALL_SIX_PIXELS, EACH_BYTE)) while (index < end && words[index] === word) index++;
		if (index - first > 1) {
			at = putRun(bytes, at, word & ALL_SIX_PIXELS, 4 * (index - first));
		} else {
			view.setInt32(at, word + BLANK * EACH_BYTE, true);
			at += 4;
		}
	}

	if (last > whole) view.setInt32(at, words[whole] + BLANK * EACH_BYTE, true);
	words.fill(0, 0, last);
	return last > whole ? at + (width & 3) : at;
}

/**
 * Splits a band's pixels into planes, and sets `isUsed` for each plane written. `rows` has four pixels to a word, and
 * `stride` words to a row. Equal pixels above or beside each other are handled together.
 */
function toPlanes(rows: Int32Array, stride: number, sixels: Uint8Array, words: Int32Array, isUsed: Uint8Array): void {
	for (let index = 0; index < stride; index++) {
		for (let at = index, bit = 1; at < rows.length; ) {
			const word = rows[at];
			let bits = 0;
			for (; at < rows.length && rows[at] === word; at += stride, bit <<= 1) bits |= bit;
			if (word === Math.imul(word & 255, EACH_BYTE)) {
				words[(word & 255) * stride + index] |= Math.imul(bits, EACH_BYTE);
				isUsed[word & 255] = 1;
				continue;
			}

			for (let part = 0; part < 4; part++) {
				const register = (word >>> (8 * part)) & 255;
				sixels[4 * (register * stride + index) + part] |= bits;
				isUsed[register] = 1;
			}
		}
	}
}

function commonestIn(pixels: Uint8Array): number {
	const counts = new Array<number>(COLORS.length).fill(0);
	for (let at = 0; at < pixels.length; at += SAMPLING_STEP) counts[pixels[at]]++;
	return counts.indexOf(Math.max(...counts));
}

/** Encodes a raster whose pixels are colour registers. `bands` is valid until the next call. */
function encodeBands({width, height, pixels}: Raster): {bands: Buffer; used: Set<number>} {
	const stride = 4 * Math.ceil(width / 4);
	if (planes.length < COLORS.length * stride) planes = new Uint8Array(COLORS.length * stride);
	const words = wordsOf(planes);
	const band = new Uint8Array(BAND * stride);
	const used = new Set<number>();
	const ground = commonestIn(pixels);
	const isInBand = new Uint8Array(COLORS.length);
	let at = 0;
	for (let top = 0; top < height; top += BAND) {
		const count = Math.min(BAND, height - top);
		for (let y = 0; y < count; y++) band.set(pixels.subarray((top + y) * width, (top + y + 1) * width), y * stride);
		toPlanes(wordsOf(band.subarray(0, count * stride)), stride / 4, planes, words, isInBand);

		const needed = at + COLORS.length * (stride + 8);
		if (output.length < needed) output = Buffer.concat([output], 2 * needed);
		const view = new DataView(output.buffer, output.byteOffset);
		// The commonest colour would take the most bytes, so it fills the whole band as one run, under the others.
		used.add(ground);
		output[at] = COLOR;
		at = putRun(output, putNumber(output, at + 1, ground), 2 ** count - 1, width);
		output[at++] = RETURN;
		planes.fill(0, ground * stride, (ground + 1) * stride);
		isInBand[ground] = 0;
		for (let register = isInBand.indexOf(1); register >= 0; register = isInBand.indexOf(1, register + 1)) {
			used.add(register);
			output[at] = COLOR;
			at = putPlane(
				output,
				view,
				putNumber(output, at + 1, register),
				wordsOf(planes.subarray(register * stride, (register + 1) * stride)),
				width,
			);
			output[at++] = RETURN;
		}

		isInBand.fill(0);
		output[at - 1] = NEXT_BAND;
	}

	// A new band after the last would make the picture taller on some terminals.
	return {bands: output.subarray(0, at - 1), used};
}

function inSixteenColors(raster: Raster): Raster {
	const copy = raster.copy();
	copy.recolor({x: 0, y: 0, width: copy.width, height: copy.height}, sixteenColors().nearest);
	return copy;
}

/** A picture with no pixel set, which only moves the cursor. */
export function transparentSixel(size: Size): string {
	return startOf(size) + STRING_END;
}

/**
 * `colors` is how many registers the terminal has. A colour always gets the same register, since on some terminals all
 * pictures share them. With `overlaysSixels`, a picture is cut down to whole bands and is removed by a kitty command.
 */
export function sixel(colors: number, overlaysSixels = false): GraphicsProtocol {
	const hasAll = colors >= COLORS.length;
	const palette: PixelColor[] = hasAll ? [...COLORS.keys()] : sixteenColors().palette;
	const definitions = palette.map(
		(pixel, register) => `#${register};2;${COLORS[pixel].map(value => Math.round(value / 2.55)).join(';')}`,
	);
	return {
		encode(whole, {x, y}) {
			const raster = overlaysSixels && whole.height > BAND ? whole.top(whole.height - (whole.height % BAND)) : whole;
			const {bands, used} = encodeBands(hasAll ? raster : inSixteenColors(raster));
			const head = startOf(raster) + [...used].map(register => definitions[register]).join('');
			const release = (isReplaced: boolean): string => (overlaysSixels && !isReplaced ? deleteInKonsole(x, y) : '');
			return {output: moveTo(x, y) + head + bands.toString('latin1') + STRING_END, release};
		},
		// Some terminals round a picture up to whole bands, and Konsole erases one column more than a picture has.
		erasesNeighbors: true,
	};
}
