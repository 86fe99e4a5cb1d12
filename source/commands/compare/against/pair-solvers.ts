import type {Parameters} from '../../../solver/strategy.js';

/** `settings` has every value from `--set`. If `--set` gave a list, `name` ends with this solver's value, as `a=1`. */
export type NamedSolver = {name: string; settings?: Parameters};
export type NameMatch = [before: string, now: string];

function split(name: string): {stem: string; settings: Parameters} {
	const [, stem, rest] = /^(.*?)((?: \w+=\S*)*)$/s.exec(name) as RegExpExecArray;
	const settings = Object.fromEntries([...rest.matchAll(/ (\w+)=(\S*)/g)].map(([, key, value]) => [key, value]));
	return {stem, settings};
}

/** Finds the earlier name, such as `mine a=1`, that fits this solver's name and settings. The most specific wins. */
function earlierNameOf({name, settings}: NamedSolver, before: string[]): string | undefined {
	if (before.includes(name)) return name;
	const own = split(name);
	const given = {...own.settings, ...settings};
	const isGiven = ([key, text]: [string, unknown]): boolean =>
		String(given[key]) === text || (text !== '' && Number(given[key]) === Number(text));
	const matches = before.flatMap(other => {
		const theirs = split(other);
		const values = Object.entries(theirs.settings);
		return theirs.stem === own.stem && values.every(isGiven) ? {other, count: values.length} : [];
	});
	return matches.sort((a, b) => b.count - a.count)[0]?.other;
}

/** Pairs solvers by name. If exactly one is left on each side, such as two builds of a program, those pair too. */
export function pairSolvers(before: string[], now: NamedSolver[]): NameMatch[] {
	const earlierNames = now.map(solver => earlierNameOf(solver, before));
	const pairs = now.flatMap(({name}, index): NameMatch[] => {
		const earlierName = earlierNames[index];
		return earlierName === undefined ? [] : [[earlierName, name]];
	});
	const gone = before.filter(name => !earlierNames.includes(name));
	const fresh = now.filter((_, index) => earlierNames[index] === undefined);
	return gone.length === 1 && fresh.length === 1 ? [...pairs, [gone[0], fresh[0].name]] : pairs;
}
