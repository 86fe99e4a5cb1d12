import {createContext, useContext} from 'react';
import type {App} from '../app.js';
import type {Compositor} from '../terminal/compositor.js';
import type {Terminal} from '../terminal/terminal.js';

export type AppParts = {app: App; terminal: Terminal; compositor: Compositor};

export const AppContext = createContext<AppParts | undefined>(undefined);

export function useAppParts(): AppParts {
	return useContext(AppContext) as AppParts;
}
