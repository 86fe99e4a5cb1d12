const MOST_POINTS = 512;

/** Records a run's highest leaf count over time. Points are thinned out, so that its memory use is limited. */
export class LeafCountHistory {
	seconds = 0;
	#points: Array<{seconds: number; leaves: number}>;

	constructor(leaves = 0) {
		this.#points = [{seconds: 0, leaves}];
	}

	add(seconds: number, leaves: number): void {
		this.seconds = seconds;
		if (leaves === this.#points.at(-1)?.leaves) return;
		this.#points.push({seconds, leaves});
		if (this.#points.length <= MOST_POINTS) return;
		// Keep the last point of each slice of time.
		const sliceOf = (time: number): number => Math.floor((time / seconds) * (MOST_POINTS / 2));
		this.#points = this.#points.filter(
			(point, index, all) => !all[index + 1] || sliceOf(all[index + 1].seconds) !== sliceOf(point.seconds),
		);
	}

	at(seconds: number): number {
		return this.#points.findLast(point => point.seconds <= seconds)?.leaves ?? 0;
	}
}
