// A thread that imports a plug-in only to report its name, description and parameters, or the import error.
import {fileURLToPath} from 'node:url';
import {parentPort, workerData} from 'node:worker_threads';
import {capturePrints, describeImportError, importPlugin} from './plugin-host.js';

capturePrints(() => undefined);
try {
	const {name, description, parameters} = await importPlugin(workerData as string);
	parentPort?.postMessage({name, description, parameters});
} catch (error) {
	parentPort?.postMessage({error: describeImportError(error, fileURLToPath(workerData as string))});
}
