"""What Blender shows arrives, or a warning names what was left out."""
import subprocess
from pathlib import Path

import bpy
from mathutils import Quaternion

from support import (HERO_FILES, MODELS, Case, add_action, add_hat, corners, files_in, load, new_scene, objects, play,
                     rig, save, select, shape_of, state, turn_head)


class Shown(Case):
    def setUp(self) -> None:
        super().setUp()
        load(self.hero)
        self.output = self.mod / "hero.pod"
        self.body = objects("hero", "MESH")[0]

    def export(self, file: Path | None = None, **properties: object) -> list[str]:
        """Returns the warnings."""
        before = state()
        reports = save(file or self.output, **properties)
        self.assertEqual(state(), before)
        return [line.removeprefix("Warning: ") for line in reports if line.startswith("Warning: ")]

    def changed(self) -> list[str]:
        game = files_in(self.game)
        return [name for name, content in files_in(self.mod).items() if content != game.get(name)]

    def assert_arrives(self, clip: str, frame: int, first: int = 0) -> None:
        bpy.context.scene.frame_set(first + frame)
        shown = corners(item for item in objects("hero", "MESH") if item.visible_get())
        self.export()
        self.assert_same_shape(shape_of(self.output, clip, frame), shown)


class Motion(Shown):
    def test_an_untouched_model_is_the_games_own_bytes(self) -> None:
        self.assertEqual((self.export(), list(files_in(self.mod)), self.changed()), ([], HERO_FILES, []))

    def test_a_constraint_that_one_move_turns_on_changes_no_other(self) -> None:
        add_action("look")
        bpy.ops.object.empty_add(location=(2, -1, 3))
        bpy.context.object.keyframe_insert("location", frame=0)
        constraint = rig().pose.bones["head"].constraints.new("DAMPED_TRACK")
        constraint.target = bpy.context.object
        constraint.keyframe_insert("influence", frame=0)
        self.assert_arrives("look", 5)
        self.assertEqual(self.changed(), ["hero_look.pod"])

    def test_a_bone_that_is_posed_but_not_keyed_stays_so(self) -> None:
        add_action("wave")
        rig().pose.bones["hips"].rotation_quaternion = Quaternion((0, 1, 0), 0.7)
        self.assert_arrives("wave", 5)

    def test_a_pose_that_a_stashed_move_lacks_is_warned_of(self) -> None:
        bpy.ops.anim.assimp_legacy_new_clip(name="wave")
        turn_head(5, 1)
        rig().animation_data.action.use_fake_user = True
        rig().animation_data.action = None
        rig().pose.bones["hips"].rotation_quaternion = Quaternion((0, 1, 0), 0.7)
        self.assertEqual(self.export(), ['The bones "hips" are posed, but have no keys in "wave", and are at rest '
                                         "there. To keep the pose, select them and press I"])

    def test_a_hat_follows_its_constraint(self) -> None:
        bpy.ops.mesh.primitive_cone_add(vertices=5, radius1=0.3, location=(0, 0, 2))
        constraint = bpy.context.object.constraints.new("CHILD_OF")
        constraint.target, constraint.subtarget = rig(), "head"
        play("run", 0)
        self.assert_arrives("run", 7)

    def test_a_strip_plays_as_it_is_edited_under_its_actions_name(self) -> None:
        bpy.ops.anim.assimp_legacy_new_clip(name="first")
        turn_head(0, 0)
        turn_head(10, 1)
        data = rig().animation_data
        strip = data.nla_tracks.new().strips.new("strip", 4, data.action)
        data.action = None
        strip.action.name, strip.scale, strip.repeat = "nod", 2, 1.5
        self.assert_arrives("nod", 27, first=4)

    def test_a_bend_that_bones_cannot_make_is_warned_of(self) -> None:
        self.body.modifiers.new("Ripple", "WAVE")
        self.assertIn('The game will not bend "body" as Blender does in "jump", "run"', " ".join(self.export()))

    def test_the_next_day_keeps_the_edit_of_the_first(self) -> None:
        for clip in ("run", "jump"):
            new_scene()
            load(self.hero)
            play(clip, 7)
            turn_head(7, 0.9)
            self.export()
        self.assertEqual(self.changed(), ["hero_jump.pod", "hero_run.pod"])


class Shape(Shown):
    def test_a_mesh_comes_welded(self) -> None:
        places = {vertex.co[:] for vertex in self.body.data.vertices}
        self.assertEqual((len(self.body.data.vertices), len(self.body.data.polygons)), (len(places), 1152))

    def test_a_hidden_cutter_cuts_and_stays_behind(self) -> None:
        hat = add_hat()
        bpy.data.collections["hero"].objects.link(hat)
        bpy.context.view_layer.update()
        bpy.ops.mesh.primitive_cube_add(size=0.3, location=hat.matrix_world.translation)
        cutter = hat.modifiers.new("Cut", "BOOLEAN").object = bpy.context.object
        cutter.hide_set(True)
        rig().data.pose_position = "REST"
        shown = corners([hat, self.body])
        self.export()
        shape_of(self.output)
        rig().data.pose_position = "REST"
        self.assert_same_shape(corners(objects("hero", "MESH")), shown)

    def test_a_prop_in_a_hand_keeps_its_own_place(self) -> None:
        load(MODELS / "flag.pod")
        flag = bpy.data.objects["flag.pod" if "flag.pod" in bpy.data.objects else "flag"]
        flag.parent = rig()
        flag.parent_type, flag.parent_bone, flag.location = "BONE", "head", (1, 2, 3)
        self.export(self.mod / "flag.pod")
        self.assertTrue((self.mod / "flag.pod").read_bytes() == (MODELS / "flag.pod").read_bytes())
        self.assertEqual((flag.parent, flag.parent_type, flag.parent_bone), (rig(), "BONE", "head"))

    def test_the_unit_scale_changes_no_size(self) -> None:
        new_scene()
        bpy.context.scene.unit_settings.scale_length = 0.01
        load(self.hero)
        self.assertEqual((self.export(), self.changed()), ([], []))

    def test_poly_and_mesh_keep_what_blender_has_no_place_for(self) -> None:
        for name, lines in (("marker.poly", ["LI.SM.", "PO.FL.", "1 1 1 1 1 1 0 0 0.75"]),
                            ("pyramid.mesh", ["1 0.75 0.25 0.5 0.25"])):
            load(MODELS / name)
            self.assertEqual(self.export(self.mod / name), [])
            for line in lines:
                self.assertIn(line, (self.mod / name).read_text())


class Look(Shown):
    def setUp(self) -> None:
        super().setUp()
        self.tree = self.body.data.materials[0].node_tree
        self.picture = next(node for node in self.tree.nodes if node.type == "TEX_IMAGE")
        self.colour = self.picture.outputs["Color"].links[0].to_socket

    def paint(self, *colour: float, side: int = 8) -> None:
        self.picture.image = bpy.data.images.new("hero", side, side)
        self.picture.image.generated_color = (*colour, 1)

    def colour_of(self, name: str) -> tuple[float, ...]:
        subprocess.run(["assimp-legacy", "convert", self.mod / name, "-o", self.folder / "a.png"], check=True)
        return tuple(round(channel, 1) for channel in bpy.data.images.load(str(self.folder / "a.png")).pixels[:3])

    def test_a_filter_over_the_picture_is_baked(self) -> None:
        self.paint(1, 0, 0)
        hue = self.tree.nodes.new("ShaderNodeHueSaturation")
        hue.inputs["Hue"].default_value = 0
        self.tree.links.new(self.picture.outputs["Color"], hue.inputs["Color"])
        self.tree.links.new(hue.outputs[0], self.colour)
        self.assertEqual((self.export(), self.colour_of("hero.pvr")), ([], (0, 1, 1)))
        self.assertEqual((self.colour.links[0].from_node, self.picture.image.pixels[:3]), (hue, (1, 0, 0)))

    def test_another_shader_keeps_its_picture(self) -> None:
        self.paint(0, 1, 0)
        diffuse = self.tree.nodes.new("ShaderNodeBsdfDiffuse")
        self.tree.links.new(self.picture.outputs["Color"], diffuse.inputs["Color"])
        self.tree.links.new(diffuse.outputs[0], self.tree.get_output_node("ALL").inputs["Surface"])
        self.assertEqual((self.export(), self.colour_of("hero.pvr")), ([], (0, 1, 0)))

    def test_a_webp_picture_arrives(self) -> None:
        self.paint(0, 0, 1)
        self.picture.image.file_format = "WEBP"
        self.picture.image.save(filepath=str(self.folder / "hero.webp"), quality=100)
        self.picture.image = bpy.data.images.load(str(self.folder / "hero.webp"))
        self.assertEqual((self.export(), self.colour_of("hero.pvr")), ([], (0, 0, 1)))

    def test_what_cannot_arrive_is_named(self) -> None:
        self.paint(1, 1, 1, side=2048)
        self.assertIn("is 2048 by 2048 pixels; the game's own is 64 by 64", " ".join(self.export()))
        self.picture.image.source, self.picture.image.filepath = "FILE", str(self.folder / "gone.png")
        self.assertIn('The pictures "gone.png" are left out', " ".join(self.export()))
        self.tree.links.new(self.tree.nodes.new("ShaderNodeTexNoise").outputs[0], self.colour)
        self.body.data.color_attributes.new("Grime", "BYTE_COLOR", "CORNER")
        self.assertEqual([line.partition(" left out")[0] for line in self.export()],
                         [f'The nodes of the materials "{self.body.data.materials[0].name}" are',
                          'The vertex paint of "body" is'])

    def test_another_name_makes_a_variant(self) -> None:
        self.paint(1, 0, 0)
        self.export(self.mod / "rogue.pod")
        self.assertEqual(list(files_in(self.mod)), ["hero_rogue.pvr", "rogue.pod", "rogue_jump.pod", "rogue_run.pod"])
        self.assertEqual(self.colour_of("hero_rogue.pvr"), (1, 0, 0))


class NewCharacter(Case):
    def test_it_is_made_like_one_of_the_games(self) -> None:
        bpy.context.scene.render.fps = 30
        bpy.ops.object.armature_add()
        armature, cube = bpy.context.object, bpy.data.objects["Cube"]
        cube.parent = cube.modifiers.new("Skin", "ARMATURE").object = armature
        cube.vertex_groups.new(name="Bone").add(range(8), 1, "REPLACE")
        select(armature)
        bpy.ops.anim.assimp_legacy_new_clip(name="hop")
        for frame, height in ((0, 0), (8, 2)):
            armature.pose.bones["Bone"].location.y = height
            armature.pose.bones["Bone"].keyframe_insert("location", frame=frame)
        bpy.context.scene.frame_set(5)
        shown = corners([cube])
        save(self.mod / "slime.pod", like=self.hero)
        self.assertEqual(list(files_in(self.mod)), ["slime.pod", "slime_hop.pod"])
        self.assert_same_shape(shape_of(self.mod / "slime.pod", "hop", 5), shown)
