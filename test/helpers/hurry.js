// Loaded into the program, this makes its long timers run 20 times as fast, so that no test waits out ten real seconds.
for (const name of ['setTimeout', 'setInterval']) {
	const real = globalThis[name];
	globalThis[name] = (callback, delay, ...rest) => real(callback, delay >= 10_000 ? delay / 20 : delay, ...rest);
}
