import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';
import {vi} from 'vitest';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Runs a command of the built program inside the test's own process, in a tenth of the time that starting one takes.
 * It does not suit a command that reads stdin, or `solve` or `bound` with a time limit, which counts from the start
 * of the process. Nor does it test what happens as the process ends.
 */
export async function call(words, cwd) {
	const {main} = await import('../../distribution/commands/main.js');
	const result = {stdout: '', stderr: ''};
	const {writeSync} = fs;
	const [home, listeners] = [process.cwd(), SIGNALS.flatMap(name => process.listeners(name))];
	const spies = [
		vi.spyOn(fs, 'writeSync').mockImplementation((descriptor, bytes, ...rest) => {
			if (descriptor !== 1) return writeSync(descriptor, bytes, ...rest);
			result.stdout += Buffer.from(bytes);
			return bytes.length;
		}),
		vi.spyOn(process.stderr, 'write').mockImplementation(text => {
			result.stderr += text;
		}),
	];
	syncBuiltinESMExports();
	vi.stubEnv('TMPDIR', cwd);
	process.chdir(cwd);
	try {
		const code = await main(words);
		return {code, ...result};
	} finally {
		process.chdir(home);
		vi.unstubAllEnvs();
		for (const spy of spies) spy.mockRestore();
		syncBuiltinESMExports();
		for (const name of SIGNALS) {
			for (const added of process.listeners(name).filter(each => !listeners.includes(each))) process.off(name, added);
		}
	}
}
