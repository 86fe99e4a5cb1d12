import {spawn} from 'node:child_process';
import {closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {devNull, tmpdir} from 'node:os';
import path from 'node:path';
import {formatTable} from '../../distribution/commands/shell/table.js';
import {check, formatGarden, generate, parseGarden} from '../../distribution/index.js';
import {CLI, hasOfficial, official} from '../helpers/paths.js';

export const scratch = mkdtempSync(path.join(tmpdir(), 'nowruz-bench-'));
process.on('exit', () => rmSync(scratch, {recursive: true, force: true}));

/** The official gardens' rows, columns and percent of rocks, and the seconds that each is given. */
export const CONTEST = new Map([
	['01', [16, 16, 7, 5]],
	['02', [64, 64, 0, 5]],
	['03', [64, 64, 9, 5]],
	['04', [256, 256, 0, 10]],
	['05', [256, 256, 9, 10]],
	['06', [64, 1024, 12, 10]],
	['07', [1024, 128, 13, 10]],
	['08', [1024, 1024, 15, 30]],
	['09', [1024, 1024, 20, 30]],
	['10', [1024, 1024, 25, 30]],
]);

export function generatedFile(options) {
	const file = path.join(scratch, `${Object.values(options).join('-')}.in`);
	writeFileSync(file, formatGarden(generate(options)));
	return file;
}

/** An official garden or, where those are absent, a generated one like it. */
export function contestFile(name) {
	const [rows, columns, rocks] = CONTEST.get(name);
	return hasOfficial ? official(name) : generatedFile({rows, columns, rocks});
}

/** Runs a command with a garden on its stdin. Returns its output and its wall time. */
export function time(command, args, garden, options) {
	const input = openSync(garden, 'r');
	const start = performance.now();
	const child = spawn(command, args, {stdio: [input, 'pipe', 'ignore', 'pipe'], ...options});
	const [output, extra] = [[], []];
	child.stdout.on('data', chunk => output.push(chunk));
	child.stdio[3].on('data', chunk => extra.push(chunk));
	closeSync(input);
	return new Promise((resolve, reject) => {
		child.on('error', reject).on('close', () => {
			resolve({
				seconds: (performance.now() - start) / 1000,
				output: String(Buffer.concat(output)),
				extra: String(Buffer.concat(extra)),
			});
		});
	});
}

const MEMORY_HOOK = path.join(scratch, 'memory.cjs');
writeFileSync(
	MEMORY_HOOK,
	"if (require('node:worker_threads').isMainThread) process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
);

/** Runs our program, or the `cli` of another build of it, and adds its peak memory in MB. */
export async function ourProgram(args, stdin = devNull, cli = CLI) {
	const result = await time(process.execPath, ['--require', MEMORY_HOOK, cli, ...args], stdin);
	return {...result, megabytes: Math.round(Number(result.extra) / 1024)};
}

/** Fails unless every line of JSON has full marks. */
export async function toFullMarks(args, count, cli) {
	const result = await ourProgram([...args, '--json'], devNull, cli);
	const full = result.output.match(/"score":10,/g)?.length;
	if (full !== count) throw new Error(`${args.join(' ')}: ${full} of ${count} reached k`);
	return result;
}

/** Runs one of our commands on a garden. */
export function ours(command, garden, flags = '', cli = CLI) {
	return ourProgram([command, '-', ...flags.split(' ').filter(Boolean)], garden, cli);
}

export async function medianOfFive(run) {
	const results = [];
	for (let count = 0; count < 5; count++) results.push(await run(count));
	return results.toSorted((a, b) => a.seconds - b.seconds)[2];
}

export function verdictOf(garden, maze) {
	return check(parseGarden(readFileSync(garden)), maze);
}

/** Solves a garden, and fails unless the maze is valid. */
export async function solved(garden, flags, cli) {
	const result = await ours('solve', garden, flags, cli);
	const verdict = verdictOf(garden, result.output);
	if (!verdict.valid) throw new Error(`${garden} with "${flags}": ${verdict.reason}`);
	return {...result, ...verdict};
}

export function percentile(values, share) {
	return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

export function printTable(title, rows) {
	console.log(`\n${title}\n${formatTable(rows.map(row => [...row.map(String), '']))}`);
}
