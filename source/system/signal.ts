/** Sends a signal to a process or, for a negative id, to a group. Returns false if it is there and was out of reach. */
export function signal(pid: number, name: NodeJS.Signals): boolean {
	try {
		return process.kill(pid, name);
	} catch (error) {
		return (error as NodeJS.ErrnoException).code === 'ESRCH';
	}
}
