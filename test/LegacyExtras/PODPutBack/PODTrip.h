// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// A game's folder, an editor that changes what Blender changes, and the way back.
#pragma once

#include "AssetLib/POD/File/PODDocument.h"
#include "support/Harness.h"

namespace Assimp::Legacy::Test::Trip {

struct Outcome {
    std::string mError;
    Lines mWarnings;
    Lines mNotes;
};

/// A folder with game/hero.pod in it.
class Game : public Folder {
public:
    /// With the files of models/game.
    Game();

    /// With `model`, and a clip file for each of `clips`.
    Game(const aiScene &model, const std::map<std::string, const aiScene *> &clips);

    /// The model with its clips.
    Loaded Open(const Settings &settings = {}) const;

    /// `output` is from the folder, and so is the original unless `settings` name another.
    /// Even an unchanged model is written anew, unless they have an empty EXPORT_POD_MAX_BONES.
    Outcome PutBack(const aiScene &scene, const std::string &output = "mod/hero.pod", Settings settings = {}) const;

    POD::Document Read(const std::string &path) const;
};

/// Gives each bone a random turn, and its children, keys and skin the opposite one.
void TurnBones(aiScene &scene, Random &random);

/// Drops the metadata, shuffles the nodes and the animations, adds an armature, and renames as Blender does.
void Rearrange(aiScene &scene, Random &random);

/// Samples at `rate` frames a second, and cuts the last part of a frame.
void Resample(aiScene &scene, double rate = 24);

/// All three.
void PassThroughEditor(aiScene &scene, Random &random);

/// Says that Blender's glTF add-on, of a version such as "3.4.50", has written the scene.
void SignAsBlender(aiScene &scene, std::string_view version = "4.3.47");

/// Says that the importer of this name has read it.
void SignAsFormat(aiScene &scene, std::string_view importer);

void DropAnimations(aiScene &scene);

void Rename(aiScene &scene, aiNode &node, const std::string &name);
aiNode &AddChild(aiNode &parent, const std::string &name, const Vector &place);
aiAnimation &AnimationOf(aiScene &scene, std::string_view name);
aiNodeAnim &ChannelOf(aiScene &scene, std::string_view animation, std::string_view node);

/// Each node's name, parent, mesh, material and keys, as text.
Lines NodesOf(const POD::Document &document);
const POD::Node &NodeOf(const POD::Document &document, std::string_view name);

/// The values of one of a mesh's arrays, at each corner of each face.
std::vector<POD::Element> AtCorners(const POD::Mesh &mesh, const POD::Array &array);

/// Where a game draws the first corner of each face at a frame of `clip`.
std::vector<Vector> CornersAt(const POD::Document &model, const POD::Document &clip, std::size_t frame);

/// The furthest that a point of either is from the nearest of the other.
double Gap(const std::vector<Vector> &first, const std::vector<Vector> &second);

} // namespace Assimp::Legacy::Test::Trip
