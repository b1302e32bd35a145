// Yoga's package exports only an asynchronous loader. Awaiting it would stop `require` from loading
// Mullion, so the two files behind that loader are imported by their paths. The build inlines them.
import type { Yoga } from 'yoga-layout/load';
// @ts-expect-error Emscripten's output has no types.
import createModule from '../../../../node_modules/yoga-layout/dist/binaries/yoga-wasm-base64-esm.js';
import wrapAssembly from '../../../../node_modules/yoga-layout/dist/src/wrapAssembly.js';

/** Emscripten starts a module at once if its `instantiateWasm` hook answers at once. */
export function startYoga(): Yoga {
  const compiled = new WebAssembly.Module(readBinary());
  let failure: unknown;

  const module = {
    instantiateWasm(imports: object, receive: (instance: object) => void): void {
      try {
        receive(new WebAssembly.Instance(compiled, imports));
      } catch (error) {
        // Emscripten would print the error, and try again asynchronously.
        failure = error;
      }
    },
  };
  createModule(module);

  if (failure) explain(failure);
  return wrapAssembly(module);
}

/** Node's types lack this global. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
};

/** The binary is a data URL inside Emscripten's function, which gives it to no hook. */
function readBinary(): Uint8Array {
  const source = String(createModule);
  const start = source.indexOf(';base64,AGFzbQ') + ';base64,'.length;
  const length = source.slice(start).search(/["'`]/);
  return Buffer.from(source.slice(start, start + length), 'base64');
}

/** V8 reserves about 10 GB of addresses for any WebAssembly memory, and touches few of them. */
function explain(cause: unknown): never {
  if (!/out of memory|could not allocate memory/i.test(String(cause))) throw cause;

  const error = new Error(
    'Mullion cannot start: its layout engine is WebAssembly, for which Node reserves about 10 GB of address space, and this process may not have that much. Raise the limit (ulimit -v unlimited), or set NODE_OPTIONS=--disable-wasm-trap-handler.',
  );
  error.stack = error.message;
  throw error;
}
