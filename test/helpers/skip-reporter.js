/** Says at the end of a run which tests were skipped, and why. Vitest's own report only counts them. */
export default class SkipReporter {
	onTestRunEnd(modules) {
		const counts = new Map();
		for (const test of modules.flatMap(module => [...module.children.allTests('skipped')])) {
			const {note} = test.result();
			const line = `in ${test.module.relativeModuleId}: ${note}`;
			if (note) counts.set(line, (counts.get(line) ?? 0) + 1);
		}

		for (const [line, count] of counts) console.log(`${count} skipped ${line}`);
	}
}
