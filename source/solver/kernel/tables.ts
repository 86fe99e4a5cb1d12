// The bound kernel's memory, and folding: a table's maximum over the three cells that a neighbour does not share.
//
// A table has a 16-bit value for each of a cluster's 512 patterns, as 64 vectors: the middle and bottom rows pick the
// vector, and the top row the element. A message has 64 values, one for each pattern of the six shared cells.

export const TABLE_BYTES: i32 = 1024;
export const MESSAGE_BYTES: i32 = 128;
/** The address of the table of what each pattern adds to the bound, before any messages. */
export const WORTHS: usize = 1024;
/** The address of the table of what each pattern gains if its centre is the tree's root. */
export const ROOTS: usize = 2048;
export const TABLE: usize = 3072;
/** The address of working space for four tables. */
export const SCRATCH: usize = 4096;
/** The address of three tables like those of `CEILINGS`. They allow only closed, leaf and trunk centres, in turn. */
export const KIND_CEILINGS: usize = 8192;
/**
 * The address of a table for each mask of a cluster's free cells. It holds 32767 for an allowed pattern and -32768 for
 * any other, so taking the minimum with a table of values rules out the patterns that are not allowed.
 */
export const CEILINGS: usize = 12_288;
export const FREE_SPACE: usize = CEILINGS + 512 * TABLE_BYTES;

// The type parameter `Kind` picks a smooth (f32) or exact (i32) maximum. As a type, it costs no branch at run time.

let reach = i16x8.splat(0);
let steepness = i16x8.splat(0);

/** A smooth maximum blends values that are within 255/`sharpness` of each other. */
export function setSharpness(sharpness: i32): void {
	reach = i16x8.splat(i16(255 / sharpness));
	steepness = i16x8.splat(i16(sharpness));
}

/** The element-wise maximum. If `Kind` is f32 it is smoothed near ties, to approximate T·log(e^(a/T) + e^(b/T)). */
export function larger<Kind>(a: v128, b: v128): v128 {
	const high = i16x8.max_s(a, b);
	if (!isFloat<Kind>()) return high;
	const nearness = i16x8.sub_sat_u(reach, i16x8.sub(high, i16x8.min_s(a, b)));
	return i16x8.add(high, i16x8.shr_u(i16x8.mul(nearness, i16x8.mul(nearness, steepness)), 10));
}

/** Loads four 16-bit numbers a, b, c, d as the vector a, a, b, b, c, c, d, d. */
export function widened(address: usize): v128 {
	const four = v128.load64_zero(address);
	return v128.shuffle<i16>(four, four, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** Returns max(a[i], a[i + 4]) and then max(b[i], b[i + 4]), for each i from 0 to 3. */
function zip<Kind>(a: v128, b: v128): v128 {
	return larger<Kind>(
		v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11),
		v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15),
	);
}

function zipFour<Kind>(at: usize): v128 {
	return zip<Kind>(zip<Kind>(v128.load(at), v128.load(at, 64)), zip<Kind>(v128.load(at, 32), v128.load(at, 96)));
}

function ofFour<Kind>(at: usize, near: usize, far: usize): v128 {
	const first = larger<Kind>(v128.load(at), v128.load(at + near));
	return larger<Kind>(first, larger<Kind>(v128.load(at + far), v128.load(at + near + far)));
}

/**
 * Writes to `target` a table's maximum for each pattern of the six cells shared with the cluster below (above, if not
 * `isForward`). Of the eight vectors of `target`, only those whose index has the bits of `needed` are written.
 */
export function foldVertical<Kind>(table: usize, isForward: bool, needed: usize, target: usize): void {
	for (let index = needed; index < 8; index = (index + 1) | needed) {
		const at = table + (isForward ? index << 7 : index << 4);
		v128.store(
			target + (index << 4),
			isForward
				? zip<Kind>(zipFour<Kind>(at), zipFour<Kind>(at + 16))
				: larger<Kind>(ofFour<Kind>(at, 128, 256), ofFour<Kind>(at + 512, 128, 256)),
		);
	}
}

/** Like `foldVertical`, for the neighbour to the right (or to the left, if not `isForward`). */
export function foldSideways<Kind>(table: usize, isForward: bool, needed: usize, target: usize): void {
	for (let index = needed; index < 8; index = (index + 1) | needed) {
		let first: v128;
		let second: v128;
		if (isForward) {
			const at = table + ((index >> 1) << 8) + ((index & 1) << 6);
			const low = ofFour<Kind>(at, 16, 128);
			const high = ofFour<Kind>(at + 32, 16, 128);
			first = v128.shuffle<i16>(low, high, 0, 2, 4, 6, 8, 10, 12, 14);
			second = v128.shuffle<i16>(low, high, 1, 3, 5, 7, 9, 11, 13, 15);
		} else {
			const at = table + ((index >> 1) << 7) + ((index & 1) << 5);
			const low = ofFour<Kind>(at, 64, 512);
			const high = ofFour<Kind>(at + 16, 64, 512);
			first = v128.shuffle<i64>(low, high, 0, 2);
			second = v128.shuffle<i64>(low, high, 1, 3);
		}

		v128.store(target + (index << 4), larger<Kind>(first, second));
	}
}

/** Returns a vector with the largest of the eight 16-bit numbers in `lanes` in every position. */
export function spreadBest(lanes: v128): v128 {
	const four = zip<i32>(lanes, lanes);
	const two = zip<i32>(four, four);
	return zip<i32>(two, two);
}

export function bestOfMessage(at: usize): v128 {
	return larger<i32>(ofFour<i32>(at, 16, 32), ofFour<i32>(at + 64, 16, 32));
}
