// Times the page against the command, and watches its answers and its memory. Linux only.
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command, launch, MODELS, newFolder, User } from './browser.ts';

const MODEL_COUNT = 400;
const GRID_SIDE = 500;
const DROPS = 10;

function library(): string {
  const folder = newFolder();
  cpSync(join(MODELS, 'game/hero.pvr'), join(folder, 'hero.pvr'));
  for (let i = 0; i < MODEL_COUNT; i += 1) cpSync(join(MODELS, 'game/hero.pod'), join(folder, `m${i}.pod`));
  return folder;
}

function largeModel(): string {
  const lines = [];
  for (let i = 0; i < GRID_SIDE ** 2; i += 1)
    lines.push(`v ${i % GRID_SIDE} ${Math.sin(i)} ${Math.floor(i / GRID_SIDE)}`);
  for (let i = 1; i <= GRID_SIDE * (GRID_SIDE - 1); i += 1) {
    if (i % GRID_SIDE !== 0) lines.push(`f ${i} ${i + GRID_SIDE} ${i + GRID_SIDE + 1} ${i + 1}`);
  }
  const source = join(newFolder(), 'grid.obj');
  writeFileSync(source, lines.join('\n'));
  const folder = newFolder();
  command(source, '-o', join(folder, 'grid.pod'));
  return folder;
}

async function leastSeconds(work: () => unknown): Promise<number> {
  const times = [];
  for (let run = 0; run < 3; run += 1) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return Math.min(...times);
}

/** From the request to the worker to its answer, for each model of a drop. */
async function secondsInWorker(user: User, folder: string): Promise<number> {
  const times = [];
  for (let run = 0; run < 3; run += 1) {
    await user.drop(folder);
    times.push(
      await user.page.evaluate(() =>
        performance.getEntriesByName('show').reduce((sum, { duration }) => sum + duration / 1000, 0),
      ),
    );
  }
  return Math.min(...times);
}

/** Of all the browser's processes. */
function megabytes(group: number): number {
  const sizes = execFileSync('ps', ['-o', 'pss=', '-s', String(group)], { encoding: 'utf8' })
    .trim()
    .split(/\s+/);
  return Math.round(sizes.reduce((sum, size) => sum + Number(size), 0) / 1024);
}

const many = library();
const browser = await launch();
const user = await User.of(browser);

await user.page.evaluate(() => {
  addEventListener('drop', () => performance.mark('drop'), true);
  document.addEventListener('load', () => performance.mark('thumbnail'), true);
  new PerformanceObserver((tasks) =>
    tasks.getEntries().forEach(({ duration }) => performance.mark('long', { detail: duration })),
  ).observe({ type: 'longtask' });
});
const whole = performance.now();
await user.drop(many);
console.log(`${MODEL_COUNT} models: all after ${Math.round(performance.now() - whole)} ms`);
console.log(
  await user.page.evaluate(() => {
    const first = performance.getEntriesByName('thumbnail')[0]?.startTime ?? NaN;
    const dropped = performance.getEntriesByName('drop')[0]?.startTime ?? NaN;
    const pauses = performance.getEntriesByName('long').map((mark) => Number((mark as PerformanceMark).detail));
    return `first thumbnail after ${Math.round(first - dropped)} ms; longest pause ${Math.max(50, ...pauses)} ms`;
  }),
);

const sizes = [];
const game = newFolder();
cpSync(many, game, { recursive: true, filter: (path) => !/m\d{3}\.pod$/.test(path) });
for (let drop = 0; drop < DROPS; drop += 1) {
  await user.drop(game);
  await (await user.page.createCDPSession()).send('HeapProfiler.collectGarbage');
  sizes.push(megabytes(browser.process()?.pid ?? 0));
}
console.log(`MB after each of ${DROPS} drops of 100 models: ${sizes.join(' ')}`);
await browser.close();

// Drawing without a graphics card would take the cores that the conversion is timed on.
const blind = await launch('--disable-3d-apis');
for (const [name, folder] of Object.entries({ [`${MODEL_COUNT} models`]: many, 'one large model': largeModel() })) {
  const page = await secondsInWorker(await User.of(blind), folder);
  const native = await leastSeconds(() => command(folder, '-j', '1', '-o', newFolder()));
  console.log(`${name}: ${page.toFixed(2)} s in the page, ${native.toFixed(2)} s in the command`);
}
await blind.close();
