import type {System} from './contract.js';
import {posix} from './posix.js';
import {windows} from './windows.js';

/** The current platform. No code outside this folder checks which platform it is. */
export const system: System = process.platform === 'win32' ? windows : posix(process.platform);
