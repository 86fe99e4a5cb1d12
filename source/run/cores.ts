import {readdirSync, readFileSync} from 'node:fs';
import {availableParallelism} from 'node:os';
import path from 'node:path';
import {ifPossible} from '../basics/errors.js';

const MOUNTS = 'sys/fs/cgroup';

let cores: number | undefined;

/** Node.js 20 counts all the machine's cores even in a container with a CPU quota, so the quota is applied here. */
export function usableCores(): number {
	cores ??= Math.min(availableParallelism(), Math.ceil(cpuQuota('/')));
	return cores;
}

/** The tightest limit, in cores, of this process's Linux cgroup and those above it. `root` holds proc and sys. */
export function cpuQuota(root: string): number {
	const read = (...names: string[]): string =>
		ifPossible(() => readFileSync(path.join(root, ...names), 'utf8').trim()) ?? '';

	let quota = Number.POSITIVE_INFINITY;
	for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
		if (controllers !== '' && !hasCpu(controllers)) continue;
		const mount = controllers && cpuMount(root);
		const names = group.split('/').filter(Boolean);
		for (let depth = 0; depth <= names.length; depth++) {
			const folder = path.join(MOUNTS, mount, ...names.slice(0, depth));
			const files = controllers ? ['cpu.cfs_quota_us', 'cpu.cfs_period_us'] : ['cpu.max'];
			const [time, period] = files.flatMap(file => read(folder, file).split(' ')).map(Number);
			if (time > 0 && period > 0) quota = Math.min(quota, time / period);
		}
	}

	return quota;
}

function hasCpu(controllers: string): boolean {
	return controllers.split(',').includes('cpu');
}

/** In cgroup v1 each hierarchy's folder is named after its controllers, in any order, as in "cpuacct,cpu". */
function cpuMount(root: string): string {
	return ifPossible(() => readdirSync(path.join(root, MOUNTS)).find(hasCpu)) ?? '';
}
