import {afterEach, expect, test, vi} from 'vitest';
import {Camera} from '../../source/ui/viewport/camera.js';
import {CameraFollower} from '../../source/ui/viewport/follower.js';

afterEach(() => vi.useRealTimers());

function cameraOn(rows, columns, width = 46, height = 19) {
	const camera = new Camera({rows, columns}, true);
	camera.resize(width, height);
	return camera;
}

test('it opens on single cells at any size, as close as shows them all', () => {
	for (const side of [4, 16, 64, 4096])
		for (const width of [26, 46, 156]) expect(cameraOn(side, side, width).isOverview).toBe(false);
	expect(cameraOn(4, 5).zoom.width).toBe(8);
	expect(cameraOn(16, 16).zoom.width).toBe(2);
	expect(cameraOn(64, 64).zoom.width).toBe(1);
});

test('it goes to the whole garden, and back to where it was', () => {
	const camera = cameraOn(1024, 1024);
	camera.zoomBy(1);
	camera.pan(300, 200);
	const before = camera.visible;
	camera.toggleWhole();
	expect(camera.visible).toEqual({row: 0, column: 0, rows: 1024, columns: 1024});
	camera.toggleWhole();
	expect(camera.visible).toEqual(before);
});

test('following stays while there is activity in view, and moves at most once in two seconds', () => {
	vi.useFakeTimers({toFake: ['performance']});
	const camera = cameraOn(1024, 1024);
	const follower = new CameraFollower(camera);
	const placesOver = (frames, seesWork) => {
		const places = new Set();
		for (let frame = 0; frame < frames; frame++) {
			vi.advanceTimersByTime(50);
			if (seesWork) follower.noteActivity();
			follower.update({row: (frame * 377) % 1000, column: 100 + ((frame * 151) % 900), rows: 1, columns: 1});
			places.add(JSON.stringify(camera.visible));
		}

		return places.size;
	};

	expect(placesOver(200, true)).toBe(1);
	expect(placesOver(200, false)).toBe(6);
});

const FONT = {width: 8, height: 17};

function pixelCameraOn(rows, columns) {
	const camera = new Camera({rows, columns}, true);
	camera.resize(46, 19, FONT);
	return camera;
}

test('in pixels, a garden opens whole just if its cells then get four pixels or more', () => {
	const opened = side => [pixelCameraOn(side, side).showsAll, pixelCameraOn(side, side).zoom.height];
	expect([4, 64, 80, 81, 1024].map(opened)).toEqual([
		[true, 68],
		[true, 5],
		[true, 4],
		[false, 8],
		[false, 8],
	]);
});

test('in pixels, the whole of any garden fits, and zooming out ends there', () => {
	for (const [rows, columns] of [
		[81, 81],
		[300, 200],
		[1024, 1024],
		[1, 4096],
		[4096, 4096],
	]) {
		const [whole, far] = [pixelCameraOn(rows, columns), pixelCameraOn(rows, columns)];
		whole.toggleWhole();
		far.zoomBy(-30);
		expect(whole.visible).toEqual({row: 0, column: 0, rows, columns});
		expect(far.zoom).toEqual(whole.zoom);
	}
});

test('for the editor, each close zoom gives a cell whole characters, so that a click means one cell', () => {
	const camera = pixelCameraOn(200, 200);
	camera.align(true);
	camera.zoomBy(30);
	for (const lines of [4, 3, 2, 1]) {
		const {cell, x, y} = camera.projection;
		const rests = [cell.width % FONT.width, x % FONT.width, y % FONT.height].map(Math.abs);
		expect(cell.height).toBe(lines * FONT.height);
		expect(camera.isClickAmbiguous).toBe(false);
		expect(rests).toEqual([0, 0, 0]);
		camera.zoomBy(-1);
	}

	expect(camera.isClickAmbiguous).toBe(true);
	camera.align(false);
	expect(camera.zoom).toEqual(pixelCameraOn(200, 200).zoom);
});

test('a click in the editor means the cell that is drawn there, also where a character is not whole pixels', () => {
	const font = {width: 8.4296875, height: 17.59375};
	const camera = new Camera({rows: 500, columns: 500}, true);
	camera.resize(150, 40, font);
	camera.align(true);
	camera.show({row: 401, column: 377, rows: 1, columns: 1});
	const {cell, x, y} = camera.projection;
	expect(camera.isClickAmbiguous).toBe(false);
	expect(Number.isInteger(x)).toBe(true);
	expect(Number.isInteger(y)).toBe(true);
	for (let at = 0; at < 150; at++) {
		const {row, column} = camera.cellAt(at, at % 40);
		const [left, top] = [x + column * cell.width - at * font.width, y + row * cell.height - (at % 40) * font.height];
		expect(Math.max(left, top, font.width - left - cell.width, font.height - top - cell.height)).toBeLessThanOrEqual(
			0.5,
		);
	}
});
