/** What the colour in the middle of a cell stands for, through the tree lens: a bush, a rock or an open cell. */
export function signOf([red, green, blue]) {
	if (Math.max(red, green, blue) < 70) return 'X';
	return blue >= green ? '#' : '.';
}
