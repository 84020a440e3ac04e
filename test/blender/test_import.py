"""File > Import."""
import gzip
import shutil
import subprocess
import sys
from unittest import mock

import bpy

from support import ADDON, MODELS, Case, call, clips, load, load_all, objects, rig, select, state, turn_head


def key_frames(model: str, clip: str) -> list[float]:
    action = rig(model).animation_data.nla_tracks[clip].strips[0].action
    curves = sys.modules[ADDON].clips.curves_of(action)
    return sorted({round(key.co.x, 3) for curve in curves for key in curve.keyframe_points})


def models() -> dict[str, str]:
    return {each.name: each.assimp_legacy.original for each in bpy.data.collections if each.assimp_legacy.original}


class Import(Case):
    def test_a_rig_comes_with_its_clips_and_picture(self) -> None:
        reports = load(self.hero)
        self.assertEqual(reports[-1], 'Info: Imported "hero"')
        self.assertTrue(any(line.startswith("Info: hero.pod: ") and "hero_run.pod" in line for line in reports))
        self.assertEqual(models(), {"hero": str(self.hero)})
        self.assertEqual(clips(), ["jump", "run"])
        self.assertEqual([image.name for image in bpy.data.images if image.packed_file], ["hero.pvr"])
        self.assertEqual(set(bpy.context.scene.objects) - set(bpy.data.collections["hero"].objects),
                         {bpy.data.objects[name] for name in ("Camera", "Cube", "Light")})

    def test_it_opens_under_its_name_with_a_clip_that_fits_the_timeline(self) -> None:
        load(self.hero)
        scene, action = bpy.context.scene, rig().animation_data.action
        self.assertEqual([item.name for item in bpy.data.collections["hero"].objects if not item.parent], ["hero"])
        self.assertEqual((action.name, scene.frame_start, scene.frame_end), ("jump", *action.frame_range))

    def test_the_sidebar_plays_a_clip_and_starts_a_new_one(self) -> None:
        load(self.hero)
        bpy.ops.anim.assimp_legacy_new_clip(name="wave")
        turn_head(12, 1)
        bpy.ops.anim.assimp_legacy_play_clip(name="run")
        self.assertEqual((rig().animation_data.action.name, bpy.context.scene.frame_end), ("run", 22))
        self.assertEqual(clips(), ["jump", "run", "wave"])
        self.assert_fails("Choose a name that no clip has", bpy.ops.anim.assimp_legacy_new_clip, name="run")

    def test_bones_point_along_the_limbs(self) -> None:
        load(self.hero)
        links = [bone for bone in rig().data.bones if len(bone.children) == 1]
        self.assertTrue(links)
        for bone in links:
            self.assertLess((bone.tail_local - bone.children[0].head_local).length, 1e-4, bone.name)

    def test_a_still_scene_takes_the_frame_rate(self) -> None:
        load(self.hero)
        self.assertEqual(bpy.context.scene.render.fps, 30)
        self.assertEqual(key_frames("hero", "run"), list(range(23)))

    def test_the_rate_of_the_clips_wins_over_that_of_a_still_model(self) -> None:
        clip = self.game / "hero_run.pod"
        subprocess.run(["assimp-legacy", "convert", MODELS / "game/hero_run.pod", "-o", clip, "--force",
                        "--set", "EXPORT_POD_FPS=20"], check=True, capture_output=True)
        load(self.hero, clips="NONE", clip_files=clip.name)
        self.assertEqual((bpy.context.scene.render.fps, key_frames("hero", "run")), (20, list(range(16))))
        bpy.data.batch_remove(bpy.data.collections["hero"].objects)
        load(self.hero)
        self.assertEqual(bpy.context.scene.render.fps, 60)

    def test_a_scene_with_animation_keeps_its_rate(self) -> None:
        bpy.data.objects["Cube"].keyframe_insert("location")
        self.assertIn("Warning: hero.pod: it has 30 frames a second and the scene 24, so its keys lie between frames. "
                      "To edit them, import it into a scene without animation", load(self.hero))
        self.assertEqual(bpy.context.scene.render.fps, 24)

    def test_all_five_formats_at_once(self) -> None:
        names = ["flag.pod", "house.plg", "marker.poly", "plate.pol", "pyramid.mesh"]
        load_all(MODELS, *names)
        self.assertEqual(models(), {name.split(".")[0]: str(MODELS / name) for name in names})
        self.assertEqual([len(item.data.polygons) for item in objects("pyramid", "MESH")], [6])

    def test_a_light_keeps_its_strength(self) -> None:
        load(MODELS / "marker.poly")
        (sun,) = (item.data for item in objects("marker", "LIGHT"))
        self.assertAlmostEqual(sun.energy * sun.color.r, 0.448, 3)  # The file's 0.7, which is sRGB.

    def test_awkward_names_and_blenders_own_paths(self) -> None:
        file = self.folder / "-o é.PLG.gz"
        file.write_bytes(gzip.compress((MODELS / "house.plg").read_bytes()))
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "work.blend"))
        load(f"//{file.name}")
        self.assertEqual(models(), {"-o é": str(file)})

    def test_the_choices_for_clips(self) -> None:
        (self.game / "hero_jump.pod").rename(self.game / "leap.pod")
        load(self.hero)
        load(self.hero, clips="ALL")
        load(self.hero, clips="NONE", clip_files="leap.pod")
        self.assertEqual([clips(model) for model in models()], [["run"], ["leap", "run"], ["leap"]])

    def test_a_message_that_names_a_flag_names_its_field_too(self) -> None:
        reports = load(shutil.copy(self.hero, self.game / "villain.pod"))
        self.assertTrue(any(line.endswith(". In Blender, set Clips: All That Fit") for line in reports), reports)

    def test_clips_that_are_chosen_with_a_model_join_it(self) -> None:
        (self.game / "hero_jump.pod").rename(self.game / "a;b.pod")
        load_all(self.game, "a;b.pod", "hero.pod", "hero_run.pod")
        self.assertEqual((list(models()), clips()), (["hero"], ["a;b", "run"]))
        self.assertEqual(bpy.data.collections["hero"].assimp_legacy.clip_files, '"a;b.pod";hero_run.pod')

    def test_the_choices_for_pictures(self) -> None:
        (self.folder / "art").mkdir()
        (self.game / "hero.pvr").rename(self.folder / "art/hero.pvr")
        self.assertTrue(any(line.startswith("Warning: hero.pod: ") and "hero.pvr" in line for line in load(self.hero)))
        load(self.hero, texture_folder="../art")
        load(self.hero, textures=f"hero.pvr={MODELS / 'flag.pvr'}")
        load(MODELS / "flag.pod")
        flag, found, chosen = (image.pixels[:] for image in bpy.data.images if image.packed_file)
        self.assertTrue(chosen == flag != found)

    def test_any_option_can_be_set(self) -> None:
        load(MODELS / "house.plg")
        load(MODELS / "house.plg", settings="IMPORT_PLG_LOD=all")
        self.assertEqual([len(objects(model, "MESH")) for model in models()], [2, 3])  # One has the lines.
        self.assert_fails('house.plg: there is no option "LOD"', load, MODELS / "house.plg", settings="LOD=1")

    def test_a_damaged_file_changes_nothing(self) -> None:
        self.hero.write_bytes(self.hero.read_bytes()[:1000])
        self.assert_fails("Error: hero.pod: POD: byte ", load, self.hero)

    def test_a_damaged_file_does_not_stop_the_rest(self) -> None:
        (self.game / "empty.plg").touch()
        with self.assertRaisesRegex(RuntimeError, "empty.plg: .*empty"):
            load_all(self.game, "empty.plg", "hero.pod")
        self.assertEqual(list(models()), ["hero"])

    def test_a_failure_inside_blender_leaves_nothing(self) -> None:
        from io_scene_gltf2.blender.imp import animation_node
        failing = mock.patch.object(animation_node, "make_fcurve", side_effect=MemoryError("no room"))
        with failing:
            self.assert_fails("hero.pod: Blender's glTF import failed: MemoryError: no room", load, self.hero)

    def test_it_is_one_step_of_undo(self) -> None:
        shutil.copy(MODELS / "house.plg", self.game)
        bpy.ops.ed.undo_push()
        before = state()["blocks"]
        call(bpy.ops.import_scene.assimp_legacy, "EXEC_DEFAULT", True, directory=self.game,
             files=[{"name": "hero.pod"}, {"name": "house.plg"}])
        bpy.ops.ed.undo()
        self.assertEqual((state()["blocks"], bpy.context.scene.render.fps), (before, 24))
        bpy.ops.ed.redo()
        self.assertEqual(list(models()), ["hero", "house"])

    def test_from_edit_mode(self) -> None:
        select(bpy.data.objects["Cube"])
        bpy.ops.object.mode_set(mode="EDIT")
        load(self.hero)
        self.assertEqual((clips(), bpy.data.objects["Cube"].mode), (["jump", "run"], "OBJECT"))
