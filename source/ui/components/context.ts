import {createContext, useContext} from 'react';
import type {App} from '../state/app.js';
import type {Compositor} from '../terminal/compositor.js';
import type {Terminal} from '../terminal/terminal.js';

export type StageValue = {app: App; terminal: Terminal; compositor: Compositor};

export const Stage = createContext<StageValue | undefined>(undefined);

export function useStage(): StageValue {
	return useContext(Stage) as StageValue;
}
