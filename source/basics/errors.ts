/** Something is wrong with what the user gave us. The message is one line that says what, and how to mend it. */
export class InputError extends Error {
	override name = 'InputError';
}

/** A maze that can be read, and is not valid. */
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

/** The result of an action, or nothing if the action throws. */
export function ifPossible<Result>(action: () => Result): Result | undefined {
	try {
		return action();
	} catch {
		return undefined;
	}
}
