// What the thumbnails and the viewer share: a model in three.js, under a light, before a camera.
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import type { Bytes } from './protocol.ts';

const FIELD_OF_VIEW = 35;
const FROM = new THREE.Vector3(0.55, 0.4, 1).normalize();
const POINT_PIXELS = 5;

export type Material = THREE.Material & { map?: THREE.Texture | null; wireframe?: boolean };

export class Model {
  readonly root: THREE.Object3D;
  readonly clips: THREE.AnimationClip[];
  readonly bounds: THREE.Box3;
  /** Each with its own picture, which the viewer may take off it. */
  readonly materials = new Map<Material, THREE.Texture | null>();

  private constructor(root: THREE.Object3D, clips: THREE.AnimationClip[]) {
    this.root = root;
    this.clips = clips;
    root.updateMatrixWorld(true);
    this.bounds = new THREE.Box3().setFromObject(root, true);
    const drawsNothing = this.bounds.isEmpty();
    root.traverse((node) => {
      node.frustumCulled = false; // A skin may leave the bounds that it has at rest.
      if (node instanceof THREE.Light) node.layers.disableAll(); // An old file's lights often leave a model dark.
      if (drawsNothing) this.bounds.expandByPoint(node.getWorldPosition(new THREE.Vector3()));
      const { material } = node as { material?: Material };
      if (material) this.materials.set(material, material.map ?? null);
      if (material instanceof THREE.PointsMaterial) material.size = POINT_PIXELS;
    });
  }

  static async parse(glb: Bytes): Promise<Model> {
    const { scene, animations } = await new GLTFLoader().parseAsync(glb.buffer, '');
    return new Model(scene, animations);
  }

  /** The materials stay, or three.js would compile their shaders again for the next model. */
  dispose(): void {
    this.root.removeFromParent();
    this.root.traverse((node) => {
      (node as { geometry?: THREE.BufferGeometry }).geometry?.dispose();
      (node as { skeleton?: THREE.Skeleton }).skeleton?.dispose();
    });
    for (const [material, picture] of this.materials) {
      for (const value of [picture, ...(Object.values(material) as unknown[])]) {
        if (!(value instanceof THREE.Texture)) continue;
        value.dispose();
        if (value.image instanceof ImageBitmap) value.image.close();
      }
    }
  }
}

export class Stage {
  readonly scene = new THREE.Scene();
  readonly camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  readonly renderer: THREE.WebGLRenderer;

  private constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
    const lamp = new THREE.DirectionalLight(0xffffff, 1.6);
    lamp.position.set(-0.4, 0.6, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new THREE.HemisphereLight(0xffffff, 0x888888, 1.7));
  }

  /** Nothing without WebGL. */
  static on(canvas: HTMLCanvasElement): Stage | undefined {
    const context = canvas.getContext('webgl2', { antialias: true });
    return context ? new Stage(canvas, context) : undefined;
  }

  /** Returns the point that the camera now looks at. */
  frame(bounds: THREE.Box3): THREE.Vector3 {
    const { center, radius } = bounds.getBoundingSphere(new THREE.Sphere());
    const halfAngle = Math.atan(
      Math.tan(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2)) * Math.min(this.camera.aspect, 1),
    );
    const distance = (radius > 0 ? radius : 1) / Math.sin(halfAngle);
    this.camera.position.copy(center).addScaledVector(FROM, distance);
    this.camera.lookAt(center);
    this.camera.near = distance / 200;
    this.camera.far = distance * 50;
    this.camera.updateProjectionMatrix();
    return center;
  }

  render(): void {
    this.renderer.render(this.scene, this.camera);
  }
}
