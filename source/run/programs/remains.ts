import type {Ending, EngineHost} from '../run.js';
import type {OutputReader} from './output-reader.js';
import type {Prepared} from './program.js';
import type {ProgramMazes} from './program-mazes.js';
import type {Sitting} from './sitting.js';

/** All that is known of a program's run once it has ended, and before its folder is removed. */
export type Remains = {
	name: string;
	prepared: Prepared;
	host: EngineHost;
	mazes: ProgramMazes;
	reader: OutputReader;
	sitting: Sitting;
	/** Its stderr. */
	log: string;
	/** Why we stopped it, if we did. */
	cut?: Ending;
	/** Its exit code or why it has none, and unless that is 0, the same in words. */
	outcome?: number | string;
	failure?: string;
	/** It was stopped for printing far too much. */
	isFlooded: boolean;
	/** It was stopped long after it had printed part of a maze. */
	isUnflushed: boolean;
};
