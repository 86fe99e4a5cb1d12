declare module 'gifenc' {
	type FrameOptions = {
		palette?: number[][];
		delay: number;
		transparent: boolean;
		transparentIndex: number;
		dispose: number;
	};
	export function quantize(rgba: Uint8Array, mostColors: number): number[][];
	export function applyPalette(rgba: Uint8Array, palette: number[][]): Uint8Array;
	export function GIFEncoder(): {
		writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void;
		finish(): void;
		bytes(): Uint8Array;
	};
}

declare module 'oled-font-5x7' {
	/** Each letter is `width` bytes of `fontData`, one for each column, with the top in the lowest bit. */
	const font: {width: number; height: number; fontData: number[]; lookup: string[]};
	export default font;
}
