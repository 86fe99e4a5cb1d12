import type {EditPage} from './edit/page.js';
import type {MenuPage} from './menu/page.js';
import type {ScoreboardPage} from './scoreboard/page.js';
import type {WatchPage} from './watch/page.js';

export type AnyGardenPage = MenuPage | WatchPage | EditPage;

export type Page = ScoreboardPage | AnyGardenPage;
