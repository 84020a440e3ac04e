// Puts the whole page into one file:  bundle.ts WORK_FOLDER OUTPUT
import { build, type BuildOptions } from 'esbuild';
import { zipSync } from 'fflate';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';

const MOST_BYTES = 6_000_000;
const [work = '', output = ''] = process.argv.slice(2);
const project = join(import.meta.dirname, '../..');

const asLiteral = (bytes: Uint8Array) => JSON.stringify(Buffer.from(bytes).toString('base64'));
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

async function compile(source: string, options: BuildOptions): Promise<string> {
  const result = await build({ entryPoints: [source], bundle: true, minify: true, write: false, ...options });
  return result.outputFiles?.[0]?.text ?? '';
}

function samples(): Uint8Array {
  const folder = join(project, 'models');
  const entries = filesIn(folder).map((file) => [relative(folder, file), readFileSync(file)] as const);
  return zipSync(Object.fromEntries(entries), { mtime: '2000-01-01' });
}

function licences(): string {
  const emscripten = filesIn(join(work, 'emscripten/lib')).filter((file) => /emscripten-[\d.]+\/LICENSE$/.test(file));
  const files = [
    join(project, 'LICENSE'),
    'node_modules/three/LICENSE',
    'node_modules/fflate/LICENSE',
    ...emscripten,
    ...filesIn(join(work, 'assimp/licenses')),
  ];
  return files
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n\n')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;');
}

const worker = await compile('src/worker.ts', { alias: { engine: join(work, 'engine/engine.js') } });
const define = {
  WORKER_SOURCE: JSON.stringify(worker),
  PACKED_ENGINE: asLiteral(gzipSync(readFileSync(join(work, 'engine/engine.wasm')), { level: 9 })),
  PACKED_SAMPLES: asLiteral(samples()),
};
const parts: Record<string, string> = {
  style: await compile('src/style.css', {}),
  script: await compile('src/main.ts', { define }),
  licences: licences(),
};
const page = readFileSync('src/index.html', 'utf8').replace(/\{\{(\w+)\}\}/g, (_, name: string) => parts[name] ?? '');
if (Buffer.byteLength(page) > MOST_BYTES) {
  throw new Error(`The page has ${Buffer.byteLength(page)} bytes, and may have ${MOST_BYTES}.`);
}
writeFileSync(output, page);
