// A card for each model, and a line for each file that failed.
import { counted, find, make, shownPath } from './dom.ts';
import type { Bytes, Report, Shown } from './protocol.ts';
import { Model, Stage } from './stage.ts';

const THUMBNAIL_PIXELS = 192;

export class Gallery {
  private readonly cards = find('cards', HTMLUListElement);
  private readonly refusals = find('refusals', HTMLUListElement);
  private readonly search = find('search', HTMLInputElement);
  private readonly stage = Stage.on(document.createElement('canvas'));
  private readonly open: (input: string) => void;
  private readonly joined = new Set<string>();
  private withoutMeshes: Report[] = [];

  constructor(open: (input: string) => void) {
    this.open = open;
    this.stage?.renderer.setSize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, false);
    this.search.oninput = () =>
      [...this.cards.children, ...this.refusals.children].forEach((item) => this.filter(item));
  }

  clear(): void {
    this.cards.querySelectorAll('img').forEach((image) => URL.revokeObjectURL(image.src));
    this.cards.replaceChildren();
    this.refusals.replaceChildren();
    this.joined.clear();
    this.withoutMeshes = [];
    this.search.value = '';
  }

  async add({ report, glb }: Shown): Promise<void> {
    report.clipFiles.forEach((file) => this.joined.add(file));
    if (!glb) {
      const line = make('li', report.result, make('b', '', shownPath(report.input)), `: ${report.cause}`);
      this.filter(this.refusals.appendChild(line));
    } else if (report.size.length === 0) {
      this.withoutMeshes.push(report);
    } else {
      const picture = this.addCard(report);
      const thumbnail = await this.thumbnailOf(glb).catch(() => null); // The card serves without one.
      if (thumbnail && picture.isConnected) {
        picture.append(Object.assign(make('img', ''), { alt: '', src: URL.createObjectURL(thumbnail) }));
      }
    }
  }

  /** Adds the clips that no model has taken, and says what there is. */
  finish(): string {
    this.withoutMeshes
      .splice(0)
      .filter(({ input }) => !this.joined.has(input))
      .forEach((each) => this.addCard(each));
    const failed = this.refusals.querySelectorAll('.failed').length;
    return counted(this.cards.childElementCount, 'model') + (failed > 0 ? `; ${counted(failed, 'file')} failed` : '');
  }

  /** Returns the place for its picture. */
  private addCard(report: Report): HTMLElement {
    const picture = make('span', 'picture');
    const clips = report.clips.length > 0 ? `, ${counted(report.clips.length, 'clip')}` : '';
    const button = make(
      'button',
      'card',
      picture,
      make('b', '', shownPath(report.input)),
      make('small', '', counted(report.triangles, 'triangle') + clips),
      make('small', 'clips', report.clips.join(', ')),
    );
    button.onclick = () => this.open(report.input);
    this.filter(this.cards.appendChild(make('li', '', button)));
    return picture;
  }

  private filter(item: Element): void {
    const text = item.textContent.toLowerCase();
    item.toggleAttribute(
      'hidden',
      !this.search.value
        .toLowerCase()
        .split(' ')
        .every((word) => text.includes(word)),
    );
  }

  private async thumbnailOf(glb: Bytes): Promise<Blob | null> {
    const { stage } = this;
    if (!stage) return null;
    const model = await Model.parse(glb);
    stage.scene.add(model.root);
    stage.frame(model.bounds);
    stage.render();
    model.dispose();
    return new Promise((resolve) => stage.renderer.domElement.toBlob(resolve));
  }
}
