import path from 'node:path';

const IN_EXTENSION = /\.in(?=\.|$)/i;
const INPUT_WORD = /(?<![a-z])input|(?<![a-z])in(?=[\d_.-]|$)/i;

export function isInputName(name: string): boolean {
	return IN_EXTENSION.test(name) || INPUT_WORD.test(name);
}

export function isOutputName(name: string): boolean {
	return /\.(out|ans)(?=\.|$)|^output/i.test(name);
}

/** `03.in` gives `03.out`, `input_03.txt` gives `output_03.txt`, and a name with no such hint gains `.out`. */
export function outputName(name: string): string {
	const toOut = (text: string): string => text.replace(/in/i, word => ({IN: 'OUT', In: 'Out'})[word] ?? 'out');
	for (const hint of [IN_EXTENSION, INPUT_WORD]) {
		if (hint.test(name)) return name.replace(hint, toOut);
	}

	const {name: stem, ext} = path.parse(name);
	return `${stem}.out${ext}`;
}

/**
 * An output path for each input: in `folder`, or else beside the input. A path that another output or any input has,
 * in any letter case, gains a number.
 */
export function outputPaths(inputs: string[], folder?: string): string[] {
	const keyOf = (file: string): string => path.resolve(file).toLowerCase();
	const taken = new Set(inputs.map(keyOf));
	return inputs.map(input => {
		const name = input === '-' ? 'output.txt' : outputName(path.basename(input));
		const place = folder ?? path.dirname(input);
		let output = path.join(place, name);
		for (let copy = 2; taken.has(keyOf(output)); copy++) {
			output = path.join(place, name.replace(/(?<!^)(?=\.)|$/, `-${copy}`));
		}

		taken.add(keyOf(output));
		return output;
	});
}

/** The picture that goes with a maze file. */
export function picturePath(output: string): string {
	return `${output.replace(/\.txt$/i, '')}.png`;
}
