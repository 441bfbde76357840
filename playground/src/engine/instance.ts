// One instance of the engine, which is the C++ library compiled to WebAssembly. Each web worker has
// an instance, and so do the tests under Node.js.
import type { Request, Results, Task } from './types';

/** What engine/bridge.cpp calls. */
export interface Listener {
  onOutput(bytes: Uint8Array): void;
  isCancelled(): boolean;
}

/** What Emscripten's script gives. */
interface Exports {
  _imp_call(request: number): number;
  _free(pointer: number): void;
  stringToNewUTF8(text: string): number;
  UTF8ToString(pointer: number): string;
}

type Instantiate = (
  imports: WebAssembly.Imports,
  done: (made: WebAssembly.Instance) => void,
) => void;
type Factory = (settings: Listener & { instantiateWasm: Instantiate }) => Promise<Exports>;

export type Call = <T extends Task>(task: T, request: Request) => Results[T];

/** After a call has thrown, the instance's memory is in an unknown state, so make another. */
export async function instantiate(
  scriptUrl: string,
  code: WebAssembly.Module,
  listener: Listener,
): Promise<Call> {
  const script = (await import(scriptUrl)) as { default: Factory };
  const engine = await new Promise<Exports>((resolve, reject) => {
    const instantiateWasm: Instantiate = (imports, done) => {
      WebAssembly.instantiate(code, imports).then(done, reject);
    };
    script.default({ ...listener, instantiateWasm }).then(resolve, reject);
  });
  return <T extends Task>(task: T, request: Request): Results[T] => {
    // Half of a surrogate pair is no character, and the engine's JSON parser would refuse it.
    const json = JSON.stringify({ task, ...request }, (_key, value: unknown) =>
      typeof value === 'string' ? value.toWellFormed() : value,
    );
    const question = engine.stringToNewUTF8(json);
    const answer = engine._imp_call(question);
    const result = JSON.parse(engine.UTF8ToString(answer)) as Results[T];
    engine._free(question);
    engine._free(answer);
    return result;
  };
}
