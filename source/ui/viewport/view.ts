import type {Lens} from '../../lenses/lens.js';
import type {Theme} from '../theme.js';
import type {Camera} from './camera.js';

/** How a scene is seen. */
export type View = {camera: Camera; lens: Lens; theme: Theme};
