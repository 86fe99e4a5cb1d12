// Finds each garden's maze file under any naming scheme. Only reading uses this: `names.ts` names what we write.
import {listed} from '../basics/words.js';
import {sniffGridKind} from './folders.js';
import {isBackupName, isIgnoredName, isInputName, isOutputName, nameOf, outputName, stemOf} from './names.js';
import {foldName, inFolder, realPlace} from './paths.js';
import {filesIn} from './storage.js';

/** A garden's path, and the name that we would give its maze. */
export type GardenNames = {garden: string; ownName: string};

/** On success, a garden's maze file and whether it is named as we would name it. On failure, the reason. */
export type MazeMatch = {file: string; isOwn: boolean} | {file?: undefined; problem: string; isAmbiguous: boolean};

/** `pairs` are in the order of the gardens. `leftOver` are the mazes that were paired with no garden. */
export type Pairing = {pairs: MazeMatch[]; leftOver: string[]};

/** A rule derives a string from a garden's name and one from a maze's. They match if these are equal and not empty. */
type Rule = {ofGarden(names: GardenNames): string; ofMaze(name: string): string; isOwn?: boolean};

const numbersOf = (name: string): string => (name.match(/\d+/g) ?? []).map(BigInt).join();
const ruleBy = (keyOf: (name: string) => string): Rule => ({
	ofGarden: ({garden}) => keyOf(nameOf(garden)),
	ofMaze: keyOf,
});

/** The pairing rules, most reliable first. */
const RULES: Rule[] = [
	{ofGarden: ({ownName}) => ownName, ofMaze: name => name, isOwn: true},
	{ofGarden: ({ownName}) => foldName(ownName), ofMaze: foldName, isOwn: true},
	{ofGarden: ({garden}) => foldName(outputName(nameOf(garden))), ofMaze: foldName},
	ruleBy(name => name),
	ruleBy(foldName),
	ruleBy(name => foldName(stemOf(name))),
	ruleBy(numbersOf),
];

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
	const groups = new Map<string, Item[]>();
	for (const item of items) {
		const key = keyOf(item);
		const group = groups.get(key);
		if (group) group.push(item);
		else if (key !== '') groups.set(key, [item]);
	}

	return groups;
}

/** Pairs gardens with maze files by name alone. If two files fit a garden, or two gardens a file, none is paired. */
export function pairNames(namedGardens: GardenNames[], files: string[], folder: string): Pairing {
	const found = new Map<GardenNames, MazeMatch>();
	const free = new Set(files);
	const ambiguous: string[] = [];
	for (const {ofGarden, ofMaze, isOwn = false} of RULES) {
		const mazes = groupBy(free, file => ofMaze(nameOf(file)));
		const unpaired = namedGardens.filter(names => !found.has(names));
		for (const [key, gardens] of groupBy(unpaired, ofGarden)) {
			const matches = mazes.get(key) ?? [];
			if (matches.length === 0) continue;
			// In a zip, a top-level entry with exactly our output name wins over entries of that name in folders.
			const [file] = matches.length === 1 ? matches : matches.filter(match => isOwn && match === `${folder}/${key}`);
			const isUnique = file !== undefined && gardens.length === 1;
			const gardenPaths = gardens.map(({garden}) => garden);
			const problem =
				gardens.length === 1
					? `its maze could be ${listed(matches, 'or')}; rename or remove one`
					: `${listed(matches, 'or')} could belong to ${listed(gardenPaths, 'or')}; rename the mazes`;
			for (const names of gardens) found.set(names, isUnique ? {file, isOwn} : {problem, isAmbiguous: true});
			for (const taken of isUnique ? [file] : matches) free.delete(taken);
			if (!isUnique) ambiguous.push(...matches);
		}
	}

	const missing = ({ownName}: GardenNames): MazeMatch => ({
		problem: `${inFolder(folder, ownName)} is missing`,
		isAmbiguous: false,
	});
	return {pairs: namedGardens.map(names => found.get(names) ?? missing(names)), leftOver: [...free, ...ambiguous]};
}

/** Pairs gardens with the mazes in a folder or a zip. Mazes that belong to other gardens there are not used. */
export async function pairMazes(namedGardens: GardenNames[], folder: string): Promise<Pairing> {
	const places = new Set(namedGardens.map(({garden}) => realPlace(garden)));
	const gardenNames = new Set(namedGardens.map(({garden}) => foldName(nameOf(garden))));
	const ownNames = new Set(namedGardens.map(({ownName}) => foldName(ownName)));
	const mazes: string[] = [];
	const gardensInFolder: GardenNames[] = [];
	for (const file of await filesIn(folder)) {
		const name = nameOf(file);
		if (places.has(realPlace(file))) continue;
		if (ownNames.has(foldName(name))) {
			mazes.push(file);
		} else if (!isIgnoredName(name) && !isBackupName(name)) {
			const kind = isOutputName(name) ? 'maze' : await sniffGridKind(file).catch(() => 'neither');
			const hasGardenName = gardenNames.has(foldName(name));
			if (kind === 'maze' || (kind === 'neither' && hasGardenName)) mazes.push(file);
			else if (!hasGardenName && (kind === 'garden' || isInputName(name)))
				gardensInFolder.push({garden: file, ownName: outputName(name)});
		}
	}

	const otherGardens = gardensInFolder.filter(({ownName}) => !ownNames.has(foldName(ownName)));
	const {pairs, leftOver} = pairNames([...namedGardens, ...otherGardens], mazes, folder);
	return {pairs: pairs.slice(0, namedGardens.length), leftOver};
}

export function leftOverNotes({leftOver}: Pairing): string[] {
	return leftOver.length === 0 ? [] : [`paired with no garden: ${listed(leftOver, 'and')}`];
}
