// What bundle.ts supplies.
declare const WORKER_SOURCE: string;
declare const PACKED_ENGINE: string;
declare const PACKED_SAMPLES: string;

/** Engine.cpp, with Emscripten's file system. */
declare module 'engine' {
  export interface Run {
    inputs(): string[];
    refusals(): string[];
    convert(index: number): string;
    delete(): void;
  }

  export interface FileSystem {
    analyzePath(path: string): { exists: boolean };
    chdir(path: string): void;
    mkdirTree(path: string): void;
    readFile(path: string): Uint8Array<ArrayBuffer>;
    unlink(path: string): void;
    writeFile(path: string, content: Uint8Array, options?: { canOwn: boolean }): void;
  }

  export interface Engine {
    FS: FileSystem;
    Run: new (words: string[]) => Run;
    formats(): { id: string; extension: string }[];
  }

  type Receive = (instance: WebAssembly.Instance) => void;
  export default function start(options: {
    printErr(line: string): void;
    instantiateWasm(imports: WebAssembly.Imports, receive: Receive): void;
  }): Promise<Engine>;
}
