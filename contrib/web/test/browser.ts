// Drives the built page in Chromium, from the disk, as a user would.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import puppeteer, { type Browser, type ElementHandle, type Page } from 'puppeteer-core';

export const PROJECT = join(import.meta.dirname, '../../..');
export const MODELS = join(PROJECT, 'models');
const ADDRESS = pathToFileURL(join(PROJECT, 'build/assimp-legacy.html')).href;

const scratch = mkdtempSync(join(tmpdir(), 'page-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = () => mkdtempSync(join(scratch, 'x'));

export function filesIn(folder: string): Record<string, Uint8Array> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), new Uint8Array(readFileSync(path))]));
}

export function command(...words: string[]): void {
  execFileSync(process.env.ASSIMP_LEGACY ?? join(PROJECT, 'build/bin/assimp-legacy'), ['convert', '--quiet', ...words]);
}

/** It draws without a graphics card. The sandbox is off, as it must be for root. */
export function launch(...flags: string[]): Promise<Browser> {
  const args = ['--no-sandbox', '--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...flags];
  return puppeteer.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args });
}

export class User {
  /** Requests that would leave the page, and errors that it did not catch. */
  readonly faults: string[] = [];
  readonly page: Page;

  private constructor(page: Page) {
    this.page = page;
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('console', (line) => line.type() === 'error' && this.faults.push(line.text()));
    page.on('request', (request) => {
      if (request.url() !== ADDRESS && !/^(blob|data):/.test(request.url())) this.faults.push(request.url());
    });
  }

  static async of(browser: Browser): Promise<User> {
    const user = new User(await browser.newPage());
    await user.page.goto(ADDRESS);
    return user;
  }

  /** Waits for the work to end, and returns what the page says. */
  async wait(): Promise<string> {
    await this.page.waitForSelector('body[aria-busy=false]', { timeout: 300_000 });
    return (await this.texts('#status')).join();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) =>
      all.filter((each) => each.checkVisibility()).map((each) => each.textContent),
    );
  }

  async click(selector: string): Promise<string> {
    await this.page.click(selector);
    return this.wait();
  }

  /** Returns once the page has begun. */
  async startDrop(...paths: string[]): Promise<void> {
    await this.page.$eval('body', (body) => body.removeAttribute('aria-busy'));
    const session = await this.page.createCDPSession();
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
    }
    await session.detach();
  }

  async drop(...paths: string[]): Promise<string> {
    await this.startDrop(...paths);
    return this.wait();
  }

  async choose(...paths: string[]): Promise<string> {
    await ((await this.page.$('#files')) as ElementHandle<HTMLInputElement>).uploadFile(...paths);
    return this.wait();
  }

  async open(name: string): Promise<string> {
    const index = (await this.texts('.card b')).indexOf(name);
    return this.click(`#cards li:nth-child(${index + 1}) button`);
  }

  /** Presses a button, and returns the file that the browser saves. */
  async download(button: string): Promise<[name: string, content: Uint8Array]> {
    const downloadPath = newFolder();
    const session = await this.page.browser().target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath, eventsEnabled: true });
    const saved = new Promise((resolve) =>
      session.on('Browser.downloadProgress', ({ state }) => {
        if (state !== 'inProgress') resolve(state);
      }),
    );
    await setTimeout(150); // Chromium drops the eleventh download within a second.
    const said = await this.click(button);
    if (!said.startsWith('Saved')) throw new Error(said);
    await saved;
    await session.detach();
    return Object.entries(filesIn(downloadPath))[0] ?? ['', new Uint8Array()];
  }

  /** The red, green and blue of each pixel that an element has on the screen. */
  async pixels(selector: string): Promise<[number, number, number][]> {
    const shot = await (await this.page.$(selector))?.screenshot({ encoding: 'base64' });
    return this.page.evaluate(async (png) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
      const context = new OffscreenCanvas(image.width / 2, image.height / 2).getContext('2d');
      context?.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
      const data = context?.getImageData(0, 0, context.canvas.width, context.canvas.height).data ?? [];
      return Array.from(
        { length: data.length / 4 },
        (_, i) => [...data.slice(4 * i, 4 * i + 3)] as [number, number, number],
      );
    }, shot);
  }
}
