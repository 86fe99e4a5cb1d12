import fc from 'fast-check';
import {decode as decodePng} from 'fast-png';
import {decode as decodeSixel} from 'sixel';
import {expect, onTestFinished, test, vi} from 'vitest';
import {COLORS} from '../../source/drawing/colors.js';
import {Raster} from '../../source/drawing/raster.js';
import {BandwidthEstimator} from '../../source/ui/graphics/bandwidth.js';
import {ImageLayer} from '../../source/ui/graphics/image-layer.js';
import {kitty} from '../../source/ui/graphics/kitty.js';
import {sixel} from '../../source/ui/graphics/sixel.js';
import {TiledImage} from '../../source/ui/graphics/tiled-image.js';

const PLACE = {x: 0, y: 0, width: 1, height: 1};
const FONT = {width: 8, height: 16};

/** Runs of colours, of all lengths. */
const anyRaster = fc
	.tuple(
		fc.integer({min: 1, max: 150}),
		fc.integer({min: 1, max: 20}),
		fc.array(fc.tuple(fc.nat(COLORS.length - 1), fc.constantFrom(1, 1, 2, 5, 9, 400)), {minLength: 1, size: 'medium'}),
	)
	.map(([width, height, runs]) => {
		const colors = runs.flatMap(([color, length]) => new Array(length).fill(color));
		return new Raster(
			width,
			height,
			new Uint8Array(width * height).map((_, at) => colors[at % colors.length]),
		);
	});

test('a sixel decoder gives back every pixel, to the hundredth of a colour that sixel has', () => {
	const protocol = sixel(256);
	fc.assert(
		fc.property(anyRaster, raster => {
			const {output} = protocol.encode(raster, PLACE, FONT);
			const {width, height, data8} = decodeSixel(output.slice(output.indexOf('q') + 1, -2), {truncate: false});
			const isRight = (pixel, at) => COLORS[pixel].every((value, part) => Math.abs(value - data8[4 * at + part]) <= 2);
			expect(width).toBe(raster.width);
			expect(height).toBe(raster.height);
			expect(raster.pixels.every(isRight)).toBe(true);
		}),
	);
});

test('a PNG decoder gives back every pixel that is sent to kitty, in pieces of at most 4096 bytes', () => {
	const noise = new Uint8Array(fc.sample(fc.nat(COLORS.length - 1), 12_000));
	const pieces = kitty()
		.encode(new Raster(120, 100, noise), PLACE, FONT)
		.output.split('_G')
		.slice(1);
	const payloads = pieces.map(piece => /;([\w+/=]*)/.exec(piece)[1]);
	const {data, palette} = decodePng(Buffer.from(payloads.join(''), 'base64'), {checkCrc: true});
	expect(data).toEqual(noise);
	expect(palette).toEqual(COLORS);
	expect(Math.max(...payloads.map(payload => payload.length))).toBe(4096);
	expect(pieces.map(piece => /m=(\d)/.exec(piece)[1]).join('')).toMatch(/^1+0$/);
});

/** A picture in which each pixel tells its place. */
function pictureAt(x, y, content = 0) {
	const draw = ({pixels, width}, corner) => {
		for (let at = 0; at < pixels.length; at++)
			pixels[at] = 7 * ((at % width) - corner.x) + 31 * (Math.floor(at / width) - corner.y) + content;
	};

	return {view: [], content: [content], duty: 1, corner: {x, y}, draw};
}

test('after any scrolling, the tiles are what a new picture would have', () => {
	const image = () => new TiledImage({x: 1, y: 1, width: 9, height: 14}, {width: 3, height: 4});
	const tilesOf = ({tiles}) => Buffer.concat(tiles.map(({due}) => due.pixels));
	const place = fc.integer({min: -20, max: 20});
	fc.assert(
		fc.property(fc.array(fc.tuple(place, place, fc.constantFrom(0, 0, 0, 1)), {minLength: 1}), moves => {
			const [scrolled, fresh] = [image(), image()];
			for (const move of moves) scrolled.update(pictureAt(...move));
			fresh.update(pictureAt(...moves.at(-1)));
			expect(Buffer.compare(tilesOf(scrolled), tilesOf(fresh))).toBe(0);
		}),
	);
});

test('kitty is told to free each tile that is replaced, and the rest when the screen is cleared', () => {
	const layer = new ImageLayer({pixels: {protocol: kitty(), character: {width: 2, height: 2}}}, () => undefined);
	const text = {fill: () => undefined};
	const place = {x: 0, y: 0, width: 4, height: 12};
	const stored = new Set();
	const receive = output => {
		for (const [, action, id] of output.matchAll(/_Ga=([Td]),(?:f=100|d=I),i=(\d+)/g)) {
			if (action === 'T') stored.add(id);
			else stored.delete(id);
		}
	};

	for (const content of [0, 1, 2]) {
		const {output, onArrival} = layer.update([{place, picture: {...pictureAt(0, 0, content), view: [content]}}], text);
		onArrival(1);
		receive(output);
		expect(output.match(/a=T/g), `tiles sent for picture ${content}`).toHaveLength(2);
		expect(stored.size, `tiles stored after picture ${content}`).toBe(2);
	}

	receive(layer.releaseAll());
	expect(stored.size).toBe(0);
});

test('a link is too slow after several late frames, but not after one hiccup, or for a picture that it can carry', () => {
	const after = (wholeBytes, ...times) => {
		const bandwidth = new BandwidthEstimator();
		for (const ms of times) bandwidth.send(20_000, wholeBytes)(ms);
		return bandwidth.isTooSlow;
	};

	expect(after(100_000, 900, 900)).toBe(true);
	expect(after(100_000, 5, 4000, 5, 4000)).toBe(false);
	expect(after(20_000, 400, 400, 400, 400, 400)).toBe(false);
});

test('hiccups that are far apart prove nothing, and a frame that is lost makes the link careful', () => {
	vi.useFakeTimers();
	onTestFinished(() => vi.useRealTimers());
	const bandwidth = new BandwidthEstimator();
	const first = bandwidth.budget;
	for (let count = 0; count < 5; count++) {
		bandwidth.send(3000, 900_000)(900);
		expect(bandwidth.isTooSlow).toBe(false);
		vi.advanceTimersByTime(60_000);
	}

	bandwidth.send(100_000, 100_000)(5);
	expect(bandwidth.budget).toBeGreaterThan(first);
	bandwidth.send(100_000, 100_000)();
	expect(bandwidth.budget).toBe(first);
});
