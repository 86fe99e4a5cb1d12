// Makes the manual's pictures: the real app in a pseudo-terminal, in pixels and in characters, and each strategy's maze.
// Usage: npm run pictures
import {execFileSync} from 'node:child_process';
import {cpSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {encode} from 'fast-png';
import gifenc from 'gifenc';
import {strategies} from '../source/index.js';
import {CLI, ROOT} from '../test/helpers/paths.js';
import {PixelScreen} from '../test/helpers/pixel-screen.js';
import {drawSnapshot, FONT, type Picture, type Snapshot, snapshotOf} from './screenshot.js';

const FOLDER = path.join(ROOT, 'docs/pictures');
const FRAME_MS = 200;
const MOST_BYTES = 2e6;
const UNCHANGED = 255;
/** Keys, and the seconds to film after them. */
const SCRIPT: Array<[string, number]> = [
	['', 1.2],
	['\r', 6],
	['v', 2.4],
	['vvm', 0.6],
	['j j ', 1],
	['\r', 4],
];

const scratch = mkdtempSync(path.join(tmpdir(), 'nowruz-pictures-'));
const run = (words: string): Buffer => execFileSync(process.execPath, [CLI, ...words.split(' ')], {cwd: scratch});

function openApp(words: string, protocol: string): PixelScreen {
	const pixels = {protocol, font: FONT};
	return new PixelScreen(words.split(' '), {
		columns: 110,
		rows: 30,
		cwd: scratch,
		env: {COLORTERM: 'truecolor'},
		pixels,
	});
}

async function gifFrames(): Promise<Picture[]> {
	const screen = openApp('input.txt', 'kitty');
	const snapshots: Snapshot[] = [];
	await screen.shows('Strategies');
	for (const [keys, seconds] of SCRIPT) {
		screen.press(keys);
		for (let count = 0; count < (1000 * seconds) / FRAME_MS; count++) {
			await sleep(FRAME_MS);
			snapshots.push(await screen.shows(snapshotOf));
		}
	}

	await screen.kill();
	return snapshots.map(drawSnapshot);
}

async function inCharacters(): Promise<Uint8Array> {
	const screen = openApp('input.txt --strategy auto --time 3', 'none');
	await screen.shows('done');
	await sleep(1000);
	const {width, height, pixels} = drawSnapshot(await screen.shows(snapshotOf));
	await screen.kill();
	return encode({width, height, data: pixels});
}

function animate(frames: Picture[]): Uint8Array {
	const sample = Buffer.concat(frames.filter((_, index) => index % 8 === 0).map(frame => frame.pixels));
	const palette = gifenc.quantize(new Uint8Array(sample), UNCHANGED);
	const gif = gifenc.GIFEncoder();
	let before: Uint8Array | undefined;
	for (const {pixels, width, height} of frames) {
		const indexes = gifenc.applyPalette(new Uint8Array(pixels), palette);
		const changes = indexes.map((index, at) => (index === before?.[at] ? UNCHANGED : index));
		const full = Array.from({length: 256}, (_, index) => palette[index] ?? [0, 0, 0]);
		gif.writeFrame(changes, width, height, {
			palette: before ? undefined : full,
			delay: FRAME_MS,
			transparent: Boolean(before),
			transparentIndex: UNCHANGED,
			dispose: 1,
		});
		before = indexes;
	}

	gif.finish();
	return gif.bytes();
}

try {
	run('generate --rows 37 --columns 56 --rocks 12 --seed 1396 -o input.txt');
	const animation = animate(await gifFrames());
	if (animation.length > MOST_BYTES) throw new Error(`the animation has ${animation.length} bytes; shorten its script`);
	writeFileSync(path.join(FOLDER, 'app.gif'), animation);
	writeFileSync(path.join(FOLDER, 'characters.png'), await inCharacters());
	run('generate --rows 48 --columns 48 --rocks 10 -o rocky');
	run('generate --rows 48 --columns 48 --kind open -o open');
	run('generate --rows 10 --columns 11 --rocks 10 -o small');
	const gardens: Record<string, string> = {pattern: 'open', exact: 'small'};
	for (const {name} of strategies) {
		const garden = gardens[name] ?? 'rocky';
		const limit = name === 'strips' ? '--from random.out --steps 12' : '--steps 5000';
		run(`solve ${garden} --strategy ${name} ${limit} --threads 1 -o ${name}.out`);
		run(`render ${garden} ${name}.out -o ${name}.png`);
		cpSync(path.join(scratch, `${name}.png`), path.join(FOLDER, `${name}.png`));
	}
} finally {
	rmSync(scratch, {recursive: true, force: true});
}
