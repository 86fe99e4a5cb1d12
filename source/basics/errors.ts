/** An error in the user's input. The message is one line that says what is wrong and how to fix it. */
export class InputError extends Error {
	override name = 'InputError';
}

/** A maze that can be parsed but is not valid. */
export class InvalidMazeError extends InputError {}

/** A garden or maze that cannot be read. Lines and columns count from 1. */
export class ParseError extends InputError {
	override name = 'ParseError';
	readonly problem: string;
	readonly line: number;
	readonly column: number;

	constructor(problem: string, line: number, column = 1) {
		super(`line ${line}, column ${column}: ${problem}`);
		this.problem = problem;
		this.line = line;
		this.column = column;
	}
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** The result of `action`, or undefined if it throws. */
export function ifPossible<Result>(action: () => Result): Result | undefined {
	try {
		return action();
	} catch {
		return undefined;
	}
}
