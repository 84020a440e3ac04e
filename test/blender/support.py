"""A modder's steps, and ways to look at a scene."""
import contextlib
import io
import shutil
import tempfile
import unittest
from collections.abc import Callable, Iterable
from pathlib import Path

import bpy
from mathutils import Matrix, Quaternion, Vector

ADDON = "bl_ext.user_default.assimp_legacy"
MODELS = Path(__file__).resolve().parents[2] / "models"
HERO_FILES = ["hero.pod", "hero.pvr", "hero_jump.pod", "hero_run.pod"]


def call(operator: Callable[..., set[str]], *how: object, **properties: object) -> list[str]:
    """Returns the reports, each as Blender prints it. An error raises RuntimeError."""
    values = {name: str(value) if isinstance(value, Path) else value for name, value in properties.items()}
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        result = operator(*how, **values)
    assert result == {"FINISHED"}
    return printed.getvalue().splitlines()


def load(file: Path | str, **properties: object) -> list[str]:
    return call(bpy.ops.import_scene.assimp_legacy, filepath=file, **properties)


def load_all(folder: Path, *names: str) -> list[str]:
    return call(bpy.ops.import_scene.assimp_legacy, directory=folder, files=[{"name": name} for name in names])


def save(file: Path | str, **properties: object) -> list[str]:
    return call(bpy.ops.export_scene.assimp_legacy, filepath=file, **properties)


def new_scene() -> None:
    """With the cube, the camera and the light."""
    bpy.ops.wm.read_homefile(use_factory_startup=True)


def files_in(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in sorted(folder.iterdir())}


def objects(model: str, kind: str) -> list[bpy.types.Object]:
    return [item for item in bpy.data.collections[model].all_objects if item.type == kind]


def rig(model: str = "hero") -> bpy.types.Object:
    (only,) = objects(model, "ARMATURE")
    return only


def clips(model: str = "hero") -> list[str]:
    return sorted(track.name for track in rig(model).animation_data.nla_tracks)


def select(*items: bpy.types.Object) -> None:
    """The last becomes the active one."""
    for item in bpy.context.view_layer.objects:
        item.select_set(item in items)
    bpy.context.view_layer.objects.active = items[-1] if items else None


def play(clip: str, frame: int, model: str = "hero") -> None:
    data = rig(model).animation_data
    strip = data.nla_tracks[clip].strips[0]
    data.action = strip.action
    if bpy.app.version >= (4, 4):
        data.action_slot = strip.action_slot
    bpy.context.scene.frame_set(frame)


def turn_head(frame: int, angle: float, model: str = "hero") -> None:
    """With a key, in the action that is playing."""
    head = rig(model).pose.bones["head"]
    head.rotation_quaternion = Quaternion((1, 0, 0), angle)
    head.keyframe_insert("rotation_quaternion", frame=frame)


def add_hat() -> bpy.types.Object:
    """In the default scene's collection, on the hero's head."""
    bpy.ops.mesh.primitive_cone_add(vertices=5, radius1=0.3, depth=0.4)
    hat = bpy.context.object
    hat.name = "Hat"
    hat.users_collection[0].objects.unlink(hat)
    bpy.data.collections["Collection"].objects.link(hat)
    hat.parent, hat.parent_type, hat.parent_bone = rig(), "BONE", "head"
    hat.matrix_basis = Matrix.Translation((0.1, 0.3, 0))
    return hat


def corners(meshes: Iterable[bpy.types.Object]) -> list[Vector]:
    """Where Blender shows them now."""
    graph = bpy.context.evaluated_depsgraph_get()
    shown = [item.evaluated_get(graph) for item in meshes]
    return [item.matrix_world @ vertex.co for item in shown for vertex in item.data.vertices]


def shape_of(file: Path, clip: str = "", frame: int = 0) -> list[Vector]:
    new_scene()
    load(file)
    if clip:
        play(clip, frame, file.stem)
    return corners(objects(file.stem, "MESH"))


def add_action(name: str, model: str = "hero") -> bpy.types.Action:
    action = rig(model).animation_data.action = bpy.data.actions.new(name)
    turn_head(0, 0, model)
    turn_head(10, 1, model)
    return action


def state() -> dict[str, object]:
    """All that an export or a failed import could disturb."""
    scene, view_layer = bpy.context.scene, bpy.context.view_layer
    found: dict[str, object] = {
        "blocks": sorted((block.id_type, block.name, block.users) for block in bpy.data.user_map()),
        "time": (scene.frame_current, scene.frame_subframe, scene.render.fps, scene.render.fps_base),
        "active": (view_layer.objects.active, view_layer.active_layer_collection.name)}
    view_layer.update()
    for item in scene.objects:
        found[item.name] = (item.mode, item.select_get(), item.visible_get(), item.hide_viewport,
                            item.matrix_basis.copy())
        if item.pose:
            found[f"{item.name} pose"] = (item.data.pose_position, [b.matrix_basis.copy() for b in item.pose.bones])
        if data := item.animation_data:
            found[f"{item.name} animation"] = (
                data.action, getattr(data, "action_slot", None), data.use_nla, data.use_tweak_mode,
                data.nla_tracks.active, [(track.name, track.mute, track.select) for track in data.nla_tracks])
    return found


class Case(unittest.TestCase):
    """Starts in the default scene, with a copy of the sample game in a folder of an awkward name."""

    maxDiff = None

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="-é 日本; $x ")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        self.game, self.mod = self.folder / "game", self.folder / "mod"
        self.hero = self.game / "hero.pod"
        shutil.copytree(MODELS / "game", self.game)
        new_scene()

    def assert_same_shape(self, found: list[Vector], expected: list[Vector]) -> None:
        self.assertTrue(found and expected)
        for points, others in ((found, expected), (expected, found)):
            self.assertLess(max(min((point - other).length for other in others) for point in points), 1e-3)

    def assert_fails(self, message: str, step: Callable[..., object], *arguments: object, **properties: object) -> None:
        """With that report, and with no change to the scene."""
        before = state()
        with self.assertRaises(RuntimeError) as raised:
            step(*arguments, **properties)
        self.assertIn(message, str(raised.exception))
        self.assertNotIn("Traceback", str(raised.exception))
        self.assertEqual(state(), before)
