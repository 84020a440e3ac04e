"""File > Export. What it writes is imported again, and held against what Blender showed."""
import shutil
from collections.abc import Callable
from pathlib import Path

import bmesh
import bpy
from mathutils import Quaternion

from support import (HERO_FILES, MODELS, Case, add_action, add_hat, clips, corners, files_in, load, new_scene, objects,
                     play, rig, save, select, shape_of, state, turn_head)


class PutBack(Case):
    def setUp(self) -> None:
        super().setUp()
        load(self.hero)
        self.output = self.mod / "hero.pod"

    def save_unchanged(self, file: Path, **properties: object) -> list[str]:
        before = state()
        reports = save(file, **properties)
        self.assertEqual(state(), before)
        return reports

    def test_a_new_hat_and_a_changed_key(self) -> None:
        game = files_in(self.game)
        meshes = [add_hat(), *objects("hero", "MESH")]
        play("run", 7)
        turn_head(7, 0.9)
        shown = {}
        for clip, frame in (("run", 6), ("run", 7), ("jump", 5)):
            play(clip, frame)
            shown[clip, frame] = corners(meshes)
        reports = self.save_unchanged(self.output)
        self.assertIn('Info: Left out, as neither in "hero" nor parented to it: "Cube"', reports)
        self.assertEqual((list(files_in(self.mod)), files_in(self.game)), (HERO_FILES, game))
        for (clip, frame), expected in shown.items():
            self.assert_same_shape(shape_of(self.output, clip, frame), expected)

    def test_no_accident_is_an_edit(self) -> None:
        """They add up, and none changes a byte."""
        def pose_by_hand() -> None:
            bpy.context.scene.frame_set(9, subframe=0.5)
            rig().pose.bones["head"].rotation_quaternion = Quaternion((0, 0, 1), 1)

        def tweak_a_strip() -> None:
            data = rig().animation_data
            data.nla_tracks.active = data.nla_tracks["run"]
            data.nla_tracks["run"].strips[0].select = True
            data.use_tweak_mode = True
            self.assertEqual(data.action, data.nla_tracks["run"].strips[0].action)

        def hide_all() -> None:
            bpy.ops.object.mode_set(mode="OBJECT")
            rig().hide_viewport = True
            for item in objects("hero", "MESH"):
                item.hide_set(True)

        save(self.folder / "plain/hero.pod")
        select(rig())
        accidents: dict[str, Callable[[], object]] = {
            "posed": pose_by_hand,
            "Pose Mode": lambda: bpy.ops.object.mode_set(mode="POSE"),
            "no action": lambda: setattr(rig().animation_data, "action", None),
            "Tweak Mode": tweak_a_strip,
            "Rest Position": lambda: setattr(rig().data, "pose_position", "REST"),
            "Edit Mode": lambda: bpy.ops.object.mode_set(mode="EDIT"),
            "frame rate": lambda: setattr(bpy.context.scene.render, "fps", 24),
            "hidden": hide_all,
            "excluded": lambda: setattr(bpy.context.view_layer.layer_collection.children["hero"], "exclude", True)}
        for name, accident in accidents.items():
            with self.subTest(name):
                accident()
                self.save_unchanged(self.output)
                self.assertTrue(files_in(self.mod) == files_in(self.folder / "plain"))
        self.assert_same_shape(shape_of(self.output, "run", 9), shape_of(self.hero, "run", 9))

    def test_changes_in_edit_mode_and_modifiers_count(self) -> None:
        body = objects("hero", "MESH")[0]
        hat = add_hat()
        hat.modifiers.new("Twice", "ARRAY")
        select(body)
        bpy.ops.object.mode_set(mode="EDIT")
        for vertex in bmesh.from_edit_mesh(body.data).verts:
            vertex.co.x *= 2
        self.save_unchanged(self.output)
        bpy.ops.object.mode_set(mode="OBJECT")
        play("run", 3)
        shown = corners([hat, *objects("hero", "MESH")])
        self.assert_same_shape(shape_of(self.output, "run", 3), shown)

    def test_the_painting_modes_are_kept(self) -> None:
        select(objects("hero", "MESH")[0])
        for mode in ("WEIGHT_PAINT", "TEXTURE_PAINT", "SCULPT"):
            bpy.ops.object.mode_set(mode=mode)
            self.save_unchanged(self.output)

    def test_new_actions_become_clips(self) -> None:
        add_action("nod").use_fake_user = True
        add_action("wave")
        bpy.context.scene.frame_set(10)
        self.save_unchanged(self.output)
        self.assertEqual(list(files_in(self.mod)), sorted([*HERO_FILES, "hero_nod.pod", "hero_wave.pod"]))
        shape_of(self.output)
        for clip in ("nod", "wave"):
            play(clip, 10)
            self.assertAlmostEqual(rig().pose.bones["head"].rotation_quaternion.angle, 1, 3)

    def test_two_models_keep_their_own_names_and_actions(self) -> None:
        save(self.folder / "plain/hero.pod")
        load(self.hero)
        add_action("nod", "hero.001").use_fake_user = True
        add_action("wave", "hero.001")
        play("run", 7, "hero.001")
        turn_head(7, 0.9, "hero.001")
        shown = corners(objects("hero.001", "MESH"))
        select(rig())
        self.assertIn('Warning: The action "nod" is left out, because it fits several armatures. '
                      "Stash it on the one that it is for, in the Action Editor", save(self.output))
        self.assertTrue(files_in(self.mod) == files_in(self.folder / "plain"))
        select(rig("hero.001"))
        save(self.output)
        self.assertEqual(list(files_in(self.mod)), HERO_FILES)
        self.assert_same_shape(shape_of(self.output, "run", 7), shown)

    def test_a_hat_belongs_to_the_model_that_wears_it(self) -> None:
        load(MODELS / "flag.pod")
        save(self.folder / "plain/flag.pod")
        hat = add_hat()
        bpy.data.collections["flag"].objects.link(hat)
        save(self.folder / "flag/flag.pod")
        self.assertTrue(files_in(self.folder / "flag") == files_in(self.folder / "plain"))
        save(self.mod / "x.pod")
        shape_of(self.mod / "x.pod")
        self.assertEqual(sorted(item.name for item in objects("x", "MESH")), ["Hat", "body"])

    def test_the_action_that_plays_counts_though_its_strip_is_muted(self) -> None:
        play("run", 7)
        turn_head(7, 0.9)
        rig().animation_data.nla_tracks["run"].strips[0].mute = True
        shown = corners(objects("hero", "MESH"))
        self.save_unchanged(self.output)
        self.assertEqual(list(files_in(self.mod)), HERO_FILES)
        self.assert_same_shape(shape_of(self.output, "run", 7), shown)

    def test_the_actions_of_a_deleted_model_stay_out(self) -> None:
        bpy.data.batch_remove([*bpy.data.collections["hero"].objects, bpy.data.collections["hero"]])
        load(self.hero)
        save(self.output)
        self.assertEqual(list(files_in(self.mod)), HERO_FILES)

    def test_which_model_is_meant(self) -> None:
        load(MODELS / "flag.pod")
        save(self.output)
        self.assertEqual(list(files_in(self.mod)), HERO_FILES)
        save(self.folder / "selected/x.pod")
        self.assertEqual(list(files_in(self.folder / "selected")), ["x.pod"])
        select()
        bpy.context.view_layer.active_layer_collection = bpy.context.view_layer.layer_collection
        self.assert_fails('Select an object of the model to export: "flag", "hero"', save, self.mod / "x.pod")

    def test_a_saved_file_remembers_the_original_and_the_choices(self) -> None:
        (self.game / "hero_jump.pod").rename(self.game / "leap.pod")
        new_scene()
        load(self.hero, clip_files="leap.pod")
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "work.blend"))
        new_scene()
        moved = self.folder / "moved"
        moved.mkdir()
        for name in ("game", "work.blend"):
            shutil.move(self.folder / name, moved)
        bpy.ops.wm.open_mainfile(filepath=str(moved / "work.blend"))
        self.assertIn(f'Info: The original has moved, and was found at "{moved / "game/hero.pod"}"', save("//mod/hero"))
        self.assertEqual(list(files_in(moved / "mod")), ["hero.pod", "hero.pvr", "hero_run.pod", "leap.pod"])

    def test_an_original_that_is_gone_is_asked_for(self) -> None:
        moved = self.game.rename(self.folder / "elsewhere")
        self.assert_fails(f'The original of "hero" is no longer at "{self.hero}". '
                          "Say where it is in Properties > Collection > assimp-legacy", save, self.output)
        bpy.data.collections["hero"].assimp_legacy.original = str(moved / "hero.pod")
        save(self.output)
        self.assertEqual(list(files_in(self.mod)), HERO_FILES)

    def test_the_game_is_never_written_to(self) -> None:
        game = files_in(self.game)
        for like in (True, False):
            self.assert_fails(f'"{self.hero}" is the original of "hero", and is never replaced. '
                              "Export into another folder", save, self.hero, use_original=like)
        self.assert_fails("the original's folder", save, self.game / "other.pod")
        self.assertTrue(files_in(self.game) == game)

    def test_a_second_export_replaces_the_first(self) -> None:
        material = bpy.data.materials["Material"]
        picture = material.node_tree.nodes.new("ShaderNodeTexImage")
        picture.image = bpy.data.images.new("felt", 8, 8)
        picture.image.pixels = [1, 0, 0, 1] * 64
        material.node_tree.links.new(picture.outputs[0], material.node_tree.nodes["Principled BSDF"].inputs[0])
        add_hat().data.materials.append(material)
        save(self.output)
        picture.image.pixels = [0, 0, 1, 1] * 64
        save(self.output)
        shape_of(self.output)
        (felt,) = (image for image in bpy.data.images if image.name.startswith("felt"))
        self.assertEqual(felt.pixels[:4], (0, 0, 1, 1))

    def test_the_weights_can_be_capped(self) -> None:
        def most_weights() -> int:
            return max(len([group for group in vertex.groups if group.weight > 0])
                       for item in objects("hero", "MESH") for vertex in item.data.vertices)

        body = next(item for item in objects("hero", "MESH") if item.vertex_groups)
        body.vertex_groups["head"].add(range(len(body.data.vertices)), 0.2, "ADD")
        self.assertGreater(most_weights(), 1)
        save(self.output, max_weights=1)
        shape_of(self.output)
        self.assertEqual((most_weights(), clips()), (1, ["jump", "run"]))


class OtherExports(Case):
    def test_a_prop_is_replaced_by_what_is_added_next(self) -> None:
        save(self.game / "box.pod")
        new_scene()
        load(self.game / "box.pod")
        bpy.data.batch_remove(bpy.data.collections["box"].objects)
        self.assert_fails('The collection "box" is empty. Move the new objects into it', save, self.mod / "box.pod")
        bpy.ops.mesh.primitive_cone_add(vertices=5)
        shown = corners([bpy.context.object])
        save(self.mod / "box.pod")
        self.assert_same_shape(shape_of(self.mod / "box.pod"), shown)

    def test_names_that_blender_had_to_change_come_back(self) -> None:
        """The default scene has a Cube and a Material too."""
        bpy.ops.mesh.primitive_cube_add(location=(3, 0, 0))
        save(self.game / "boxes.pod")
        load(self.game / "boxes.pod")
        self.assertEqual(sorted(item.name for item in objects("boxes", "MESH")), ["Cube.002", "Cube.003"])
        bpy.data.objects["Cube"].location.x = -3
        bpy.data.collections["boxes"].objects.link(bpy.data.objects["Cube"])
        save(self.mod / "boxes.pod", use_original=False)
        bpy.ops.wm.read_homefile(use_factory_startup=True, use_empty=True)
        load(self.mod / "boxes.pod")
        self.assertEqual({item.name: round(item.matrix_world.translation.x) for item in objects("boxes", "MESH")},
                         {"Cube": 0, "Cube.001": 3, "Cube_2": -3})

    def test_a_scene_without_a_model_in_each_format(self) -> None:
        for extension in (".pod", ".pol", ".plg", ".poly", ".mesh"):
            with self.subTest(extension):
                new_scene()
                cube = bpy.data.objects["Cube"]
                cube.location = (100, 200, 300)
                shown = corners([cube])
                save(self.mod / f"-cube{extension}")
                self.assert_same_shape(shape_of(self.mod / f"-cube{extension}"), shown)

    def test_each_sample_goes_back_in_its_own_format(self) -> None:
        """marker.poly has lines and points too."""
        for name in ("flag.pod", "house.plg", "marker.poly", "plate.pol", "pyramid.mesh"):
            with self.subTest(name):
                shown = shape_of(MODELS / name)
                save(self.mod / Path(name).stem)
                self.assert_same_shape(shape_of(self.mod / name), shown)

    def test_a_rig_with_uneven_scale_opens_undistorted(self) -> None:
        """The limb runs along none of the bone's axes."""
        bpy.ops.object.armature_add()
        armature = bpy.context.object
        bpy.ops.object.mode_set(mode="EDIT")
        bones = armature.data.edit_bones
        child = bones.new("child")
        child.head, child.tail, child.parent = (1, 0, 2), (1, 0, 3), bones["Bone"]
        bpy.ops.object.mode_set(mode="OBJECT")
        cube = bpy.data.objects["Cube"]
        cube.parent = cube.modifiers.new("Skin", "ARMATURE").object = armature
        cube.vertex_groups.new(name="Bone").add(range(7), 1, "REPLACE")
        cube.vertex_groups.new(name="child").add([7], 1, "REPLACE")
        for frame, stretch in ((0, 1), (4, 3)):
            armature.pose.bones["Bone"].scale.y = stretch
            armature.pose.bones["Bone"].keyframe_insert("scale", frame=frame)
        bpy.context.scene.frame_set(4)
        shown = corners([cube])
        save(self.mod / "rig.pod", settings="EXPORT_POD_FPS=24")
        shape_of(self.mod / "rig.pod")
        bpy.context.scene.frame_set(4)
        self.assert_same_shape(corners(objects("rig", "MESH")), shown)

    def test_the_selection_with_an_option(self) -> None:
        load(self.hero)
        cube = bpy.data.objects["Cube"]
        select(cube)
        shown = [corner * 100 for corner in corners([cube])]
        save(self.mod / "cube.plg", scope="SELECTED", settings="EXPORT_PLG_SCALE=100")
        self.assert_same_shape(shape_of(self.mod / "cube.plg"), shown)

    def test_the_commands_warnings_are_reported(self) -> None:
        load(self.hero)
        warnings = [line for line in save(self.mod / "hero.mesh") if line.startswith("Warning: hero.mesh: ")]
        self.assertTrue(any("animation" in line for line in warnings), warnings)
