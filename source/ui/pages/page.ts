import type {EditPage} from './edit/page.js';
import type {MenuPage} from './menu/page.js';
import type {ScoreboardPage} from './scoreboard/page.js';
import type {WatchPage} from './watch/page.js';

export type AnyGardenPage = MenuPage | WatchPage | EditPage;

/** What is on screen. Each kind has a folder, with its state in page.ts, its keys and its components. */
export type Page = ScoreboardPage | AnyGardenPage;
