import type {System} from './contract.js';
import {posix} from './posix.js';
import {windows} from './windows.js';

/** The system that we run on. No code outside this folder asks which one that is. */
export const system: System = process.platform === 'win32' ? windows : posix(process.platform);
