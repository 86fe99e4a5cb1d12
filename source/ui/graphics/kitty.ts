// The kitty graphics protocol, with each picture as an indexed PNG. The PNG is built here with Node's own zlib, since
// `fast-png` takes several times as long: on a large picture, most of a frame's time.
import {deflateSync, gzipSync} from 'node:zlib';
import {COLORS} from '../../drawing/colors.js';
import type {Raster} from '../../drawing/raster.js';
import {CSI, moveTo, STRING_END} from '../terminal/ansi.js';
import type {GraphicsProtocol} from './protocol.js';

const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** The end of the PNG header: eight bits to a pixel, which is an index into a palette. */
const INDEXED = Buffer.from([8, 3, 0, 0, 0]);
/** The most base64 characters that the protocol allows in one command. */
const LONGEST_PAYLOAD = 4096;

const command = (keys: string, payload = ''): string => `\u001b_G${keys}${payload && ';'}${payload}${STRING_END}`;

const QUERY_ID = 31;
/** Asks whether a one-pixel picture could be shown. tmux takes that for a title, so the title is saved and restored. */
export const KITTY_QUERY = `${CSI}22;2t${command(`i=${QUERY_ID},s=1,v=1,a=q,t=d,f=24`, 'AAAA')}${CSI}23;2t`;
export const KITTY_OK = `_Gi=${QUERY_ID};OK`;

/** Deletes every picture that lies on a character. Konsole counts this place from 0, the protocol from 1. */
export const deleteInKonsole = (x: number, y: number): string => command(`a=d,d=p,x=${x},y=${y},q=2`);

function bigEndian(value: number): Buffer {
	const bytes = Buffer.alloc(4);
	bytes.writeUInt32BE(value);
	return bytes;
}

/** CRC-32. Node.js has `crc32` only from 20.15 on, but the trailer of a gzip stream holds the same sum. */
function checksumOf(bytes: Buffer): number {
	const stream = gzipSync(bytes, {level: 0});
	return stream.readUInt32LE(stream.length - 8);
}

function chunk(name: string, ...parts: Buffer[]): Buffer {
	const body = Buffer.concat([Buffer.from(name), ...parts]);
	return Buffer.concat([bigEndian(body.length - name.length), body, bigEndian(checksumOf(body))]);
}

export function kitty(): GraphicsProtocol {
	const [palette, end] = [chunk('PLTE', Buffer.from(COLORS.flat())), chunk('IEND')];
	const pngOf = ({width, height, pixels}: Raster): Buffer => {
		// Each row begins with a 0, for no filter.
		const rows = Buffer.alloc((width + 1) * height);
		for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
		const header = chunk('IHDR', bigEndian(width), bigEndian(height), INDEXED);
		return Buffer.concat([PNG_SIGNATURE, header, palette, chunk('IDAT', deflateSync(rows, {level: 1})), end]);
	};

	// Some terminals free a picture only when another comes with the same id. So each picture takes the lowest id that is
	// not on screen, and there is never more than one id beyond those of the tiles in the window.
	const idsInUse = new Set<number>();
	return {
		encode(raster, {x, y, width, height}, character) {
			// The new picture must not take the id of the one that it replaces, which would vanish before this one arrived.
			let id = QUERY_ID + 1;
			while (idsInUse.has(id)) id++;
			idsInUse.add(id);
			// Stretched to characters that are not whole pixels, a picture is rounded up and covers a further line or column.
			const isExact = raster.width === width * character.width && raster.height === height * character.height;
			// `q=2` suppresses the terminal's reply, and `C=1` leaves the cursor where it is.
			let keys = `a=T,f=100,i=${id},q=2,C=1,${isExact ? `c=${width},r=${height},` : ''}`;
			let output = moveTo(x, y);
			const text = pngOf(raster).toString('base64');
			for (let at = 0; at < text.length; at += LONGEST_PAYLOAD, keys = 'q=2,') {
				const end = at + LONGEST_PAYLOAD;
				output += command(`${keys}m=${Number(end < text.length)}`, text.slice(at, end));
			}

			const release = (): string => {
				idsInUse.delete(id);
				return command(`a=d,d=I,i=${id},q=2`);
			};

			return {output, release};
		},
		erasesNeighbors: false,
	};
}
