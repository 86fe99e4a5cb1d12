// Compiles the kernels and wraps their bytes in modules, so that the solver needs no file access to load them.
import {writeFileSync} from 'node:fs';
import {fileURLToPath} from 'node:url';
import asc from 'assemblyscript/asc';

const KERNELS = {'strips.ts': '../strips/kernel.generated.ts', 'prices.ts': '../bound/prices.generated.ts'};
// Warning 112 is about vectors in exports, and takes a file's exports for the module's.
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112 --outFile kernel.wasm';

for (const [entry, target] of Object.entries(KERNELS)) {
	const here = fileURLToPath(new URL('.', import.meta.url));
	const {error} = await asc.main([entry, '--baseDir', here, ...FLAGS.split(' ')], {
		stderr: process.stderr,
		writeFile(_name, binary) {
			const base64 = Buffer.from(binary).toString('base64');
			writeFileSync(new URL(target, import.meta.url), `export const base64: string = '${base64}';\n`);
		},
	});
	if (error) throw error;
}
