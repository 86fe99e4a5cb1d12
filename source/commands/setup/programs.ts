import {InputError, messageOf} from '../../basics/errors.js';
import {printable} from '../../basics/words.js';
import {statOf} from '../../files/paths.js';
import {type Entrant, programsAmong} from '../../run/catalog.js';
import type {Flags} from '../shell/flags.js';
import {printAside, showProgress} from '../shell/output.js';

const MOST_LOG_LINES = 60;

/** Builds the programs among some entrants, before any run and any file. A compiler's errors go to stderr as text. */
export async function buildPrograms(entrants: Entrant[]): Promise<void> {
	for (const program of programsAmong(entrants)) {
		if (program.isBuilt) showProgress(`building ${program.command}`);
		try {
			// A signal now ends us as usual, and the compiler with us.
			await program.prepare(new AbortController().signal).finally(() => showProgress(''));
		} catch (error) {
			const {log = ''} = error as {log?: string};
			const lines = log === '' ? [] : log.trimEnd().split(/\r?\n/);
			for (const line of lines.slice(0, MOST_LOG_LINES)) printAside(printable(line.replaceAll('\t', '    ')));
			if (lines.length > MOST_LOG_LINES) printAside('(and more, not shown)');
			throw new InputError(messageOf(error));
		}
	}
}

/** The plug-ins and source files that the flags name, which no output may replace. */
export function ownFilesOf({plugin = [], solver = []}: Flags): string[] {
	return [...plugin, ...solver.filter(command => statOf(command)?.isFile())];
}
