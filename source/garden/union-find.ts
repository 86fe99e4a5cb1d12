/** The root of `node` in a forest of parent links, halving the path on the way. A root is its own parent. */
export function findRoot(parents: Int32Array, node: number): number {
	let at = node;
	while (parents[at] !== at) {
		parents[at] = parents[parents[at]];
		at = parents[at];
	}

	return at;
}

export function unite(parents: Int32Array, first: number, second: number): void {
	const a = findRoot(parents, first);
	const b = findRoot(parents, second);
	parents[Math.max(a, b)] = Math.min(a, b);
}
