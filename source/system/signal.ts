/** Signals a process or, for a negative id, a group. Returns false if the target exists but could not be signalled. */
export function signal(pid: number, name: NodeJS.Signals): boolean {
	try {
		return process.kill(pid, name);
	} catch (error) {
		return (error as NodeJS.ErrnoException).code === 'ESRCH';
	}
}
