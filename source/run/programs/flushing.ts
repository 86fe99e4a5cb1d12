import {spawnSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import path from 'node:path';
import {cachedAs} from './build/cache.js';

/** Python runs a module of this name as it starts. This one then makes way for any other that there is. */
const SITE_CUSTOMIZE = `import os, sys
if hasattr(sys.stdout, "reconfigure"):
    sys.stdout.reconfigure(line_buffering=True)
sys.path[:] = [place for place in sys.path if place != os.path.dirname(__file__)]
own = sys.modules.pop("sitecustomize")
try:
    import sitecustomize
except ImportError:
    sys.modules["sitecustomize"] = own
`;

/** The variables with which a command's output reaches us line by line, whether or not it flushes. */
export function flushingVariables(isPython: boolean): NodeJS.ProcessEnv {
	return {...lineBufferedC(), ...(isPython && lineBufferedPython())};
}

/** PYTHONUNBUFFERED would make a program that prints cell by cell ten times slower. */
function lineBufferedPython(): NodeJS.ProcessEnv {
	const folder = path.dirname(cachedAs('sitecustomize.py', SITE_CUSTOMIZE));
	return {PYTHONPATH: [folder, process.env.PYTHONPATH || []].flat().join(path.delimiter)};
}

/** What coreutils' stdbuf sets, if it is there. It reaches C's stdout, and C++'s cout unless that is untied from it. */
function lineBufferedC(): NodeJS.ProcessEnv {
	const {stdout} = spawnSync('stdbuf', ['-oL', 'printenv', 'LD_PRELOAD'], {encoding: 'utf8', timeout: 2000});
	const libraries = stdout?.trim() ?? '';
	if (!existsSync(libraries.split(':').at(-1) as string)) return {};
	// A program with the address sanitizer would refuse to start after another library.
	const sanitizer = ['verify_asan_link_order=0', process.env.ASAN_OPTIONS ?? []].flat().join(':');
	return {LD_PRELOAD: libraries, _STDBUF_O: 'L', ASAN_OPTIONS: sanitizer};
}
