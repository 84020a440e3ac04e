// Ties the page together: what each button and each drop does.
import { counted, find, make, shownPath } from './dom.ts';
import { chosen, dropped } from './drops.ts';
import { Gallery } from './gallery.ts';
import { type Download, type Dropped, failure, messageOf, type Report, type Shown } from './protocol.ts';
import { Cancelled, fromBase64, Session } from './session.ts';
import { Viewer } from './viewer.ts';

const EDIT = /\.(glb|png|jpe?g|tga|bmp|pvr|ktx)$/i;

const status = find('status', HTMLElement);
const progress = find('progress', HTMLProgressElement);
const format = find('format', HTMLSelectElement);
const allClips = find('all-clips', HTMLInputElement);
const saveMod = find('save-mod', HTMLButtonElement);
const gallery = new Gallery((input) => busy(`Opening ${shownPath(input)}…`, () => openModel(input)));
const viewer = new Viewer();

let files: Dropped[] = [];
let session = new Session({ files, flags: [] });
let opened: { shown: Shown; card: Element | null } | undefined;
let running = 0;

/** Shows that `work` is going on, and then what it returns, or why it failed. */
function busy(text: string, work: () => Promise<string>): void {
  const say = (words: string, isError = false) => {
    status.textContent = words;
    status.classList.toggle('failed', isError);
  };
  say(text);
  progress.removeAttribute('value');
  document.body.ariaBusy = String(++running > 0);
  void work()
    .then(say, (error) => {
      if (!(error instanceof Cancelled)) say(`That failed: ${messageOf(error)}`, true);
    })
    .finally(() => (document.body.ariaBusy = String(--running > 0)));
}

function showProgress(done: number, total: number): void {
  progress.max = total;
  progress.value = done;
}

function showScreen(name: 'gallery' | 'model'): void {
  document.body.dataset.screen = name;
}

function closeModel(): void {
  viewer.clear();
  showScreen('gallery');
  if (opened?.card instanceof HTMLElement) opened.card.focus();
  opened = undefined;
}

async function openGame(game: Dropped[]): Promise<string> {
  session.cancel();
  closeModel();
  gallery.clear();
  files = game;
  const own = (session = new Session({ files, flags: allClips.checked ? ['--all-clips'] : [] }));
  own.onProgress = showProgress;
  const { inputs, refusals, formats } = await own.open();
  if (format.length === 0) {
    format.append(
      ...formats.map(
        ({ id, extension }) => new Option(id === extension ? `.${extension}` : `.${extension} (${id})`, id),
      ),
    );
  }
  await Promise.all(refusals.map((report) => gallery.add({ report })));
  let drawing = Promise.resolve();
  for (const [done, input] of inputs.entries()) {
    showProgress(done, inputs.length);
    const [shown] = await Promise.all([
      own.run('show', input).catch((error: unknown) => {
        if (error instanceof Cancelled) throw error;
        return { report: failure(input, messageOf(error)) };
      }),
      drawing,
    ]);
    if (own.cancels > 0) throw new Cancelled();
    drawing = gallery.add(shown);
  }
  await drawing;
  if (own.cancels > 0) throw new Cancelled();
  return inputs.length + refusals.length > 0 ? gallery.finish() : 'There is no POD, POL, PLG, POLY or MESH file here.';
}

function showRemarks(reports: Report[]): void {
  const lines = reports.flatMap((report) => {
    const start = reports.length > 1 ? `${shownPath(report.input)}: ` : '';
    const line = (kind: string, text: string) => make('li', kind, make('b', '', `${kind}: `), start + text);
    return [
      ...(report.cause ? [line(report.result, report.cause)] : []),
      ...report.warnings.map((text) => line('warning', text)),
      ...(reports.length > 1 ? [] : report.notes.map((text) => line('note', text))),
    ];
  });
  find('remarks', HTMLUListElement).replaceChildren(...lines);
}

async function showModels(...models: Shown[]): Promise<string> {
  const glbs = models.flatMap(({ glb }) => glb ?? []);
  const isDrawn = await viewer.show(glbs);
  document.body.classList.toggle('blind', !isDrawn);
  return isDrawn ? '' : 'This browser has no WebGL, so the model is not drawn. You can still save it.';
}

async function openModel(input: string): Promise<string> {
  const card = document.activeElement;
  const shown = await session.run('show', input);
  const { report } = shown;
  opened = { shown, card };
  const size = report.size.map((side) => Number(side.toPrecision(3))).join(' × ');
  find('name', HTMLElement).textContent = shownPath(input);
  find('facts', HTMLElement).textContent = [counted(report.triangles, 'triangle'), size, ...report.pictures]
    .filter(Boolean)
    .join(' · ');
  saveMod.hidden = true;
  showRemarks([report]);
  showScreen('model');
  find('back', HTMLButtonElement).focus();
  return showModels(shown);
}

function offer({ name, content }: Download): string {
  const address = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(make('a', ''), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return `Saved ${name}`;
}

async function save(input?: string): Promise<string> {
  const { reports, download } = await session.run('save', format.value, input);
  showRemarks(reports);
  if (!download) throw new Error(reports[0]?.cause ?? 'there is nothing to save');
  const left = reports.filter(({ result }) => result !== 'converted').length;
  return offer(download) + (left > 0 ? `, without ${counted(left, 'file')}; see below` : '');
}

async function putBack(original: Shown, edit: File): Promise<string> {
  saveMod.hidden = true;
  const { report, shown, download } = await session.run('putBack', original.report.input, edit);
  if (opened?.shown !== original) throw new Cancelled();
  showRemarks([report]);
  saveMod.hidden = false;
  saveMod.onclick = () => (status.textContent = offer(download));
  return (await showModels(original, shown)) || 'The original is on the left, and your edit on the right.';
}

/** With a model open, one GLB or picture is an edit of it. Anything else is a new game. */
function take(arriving: Dropped[] | Promise<Dropped[]>): void {
  busy('Reading…', async () => {
    const given = await arriving;
    const edit = given.length === 1 ? given[0]?.file : undefined;
    if (given.length === 0) return '';
    if (opened && edit instanceof File && EDIT.test(edit.name)) return putBack(opened.shown, edit);
    showRemarks([]);
    return openGame(given);
  });
}

for (const name of ['files', 'folder', 'edit']) {
  const input = find(name, HTMLInputElement);
  document
    .querySelectorAll(`[data-choose=${name}]`)
    .forEach((each) => each.addEventListener('click', () => input.click()));
  input.onchange = () => {
    take(chosen(input.files ?? []));
    input.value = '';
  };
}
find('samples', HTMLButtonElement).onclick = () =>
  take([{ path: 'samples.zip', file: new Blob([fromBase64(PACKED_SAMPLES)]) }]);
find('save', HTMLButtonElement).onclick = () => busy('Saving…', () => save(opened?.shown.report.input));
find('back', HTMLButtonElement).onclick = () => {
  closeModel();
  showRemarks([]);
};
find('cancel', HTMLButtonElement).onclick = () => {
  session.cancel();
  status.textContent = 'Cancelled';
};
allClips.onchange = () => busy('Reading…', () => openGame(files));
window.onkeydown = ({ key }) => (key === 'Escape' && opened ? find('back', HTMLButtonElement).click() : undefined);
window.ondragover = (event) => event.preventDefault();
window.ondrop = (event) => {
  event.preventDefault();
  if (event.dataTransfer) take(dropped(event.dataTransfer));
};
