// Runs the command, in the game's folder. Each job leaves that as it was.
import start, { type Engine, type Run } from 'engine';
import { zipSync } from 'fflate';
import {
  type Bytes,
  type Download,
  folderOf,
  type Jobs,
  messageOf,
  nameOf,
  type Reply,
  type Report,
  type Request,
  type Shown,
  stemOf,
} from './protocol.ts';
import { unpack, write } from './unpack.ts';

const GAME = '/game';
const EDITS = '/edits';
const OUT = '/out/';

type Files = Map<string, Bytes>;

/** The user's mistake, after which the engine is still sound. */
class Refusal extends Error {}

let engine: Engine;
let flags: string[];
let gallery: Run; // It lasts, and with it all that the command has learnt of the folders.

const send = (reply: Reply) => postMessage(reply);
const parse = (report: string) => JSON.parse(report) as Report;
const plan = (...words: string[]) => new engine.Run([...words, '-o', OUT, ...flags]);

/** Converts one of the run's inputs, or all, and takes the files away. */
function convert(run: Run, input?: string): { reports: Report[]; files: Files } {
  const indices = run.inputs().flatMap((each, index) => (input === undefined || each === input ? [index] : []));
  const reports = indices.map((index, done) => {
    if (indices.length > 1) send({ progress: [done, indices.length] });
    return parse(run.convert(index));
  });
  const files: Files = new Map();
  for (const path of new Set(reports.flatMap((report) => report.outputs))) {
    files.set(path.slice(OUT.length), engine.FS.readFile(path));
    engine.FS.unlink(path);
  }
  return { reports: reports.length > 0 ? reports : run.refusals().map(parse), files };
}

function convertOnce(words: string[], input?: string): ReturnType<typeof convert> {
  const run = plan(...words);
  const result = convert(run, input);
  run.delete();
  return result;
}

function asShown({ reports: [report], files }: ReturnType<typeof convert>): Shown {
  if (!report) throw new Refusal('there is nothing to convert');
  return { report, glb: [...files.values()][0] };
}

function zipped(name: string, files: Files): Download {
  return { name: `${name}.zip`, content: zipSync(Object.fromEntries(files), { level: 1 }) };
}

/** Does `work` while `files` lie over what is in the folder. */
function withFiles<T>(folder: string, files: Files, work: () => T): T {
  const covered = [...files].map(([name, content]) => {
    const path = `${folder}/${name}`;
    const old = engine.FS.analyzePath(path).exists ? engine.FS.readFile(path) : undefined;
    write(engine.FS, path, content.slice());
    return { path, old };
  });
  try {
    return work();
  } finally {
    covered.forEach(({ path, old }) => (old ? write(engine.FS, path, old) : engine.FS.unlink(path)));
  }
}

/** The model as a GLB, with `picture` in the place of the one that it is named after, or of its only one. */
function repainted(input: string, name: string, picture: Bytes): Bytes {
  const { pictures } = jobs.show(input).report;
  const starts = pictures.filter((each) => name.toLowerCase().startsWith(stemOf(each).toLowerCase()));
  const [meant] = pictures.length === 1 ? pictures : starts.sort((a, b) => stemOf(b).length - stemOf(a).length);
  if (meant === undefined) {
    throw new Refusal(`name the picture after one of the model's: ${pictures.join(', ') || 'it has none'}`);
  }
  const { report, glb } = withFiles(EDITS, new Map([[name, picture]]), () =>
    asShown(convertOnce(['.', `--texture=${meant}=${EDITS}/${name}`], input)),
  );
  if (!glb) throw new Refusal(report.cause);
  return glb;
}

const jobs: Jobs = {
  async open(module, game) {
    engine = await start({
      printErr: (line) => console.info(line), // Some of Assimp's exporters chatter there.
      instantiateWasm: (imports, receive) => void WebAssembly.instantiate(module, imports).then(receive),
    });
    engine.FS.mkdirTree(GAME);
    engine.FS.chdir(GAME);
    const failures = await unpack(engine.FS, GAME, game.files);
    flags = game.flags;
    gallery = plan('.');
    const refusals = [...failures, ...gallery.refusals().map(parse)];
    return { inputs: gallery.inputs(), refusals, formats: engine.formats() };
  },

  show: (input) => asShown(convert(gallery, input)),

  save(format, input) {
    const { reports, files } = convertOnce(['.', `--to=${format}`], input);
    if (input === undefined) return { reports, download: files.size > 0 ? zipped('models', files) : undefined };
    const own: Files = new Map(
      [...files].map(([path, content]) => [`./${path}`.replace(folderOf(input), ''), content]),
    );
    const [only] = own.size === 1 ? [...own].map(([name, content]) => ({ name, content })) : [];
    return { reports, download: own.size > 1 ? zipped(stemOf(input), own) : only };
  },

  async putBack(input, edit) {
    const content = new Uint8Array(await edit.arrayBuffer());
    const glb = /\.glb$/i.test(edit.name) ? content : repainted(input, edit.name, content);
    // From a folder of edits, the command finds the original by its place and name, and mirrors the game's paths.
    const edits: Files = new Map([[`${folderOf(input)}${nameOf(input)}.glb`, glb]]);
    const {
      reports: [report],
      files,
    } = withFiles(EDITS, edits, () => convertOnce([EDITS, '--like=.']));
    if (report?.result !== 'converted') throw new Refusal(report?.cause);
    const shown = withFiles(GAME, files, () => asShown(convertOnce(['.'], input)));
    return { report, shown, download: zipped(`${stemOf(input)}-mod`, files) };
  },
};

onmessage = async ({ data }: MessageEvent<Request>) => {
  try {
    send({ result: await (jobs[data.name] as (...words: unknown[]) => unknown)(...data.words) });
  } catch (error) {
    const cause = messageOf(error);
    const hasCrashed = !(error instanceof Refusal);
    send({ error: hasCrashed ? `the conversion stopped, perhaps for lack of memory (${cause})` : cause, hasCrashed });
  }
};
