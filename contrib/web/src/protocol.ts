// What passes between the page and its worker.

export type Bytes = Uint8Array<ArrayBuffer>;

/** One entry of the command's --report. */
export interface Report {
  input: string;
  result: 'converted' | 'failed' | 'skipped';
  cause?: string;
  outputs: string[];
  size: number[];
  triangles: number;
  clips: string[];
  clipFiles: string[];
  pictures: string[];
  notes: string[];
  warnings: string[];
}

export interface Dropped {
  path: string;
  file: Blob;
}

export interface Game {
  files: Dropped[];
  /** For every run of the command. */
  flags: string[];
}

export interface Shown {
  report: Report;
  glb?: Bytes;
}

export interface Download {
  name: string;
  content: Bytes;
}

export interface Jobs {
  /** The first that a worker gets. */
  open(
    engine: WebAssembly.Module,
    game: Game,
  ): Promise<{
    inputs: string[];
    refusals: Report[];
    formats: { id: string; extension: string }[];
  }>;
  show(input: string): Shown;
  /** Without an input, all. There is no download if nothing was written. */
  save(format: string, input?: string): { reports: Report[]; download?: Download };
  putBack(input: string, edit: File): Promise<{ report: Report; shown: Shown; download: Download }>;
}

export interface Request {
  name: keyof Jobs;
  words: unknown[];
}

export type Reply =
  { result: unknown } | { progress: [done: number, total: number] } | { error: string; hasCrashed: boolean };

export function failure(input: string, cause: string): Report {
  const lists = { outputs: [], size: [], clips: [], clipFiles: [], pictures: [], notes: [], warnings: [] };
  return { input, result: 'failed', cause, triangles: 0, ...lists };
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : 'an unknown error');
export const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1);
export const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);
export const stemOf = (path: string) => nameOf(path).replace(/\.[^.]*(\.gz)?$/i, '');
