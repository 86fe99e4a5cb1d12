/** Waits without giving the event loop a turn, so that a write which is tried again stays one step. */
export function blockFor(milliseconds: number): void {
	Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
