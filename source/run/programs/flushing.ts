import {spawnSync} from 'node:child_process';
import {existsSync} from 'node:fs';

/** The variables with which a command's output reaches us line by line, whether or not it flushes. */
export function flushingVariables(): NodeJS.ProcessEnv {
	return {...lineBufferedC(), PYTHONUNBUFFERED: process.env.PYTHONUNBUFFERED ?? '1'};
}

/** What coreutils' stdbuf sets, if it is there. It reaches C's stdout, and C++'s cout unless that is untied from it. */
export function lineBufferedC(): NodeJS.ProcessEnv {
	const {stdout} = spawnSync('stdbuf', ['-oL', 'printenv', 'LD_PRELOAD'], {encoding: 'utf8', timeout: 2000});
	const libraries = stdout?.trim() ?? '';
	if (!existsSync(libraries.split(':').at(-1) as string)) return {};
	// A program with the address sanitizer would refuse to start after another library.
	const sanitizer = ['verify_asan_link_order=0', process.env.ASAN_OPTIONS ?? []].flat().join(':');
	return {LD_PRELOAD: libraries, _STDBUF_O: 'L', ASAN_OPTIONS: sanitizer};
}
