import {InputError} from '../../basics/errors.js';
import {BUNDLED_GARDEN} from '../../files/read.js';
import {findLens} from '../../lenses/lenses.js';
import {loadCatalog} from '../../run/catalog.js';
import {usableCores} from '../../run/cores.js';
import {applySettings} from '../../run/parameters.js';
import {findStrategy} from '../../solver/strategies.js';
import type {GraphicsFlag} from '../../ui/graphics/choice.js';
import {launch} from '../../ui/launch.js';
import {MOST_PANES} from '../../ui/pages/menu/page.js';
import type {Flags} from '../shell/flags.js';
import {warn} from '../shell/output.js';
import {loadOpenGardens} from './open-gardens.js';
import {planFiles} from './plan.js';

/**
 * Reads all input before opening the app, so that errors appear on the shell's screen. Each of `viewed` is a maze to
 * show, or a folder or zip of mazes.
 */
export async function runApp(paths: string[], flags: Flags, viewed: string[] = []): Promise<number> {
	const catalog = applySettings(await loadCatalog(flags), flags.set ?? [], false);
	const strategies = (flags.strategy ?? []).map(name => findStrategy(name, catalog));
	if (strategies.length > MOST_PANES)
		throw new InputError(`at most ${MOST_PANES} strategies can race; compare takes any number`);
	const lens = findLens(flags.lens);
	const plan = await (paths.length > 0
		? planFiles(paths, flags)
		: planFiles([BUNDLED_GARDEN], {...flags, output: flags.output ?? '.'}));
	if (plan.isBatch && strategies.length > 1) throw new InputError('a race takes one garden; for several, use compare');
	const loaded = await loadOpenGardens(plan, flags, strategies, viewed);
	const {seed = 1, threads = usableCores(), time: seconds, steps, force = false} = flags;
	const {isBatch: hasScoreboard, sources} = plan;
	const exitReport = await launch(
		{...loaded, hasScoreboard, catalog, strategies, lens, seed, threads, limits: {seconds, steps}, sources, force},
		{
			isAscii: Boolean(flags.ascii),
			hasMouse: flags.mouse !== false,
			graphics: (flags.graphics ?? 'auto') as GraphicsFlag,
		},
	);
	for (const note of exitReport.notes) warn(note);
	return exitReport.code;
}
