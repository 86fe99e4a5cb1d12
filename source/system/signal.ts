/** Sends a signal to a process or, for a negative id, to a group. One that has ended already is no error. */
export function signal(pid: number, name: NodeJS.Signals): void {
	try {
		process.kill(pid, name);
	} catch {
		// It has ended already.
	}
}
