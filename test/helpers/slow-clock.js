// Loaded into the program, this slows its clock 10,000 times, so that what it does now and then is done only once.
const now = performance.now.bind(performance);
performance.now = () => now() / 10_000;
