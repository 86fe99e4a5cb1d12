import {InputError, messageOf} from '../../basics/errors.js';
import {printable} from '../../basics/words.js';
import {programsAmong} from '../../run/catalog.js';
import type {BuildError} from '../../run/programs/build/tool.js';
import {codeFilesOf, isFile} from '../../run/programs/command-words.js';
import type {Solver} from '../../run/solver.js';
import type {Flags} from '../shell/flags.js';
import {printToStderr, showProgress, warn} from '../shell/output.js';

const MOST_LOG_LINES = 60;

/**
 * Builds the solvers that are programs, and returns the solvers that can run. Compiler errors go to stderr. Throws if
 * no solver is left, if `--build` fails, or with `needsAll` if any build fails.
 */
export async function buildPrograms(solvers: Solver[], needsAll = false): Promise<Solver[]> {
	let left = solvers;
	for (const program of programsAmong(solvers)) {
		if (program.buildsEachTime)
			warn(
				`note: ${program.command} builds in every run, on the clock; give that part as --build, or name the source file`,
			);
		if (program.needsBuild) showProgress(`building ${program.command}`);
		try {
			// This signal is never aborted: at this stage Ctrl+C ends this process, and the compiler with it.
			await program.prepare(new AbortController().signal).finally(() => showProgress(''));
		} catch (error) {
			const {log = '', isShared} = error as BuildError;
			const lines = log === '' ? [] : log.trimEnd().split(/\r?\n/);
			for (const line of lines.slice(0, MOST_LOG_LINES)) printToStderr(printable(line.replaceAll('\t', '    ')));
			if (lines.length > MOST_LOG_LINES) printToStderr('(and more, not shown)');
			left = left.filter(solver => solver.program !== program);
			if (left.length === 0 || isShared || needsAll) throw new InputError(messageOf(error));
			warn(`${messageOf(error)}; the comparison goes on without it`);
		}
	}

	return left;
}

/** The plug-ins, source files and programs that the flags name, which no output may replace. */
export function userCodeFilesOf({plugin = [], solver = []}: Flags): string[] {
	return [...plugin, ...solver.flatMap(command => (isFile(command) ? command : codeFilesOf(command)))];
}
