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

declare module 'jstat' {
	const jStat: {
		sum(values: number[]): number;
		mean(values: number[]): number;
		min(values: number[]): number;
		max(values: number[]): number;
		/** The sum of the squared distances from the mean. */
		sumsqerr(values: number[]): number;
		rank(values: number[]): number[];
		studentt: {cdf(value: number, freedom: number): number};
		normal: {cdf(value: number, mean: number, deviation: number): number};
		centralF: {cdf(value: number, numeratorFreedom: number, denominatorFreedom: number): number};
	};
	export default jStat;
}
