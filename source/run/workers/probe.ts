// A thread that imports a plug-in, only to tell its name.
import {parentPort, workerData} from 'node:worker_threads';
import {catchPrints, importPlugin} from './plugin-host.js';

catchPrints(() => undefined);
const {name, description} = await importPlugin(workerData as string);
parentPort?.postMessage({name, description});
