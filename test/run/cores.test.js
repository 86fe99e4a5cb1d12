import {expect, test} from 'vitest';
import {cpuQuota} from '../../source/run/cores.js';
import {folderWith} from '../helpers/folder.js';

const V1 = 'sys/fs/cgroup/cpu/cpu.cfs';

test.each([
	['no control groups', undefined, {}, Number.POSITIVE_INFINITY],
	['no limit', '0::/', {'sys/fs/cgroup/cpu.max': 'max 100000'}, Number.POSITIVE_INFINITY],
	['a container', '0::/', {'sys/fs/cgroup/cpu.max': '150000 100000\n'}, 1.5],
	['a tighter parent', '0::/a/b', {'sys/fs/cgroup/a/cpu.max': '200 100', 'sys/fs/cgroup/a/b/cpu.max': '400 100'}, 2],
	['version 1', '5:memory:/x\n4:cpu,cpuacct:/hidden', {[`${V1}_quota_us`]: '300', [`${V1}_period_us`]: '100'}, 3],
	...['cpu,cpuacct', 'cpuacct,cpu'].map(mount => [
		`version 1 mounted as ${mount}, with no link`,
		'4:cpu,cpuacct:/a\n3:cpuset:/',
		{
			'sys/fs/cgroup/cpuset/x': '',
			[`sys/fs/cgroup/${mount}/a/cpu.cfs_quota_us`]: '50',
			[`sys/fs/cgroup/${mount}/a/cpu.cfs_period_us`]: '100',
		},
		0.5,
	]),
	[
		'version 1 with no limit',
		'4:cpu:/',
		{[`${V1}_quota_us`]: '-1', [`${V1}_period_us`]: '100'},
		Number.POSITIVE_INFINITY,
	],
])('the CPU quota is read for %s', (_, groups, files, cores) => {
	expect(cpuQuota(folderWith({...files, ...(groups && {'proc/self/cgroup': groups})}).path())).toBe(cores);
});
