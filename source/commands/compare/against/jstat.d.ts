declare module 'jstat' {
	const jStat: {
		studentt: {cdf(value: number, freedom: number): number};
		normal: {cdf(value: number, mean: number, deviation: number): number};
		centralF: {cdf(value: number, numeratorFreedom: number, denominatorFreedom: number): number};
		rank(values: number[]): number[];
	};
	export default jStat;
}
