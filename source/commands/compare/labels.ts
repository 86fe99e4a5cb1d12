const WIDTH = 28;
const HEAD = 10;

/** Maps solver names to table labels. A long name is cut in the middle, and numbered if two labels are then equal. */
export function labelsFor(names: string[]): Map<string, string> {
	const shortened = (name: string, width: number): string => {
		const characters = [...name];
		if (characters.length <= width) return name;
		return [...characters.slice(0, HEAD), '...', ...characters.slice(HEAD + 3 - width)].join('');
	};

	const labels = names.map(name => shortened(name, WIDTH));
	return new Map(
		names.map((name, index) => {
			const isAmbiguous = labels[index] !== name && labels.filter(label => label === labels[index]).length > 1;
			const number = ` #${index + 1}`;
			return [name, isAmbiguous ? shortened(name, WIDTH - number.length) + number : labels[index]];
		}),
	);
}

export function legendOf(labels: Map<string, string>): string[] {
	return [...labels].flatMap(([name, label]) => (name === label ? [] : `${label} is ${name}`));
}
