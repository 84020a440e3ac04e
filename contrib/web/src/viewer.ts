// One model, or an original beside its edit, with the controls for its clips and its look.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { find } from './dom.ts';
import type { Bytes } from './protocol.ts';
import { Model, Stage } from './stage.ts';

const ZOOM_KEYS: Record<string, number> = { '+': 0.85, '=': 0.85, '-': 1 / 0.85 };
const GAP = 1.25; // From an original to its edit, in widths.

interface Actor {
  model: Model;
  mixer: THREE.AnimationMixer;
  skeleton: THREE.SkeletonHelper;
}

export class Viewer {
  private readonly canvas = find('view', HTMLCanvasElement);
  private readonly clip = find('clip', HTMLSelectElement);
  private readonly play = find('play', HTMLButtonElement);
  private readonly time = find('time', HTMLInputElement);
  private readonly wireframe = find('wireframe', HTMLInputElement);
  private readonly skeleton = find('skeleton', HTMLInputElement);
  private readonly pictures = find('pictures', HTMLInputElement);
  private view?: { stage: Stage; controls: OrbitControls };
  private actors: Actor[] = [];
  private isPlaying = false;

  constructor() {
    this.clip.onchange = () => this.startClip();
    this.play.onclick = () => this.setPlaying(!this.isPlaying);
    this.time.oninput = () => {
      this.setPlaying(false);
      this.seek(this.time.valueAsNumber);
    };
    this.wireframe.onchange = this.skeleton.onchange = this.pictures.onchange = () => this.dress();
    find('frame', HTMLButtonElement).onclick = () => this.frame();
  }

  /** Shows them side by side. Returns false without WebGL. */
  async show(glbs: Bytes[]): Promise<boolean> {
    this.view ??= this.makeView();
    if (!this.view) return false;
    const models = await Promise.all(glbs.map((glb) => Model.parse(glb)));
    this.clear();
    const sizes = models.map(({ bounds }) => bounds.getSize(new THREE.Vector3()));
    const step = GAP * Math.max(...sizes.flatMap((size) => [size.x, size.z]));
    for (const [index, model] of models.entries()) {
      model.root.position.x = index * step;
      model.bounds.translate(model.root.position);
      const skeleton = new THREE.SkeletonHelper(model.root);
      this.view.stage.scene.add(model.root, skeleton);
      this.actors.push({ model, skeleton, mixer: new THREE.AnimationMixer(model.root) });
    }
    const names = new Set(models.flatMap(({ clips }) => clips.map(({ name }) => name)));
    this.clip.replaceChildren(new Option('At rest', ''), ...[...names].map((name) => new Option(name, name)));
    this.clip.selectedIndex = Math.min(names.size, 1);
    find('player', HTMLElement).hidden = names.size === 0;
    this.resize();
    this.frame();
    this.dress();
    this.startClip();
    return true;
  }

  clear(): void {
    this.setPlaying(false);
    for (const { model, skeleton } of this.actors.splice(0)) {
      model.dispose();
      skeleton.removeFromParent().dispose();
    }
  }

  private makeView(): Viewer['view'] {
    const stage = Stage.on(this.canvas);
    if (!stage) return undefined;
    const controls = new OrbitControls(stage.camera, this.canvas);
    controls.listenToKeyEvents(this.canvas);
    controls.keyRotateSpeed = 20;
    controls.addEventListener('change', () => stage.render());
    this.canvas.onkeydown = ({ key }) => {
      stage.camera.position.lerpVectors(controls.target, stage.camera.position.clone(), ZOOM_KEYS[key] ?? 1);
      controls.update();
    };
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    return { stage, controls };
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (!this.view || clientHeight === 0) return;
    const { stage } = this.view;
    stage.renderer.setDrawingBufferSize(clientWidth, clientHeight, devicePixelRatio);
    stage.camera.aspect = clientWidth / clientHeight;
    stage.camera.updateProjectionMatrix();
    stage.render();
  }

  private frame(): void {
    const bounds = this.actors.reduce((all, { model }) => all.union(model.bounds), new THREE.Box3());
    this.view?.controls.target.copy(this.view.stage.frame(bounds));
    this.view?.controls.update();
  }

  private dress(): void {
    for (const { model, skeleton } of this.actors) {
      skeleton.visible = this.skeleton.checked;
      for (const [material, picture] of model.materials) {
        if ('wireframe' in material) material.wireframe = this.wireframe.checked;
        material.map = this.pictures.checked ? picture : null;
        material.needsUpdate = true;
      }
    }
    this.view?.stage.render();
  }

  private startClip(): void {
    let seconds = 0;
    for (const { model, mixer } of this.actors) {
      mixer.stopAllAction();
      const clip = model.clips.find(({ name }) => name === this.clip.value);
      if (clip) mixer.clipAction(clip).setLoop(THREE.LoopOnce, 1).play().clampWhenFinished = true;
      seconds = Math.max(seconds, clip?.duration ?? 0);
    }
    this.time.max = String(seconds);
    this.time.disabled = this.play.disabled = seconds === 0;
    this.seek(0);
    this.setPlaying(seconds > 0 && !matchMedia('(prefers-reduced-motion: reduce)').matches);
  }

  private seek(seconds: number): void {
    for (const { model, mixer } of this.actors) {
      model.clips.forEach((clip) => mixer.existingAction(clip)?.reset());
      mixer.setTime(seconds);
    }
    this.time.valueAsNumber = seconds;
    this.view?.stage.render();
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.play.textContent = isPlaying ? 'Pause' : 'Play';
    const start = performance.now() / 1000 - this.time.valueAsNumber;
    const advance = () => this.seek((performance.now() / 1000 - start) % Number(this.time.max));
    this.view?.stage.renderer.setAnimationLoop(isPlaying ? advance : null);
  }
}
