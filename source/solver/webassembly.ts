import {messageOf} from '../basics/errors.js';

export type WasmMemory = {buffer: ArrayBuffer; grow(pages: number): void};

// Node.js has WebAssembly, but TypeScript declares it only with the DOM.
declare const WebAssembly: {
	Module: new (bytes: Uint8Array) => object;
	Instance: new (module: object) => {exports: unknown};
};

const REMEDIES: Record<string, string> = {
	RangeError:
		'it needs 10 GB of address space for each instance; raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler (that needs Node.js 20.15 or 22.2, or later)',
	CompileError: 'it needs a processor with SSE4.1 or NEON',
	ReferenceError: 'run Node.js without --jitless',
};

/** Returns a function that makes instances of a module, each with memory of its own. It compiles on first use. */
export function instancesOf<Exports>(base64: string): () => Exports & {memory: WasmMemory} {
	let compiled: object | undefined;
	return () => {
		try {
			compiled ??= new WebAssembly.Module(Buffer.from(base64, 'base64'));
			return new WebAssembly.Instance(compiled).exports as Exports & {memory: WasmMemory};
		} catch (error) {
			throw new Error(`WebAssembly cannot start: ${REMEDIES[(error as Error).name] ?? messageOf(error)}`, {
				cause: error,
			});
		}
	};
}
