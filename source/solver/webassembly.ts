export type Memory = {buffer: ArrayBuffer; grow(pages: number): void};

// Node.js has WebAssembly, but TypeScript declares it only with the DOM.
declare const WebAssembly: {
	Module: new (bytes: Uint8Array) => object;
	Instance: new (module: object) => {exports: unknown};
};

/** Returns a function that makes instances of a module, each with memory of its own. It compiles on first use. */
export function instancesOf<Exports>(base64: string): () => Exports & {memory: Memory} {
	let compiled: object | undefined;
	return () => {
		compiled ??= new WebAssembly.Module(Buffer.from(base64, 'base64'));
		return new WebAssembly.Instance(compiled).exports as Exports & {memory: Memory};
	};
}
