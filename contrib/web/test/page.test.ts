import { unzipSync, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { command, filesIn, launch, MODELS, newFolder, User } from './browser.ts';

type Colour = (red: number, green: number, blue: number) => boolean;

const isRed: Colour = (r, g, b) => r > 120 && r > 2 * g && r > 2 * b;
const isOrange: Colour = (r, g, b) => r > 140 && g > 0.35 * r && g < 0.85 * r && b < 0.45 * r;
const isBlue: Colour = (r, g, b) => b > 100 && b > 1.5 * r && b > 1.2 * g;
const SAMPLES: Record<string, Colour> = {
  'flag.pod': isBlue,
  'house.plg': isRed,
  'marker.poly': isOrange,
  'plate.pol': isBlue,
  'pyramid.mesh': isOrange,
};
const GAME = join(MODELS, 'game');

const browser = await launch();
after(() => browser.close());

function scenario(name: string, steps: (user: User) => Promise<void>): void {
  void test(name, { timeout: 180_000 }, async () => {
    const user = await User.of(browser);
    try {
      await steps(user);
      assert.deepEqual(user.faults, []);
    } finally {
      await user.page.close();
    }
  });
}

async function shareOf(user: User, selector: string, colour: Colour): Promise<number> {
  const pixels = await user.pixels(selector);
  return pixels.filter((pixel) => colour(...pixel)).length / pixels.length;
}

function written(name: string, content: Uint8Array | string): string {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  return path;
}

function converted(...words: string[]): Record<string, Uint8Array> {
  const folder = newFolder();
  command(...words, '-o', folder);
  return filesIn(folder);
}

async function saved(user: User, button: string): Promise<Record<string, Uint8Array>> {
  const [name, content] = await user.download(button);
  return name.endsWith('.zip') ? unzipSync(content) : { [name]: content };
}

function assertSameFiles(found: Record<string, Uint8Array>, wanted: Record<string, Uint8Array>): void {
  assert.deepEqual(Object.keys(found).sort(), Object.keys(wanted).sort());
  const differs = (name: string) => !Buffer.from(found[name] ?? []).equals(Buffer.from(wanted[name] ?? []));
  assert.deepEqual(Object.keys(found).filter(differs), []);
}

const zippedGame = () => written('game.apk', zipSync({ assets: filesIn(GAME) }));

scenario('each of the five formats is shown, and saved as the command writes it', async (user) => {
  assert.equal(await user.click('#samples'), '6 models');
  for (const [name, colour] of Object.entries(SAMPLES)) {
    const card = (await user.texts('.card b')).indexOf(name) + 1;
    assert.ok((await shareOf(user, `#cards li:nth-child(${card}) img`, colour)) > 0.003, `the thumbnail of ${name}`);
    await user.open(name);
    assert.ok((await shareOf(user, '#view', colour)) > 0.001, name);
    for (const format of ['glb2', 'obj', name.split('.')[1] ?? '']) {
      await user.page.select('#format', format);
      assertSameFiles(await saved(user, '#save'), converted(join(MODELS, name), '--to', format));
    }
    await user.page.keyboard.press('Escape');
  }
  await user.page.select('#format', 'fbx');
  assertSameFiles(await saved(user, '#save'), converted(MODELS, '--to', 'fbx'));
});

scenario('each format in the list can be saved', async (user) => {
  await user.choose(join(MODELS, 'pyramid.mesh'));
  await user.open('pyramid.mesh');
  const formats = await user.page.$$eval('#format option', (options) => options.map(({ value }) => value));
  assert.equal(formats.length, 27);
  for (const format of formats) {
    await user.page.select('#format', format);
    assert.ok(
      Object.values(await saved(user, '#save')).every(({ length }) => length > 0),
      format,
    );
  }
});

scenario('a game in an archive has its clips inside its model, and they play', async (user) => {
  assert.equal(await user.drop(zippedGame()), '1 model');
  assert.deepEqual(await user.texts('.card :is(b, .clips)'), ['assets/hero.pod', 'jump, run']);
  await user.page.focus('.card');
  await user.page.keyboard.press('Enter');
  await user.wait();
  await user.page.select('#clip', 'run');
  await user.page.waitForFunction(() => (document.getElementById('time') as HTMLInputElement).valueAsNumber > 0.2);
  const poseAt = async (key: 'Home' | 'PageUp') => {
    await user.page.focus('#time');
    await user.page.keyboard.press(key);
    return JSON.stringify(await user.pixels('#view'));
  };
  const first = await poseAt('Home');
  assert.deepEqual(await user.texts('#play'), ['Play']);
  assert.ok((await poseAt('PageUp')) !== first && (await poseAt('Home')) === first);
  for (const box of ['#wireframe', '#skeleton', '#pictures']) {
    await user.page.click(box);
    assert.ok(JSON.stringify(await user.pixels('#view')) !== first, box);
    await user.page.click(box);
  }
});

scenario('an edit and a repaint go back, with the paths of the game', async (user) => {
  const edit = join(newFolder(), 'bigger.glb');
  command(join(GAME, 'hero.pod'), '--scale', '1.5', '-o', edit);
  const mod = newFolder();
  command(edit, '--like', join(GAME, 'hero.pod'), '-o', join(mod, 'assets/hero.pod'));
  await user.drop(zippedGame());
  await user.open('assets/hero.pod');
  assert.equal(await user.drop(edit), 'The original is on the left, and your edit on the right.');
  assertSameFiles(await saved(user, '#save-mod'), filesIn(mod));

  const picture = join(newFolder(), 'hero.png');
  command(join(MODELS, 'flag.pvr'), '-o', picture);
  await user.drop(picture);
  const repaint = converted(picture, '--like', join(GAME, 'hero.pvr'));
  const wanted = unzipSync(zipSync({ assets: { ...filesIn(GAME), ...repaint } }), {
    filter: ({ name }) => !name.endsWith('/'),
  });
  assertSameFiles(await saved(user, '#save-mod'), wanted);
  assert.match(await user.drop(written('hero.glb', 'no model')), /^That failed: /);
});

scenario('a damaged file says why and stops no other, and a name stays text', async (user) => {
  const folder = newFolder();
  const name = '<img src=x onerror=alert(1)>.mesh';
  writeFileSync(join(folder, 'a.zip'), zipSync({ [`../../${name}`]: readFileSync(join(MODELS, 'pyramid.mesh')) }));
  cpSync(join(MODELS, 'house.plg'), join(folder, 'town/house.plg'));
  writeFileSync(join(folder, 'cut.pod'), readFileSync(join(GAME, 'hero.pod')).subarray(0, 1000));
  assert.equal(await user.drop(folder), '2 models; 1 file failed');
  assert.deepEqual(await user.texts('.card b'), [`a.zip/${name}`, 'town/house.plg']);
  assert.match((await user.texts('#refusals li')).join(), /^cut\.pod: POD: byte \d+: /);
  await user.page.type('#search', 'HOUSE');
  assert.deepEqual(await user.texts('.card b'), ['town/house.plg']);
});

scenario('an archive that is too large or damaged is refused, and the page goes on', async (user) => {
  const huge = Buffer.from(zipSync({ 'a.pod': Uint8Array.from({ length: 1_200_000 }, (_, i) => 1e6 * Math.sin(i)) }));
  huge.writeUInt32LE(2 ** 30 + 1, huge.indexOf('PK\x01\x02') + 24);
  const said = await user.drop(written('huge.zip', huge), written('bad.zip', 'no archive'), join(MODELS, 'house.plg'));
  assert.equal(said, '1 model; 2 files failed');
  assert.deepEqual((await user.texts('#refusals li')).sort(), [
    'bad.zip: invalid zip data',
    'huge.zip: the page takes 1 GiB at a time, once it is unpacked; drop only the folder with the models',
  ]);
});

scenario('long work can be cancelled, and what has come can still be opened', async (user) => {
  const copies = Array.from({ length: 2000 }, (_, i) => [`${i}.plg`, readFileSync(join(MODELS, 'house.plg'))] as const);
  await user.startDrop(written('town.zip', zipSync(Object.fromEntries(copies))));
  await user.page.waitForSelector('.card img');
  assert.equal(await user.click('#cancel'), 'Cancelled');
  assert.ok((await user.texts('.card')).length < copies.length);
  await user.open('0.plg');
  assert.ok((await shareOf(user, '#view', isRed)) > 0.001);
});

scenario('it fits a phone, in the dark', async (user) => {
  await user.page.setViewport({ width: 340, height: 640 });
  await user.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  const width = () => user.page.$eval('html', (html) => html.scrollWidth);
  await user.click('#samples');
  assert.equal(await width(), 340);
  await user.open('game/hero.pod');
  assert.equal(await width(), 340);
  assert.ok((await shareOf(user, 'header', (r, g, b) => r + g + b < 100)) > 0.7);
});

void test('without WebGL it still converts', { timeout: 180_000 }, async () => {
  const blind = await launch('--disable-3d-apis');
  try {
    const user = await User.of(blind);
    await user.click('#samples');
    assert.match(await user.open('plate.pol'), /no WebGL/);
    assertSameFiles(await saved(user, '#save'), converted(join(MODELS, 'plate.pol')));
  } finally {
    await blind.close();
  }
});
