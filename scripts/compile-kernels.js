// Compiles the kernels and wraps their bytes in modules, so that the solver needs no file access to load them.
import {readdirSync, statSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

const FOLDER = fileURLToPath(new URL('../source/solver/kernel', import.meta.url));
const KERNELS = {'strips.ts': '../strips/kernel.generated.ts', 'prices.ts': '../bound/prices.generated.ts'};
// Warning 112 is about vectors in exports, and takes a file's exports for the module's.
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112 --outFile kernel.wasm';

/** @param {string} file */
const timeOf = file => statSync(path.resolve(FOLDER, file), {throwIfNoEntry: false})?.mtimeMs ?? 0;
const inputs = [...readdirSync(FOLDER), fileURLToPath(import.meta.url), '../../../package-lock.json'];
const changedAt = Math.max(...inputs.map(timeOf));

for (const [entry, target] of Object.entries(KERNELS)) {
	if (timeOf(target) > changedAt) continue;
	const {default: asc} = await import('assemblyscript/asc');
	const {error} = await asc.main([entry, '--baseDir', FOLDER, ...FLAGS.split(' ')], {
		stderr: process.stderr,
		writeFile(_name, binary) {
			const base64 = Buffer.from(binary).toString('base64');
			writeFileSync(path.resolve(FOLDER, target), `export const base64: string = '${base64}';\n`);
		},
	});
	if (error) throw error;
}
