import {createContext, useContext} from 'react';
import type {App} from '../app.js';
import type {Compositor} from '../terminal/compositor.js';
import type {Terminal} from '../terminal/terminal.js';

export type AppContextValue = {app: App; terminal: Terminal; compositor: Compositor};

export const AppContext = createContext<AppContextValue | undefined>(undefined);

export function useAppParts(): AppContextValue {
	return useContext(AppContext) as AppContextValue;
}
