import {readFileSync} from 'node:fs';
import path from 'node:path';
import {listed} from '../../../basics/words.js';
import {system} from '../../../system/system.js';
import {cachedText, removeUnused} from './cache.js';
import {BuildError, chiefLineOf, commandOf, runTool} from './tool.js';

/** Checks a file's syntax. It prints the interpreter's own path, since a version manager's stand-in is slow to start. */
const CHECKER = `import sys, traceback
try:
    compile(open(sys.argv[1], "rb").read(), sys.argv[1], "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
sys.stdout.buffer.write(sys.executable.encode())
`;

/**
 * Runs the text that a file had when it was checked, as if it were still in its place. On SIGTERM it flushes what
 * any thread has printed and written.
 */
const launcherOf = (file: string, text: Buffer): string => `def launch():
    import base64, builtins, os, signal, sys, weakref
    path = sys.argv[0] = globals()["__file__"] = ${JSON.stringify(file)}
    sys.path[0] = os.path.dirname(os.path.realpath(path))
    sys.setrecursionlimit(10**7)
    files, plain_open, pid = weakref.WeakSet(), open, os.getpid()
    def noting_open(*args, **options):
        file = plain_open(*args, **options)
        files.add(file)
        return file
    def stop(*_):
        for file in [sys.stdout, *files] if os.getpid() == pid else []:
            try:
                file.flush()
            except Exception:
                pass
        os._exit(143)
    builtins.open = noting_open
    signal.signal(signal.SIGTERM, stop)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(line_buffering=True, write_through=False)
    del globals()["launch"]
    return compile(base64.b64decode("${text.toString('base64')}"), path, "exec")
exec(launch())
`;

/** Gives the command that runs a Python file as it is now. */
export async function preparePython(file: string, signal: AbortSignal): Promise<string> {
	const python = await findPython(file, signal);
	removeUnused();
	const printed: Buffer[] = [];
	const text = readFileSync(file);
	const check = commandOf([python, cachedText(CHECKER, '.py'), file]);
	const {failure, log} = await runTool(check, signal, chunk => printed.push(chunk));
	const line = /, line (\d+)/.exec(log)?.[1];
	if (failure) throw new BuildError(`${file} has an error${line ? ` in line ${line}` : ''}: ${chiefLineOf(log)}`, log);
	// With -B it leaves no __pycache__ beside the modules that it imports.
	const launcher = cachedText(launcherOf(path.resolve(file), text), '.py');
	return commandOf([String(Buffer.concat(printed)) || python, '-B', launcher]);
}

async function findPython(file: string, signal: AbortSignal): Promise<string> {
	for (const name of system.pythonNames) {
		const {failure, log} = await runTool(`${name} --version`, signal);
		if (!failure && log.includes('Python 3')) return name;
	}

	throw new BuildError(`${file} needs Python 3; install it as ${listed(system.pythonNames, 'or')}`);
}
