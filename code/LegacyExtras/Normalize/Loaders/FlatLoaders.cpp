// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// What Assimp 5.2 to 6.0 loses of OBJ, PLY and STL files.
#include "LegacyExtras/Normalize/Loaders/Loaders.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Base/NumberedSet.h"
#include "Legacy/Build/Lookup.h"
#include "Legacy/Build/MeshBuilder.h"

#include <list>
#include <utility>

namespace Assimp::Legacy {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

/// Takes the next word off `text`; empty at its end.
std::string_view TakeNextWord(std::string_view &text) {
    text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(kSpaces));
    text.remove_prefix(word.size());
    return word;
}

std::string_view Trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
    return text.substr(0, text.find_last_not_of(kSpaces) + 1);
}

// OBJ. The loader passes over the scale and the offset of a picture, and over its name too unless each has three
// numbers.

struct MtlMap {
    bool mIsDiffuse;
    std::string mLine; ///< Without those options. It ends in the picture's name.
    aiUVTransform mTransform = {};
};

using MtlMaps = std::multimap<std::string, MtlMap>; ///< By material.

/// `rest` follows the keyword. Nothing if it has none of the options.
std::optional<MtlMap> ReadMtlMap(std::string_view keyword, std::string_view rest) {
    MtlMap map{ LowerCase(keyword) == "map_kd", std::string(keyword) };
    bool hasOption = false;
    for (std::string_view before = rest; !Trimmed(rest).empty(); before = rest) {
        const std::string_view word = TakeNextWord(rest);
        if (word != "-s" && word != "-o" && word != "-t") {
            map.mLine += before.substr(0, before.size() - rest.size());
            continue;
        }
        hasOption = true;
        for (unsigned axis = 0; axis < 3; ++axis) {
            std::string_view after = rest;
            const std::optional<ai_real> number = ParseNumber<ai_real>(TakeNextWord(after));
            rest = number ? after : rest;
            aiVector2D &changed = word == "-s" ? map.mTransform.mScaling : map.mTransform.mTranslation;
            if (number && axis < 2 && word != "-t") {
                (axis == 0 ? changed.x : changed.y) = *number;
            }
        }
    }
    return hasOption ? std::optional(map) : std::nullopt;
}

/// The library without those options, which go to `maps`.
std::string TakeMtlOptions(std::string_view library, MtlMaps &maps) {
    std::string plain;
    std::string material;
    for (const std::string_view line : Split(library, '\n')) {
        std::string_view rest = line;
        const std::string_view keyword = TakeNextWord(rest);
        const std::string kind = LowerCase(keyword);
        material = kind == "newmtl" ? Trimmed(rest) : material;
        const bool isMap = StartsWith(kind, "map_") || kind == "bump" || kind == "norm" || kind == "disp";
        const std::optional<MtlMap> map = isMap ? ReadMtlMap(keyword, rest) : std::nullopt;
        plain += Concat(map ? maps.emplace(material, *map)->second.mLine : line, '\n');
    }
    return plain;
}

// PLY. Where faces give UVs for their corners, the loader gives each vertex those of its last face.

struct PlyProperty {
    std::string_view mName;
    std::string_view mType;
    std::string_view mCountType; ///< Empty unless it is a list.
};

struct PlyElement {
    std::string_view mName;
    std::uint64_t mCount;
    std::vector<PlyProperty> mProperties = {};
};

/// Reads the header, and then one number after another.
class PlyReader {
public:
    explicit PlyReader(std::string_view file) : mRest(file) {
        for (std::string_view keyword; keyword != "end_header" && !mRest.empty();) {
            std::string_view line = mRest.substr(0, mRest.find('\n'));
            mRest.remove_prefix(std::min(line.size() + 1, mRest.size()));
            keyword = TakeNextWord(line);
            const std::string_view first = TakeNextWord(line);
            const std::string_view second = TakeNextWord(line);
            if (keyword == "format") {
                mFormat = first;
            } else if (keyword == "element") {
                mElements.push_back({ first, ParseNumber<std::uint64_t>(second).value_or(0) });
            } else if (keyword == "property" && !mElements.empty()) {
                const std::string_view type = first == "list" ? TakeNextWord(line) : first;
                mElements.back().mProperties.push_back(
                        { first == "list" ? TakeNextWord(line) : second, type, first == "list" ? second : "" });
            }
        }
    }

    /// For each face, the numbers of its list "texcoord".
    std::vector<std::vector<ai_real>> ReadCornerUvs() {
        std::vector<std::vector<ai_real>> uvs;
        for (auto element = mElements.begin(); element != mElements.end() && uvs.empty(); ++element) {
            for (std::uint64_t row = 0; row < element->mCount && !element->mProperties.empty(); ++row) {
                for (const PlyProperty &property : element->mProperties) {
                    const bool isWanted = element->mName == "face" && property.mName == "texcoord";
                    ReadProperty(property, isWanted ? &uvs.emplace_back() : nullptr);
                }
            }
        }
        return uvs;
    }

private:
    void ReadProperty(const PlyProperty &property, std::vector<ai_real> *numbers) {
        const double count = property.mCountType.empty() ? 1 : ReadNumber(property.mCountType);
        for (std::size_t i = 0; static_cast<double>(i) < count; ++i) {
            if (const double number = ReadNumber(property.mType); numbers != nullptr) {
                numbers->push_back(ToFloat(number));
            }
        }
    }

    /// Only counts and reals matter, so an integer is read without its sign.
    double ReadNumber(std::string_view type) {
        if (mFormat == "ascii") {
            const std::string_view word = TakeNextWord(mRest);
            return word.empty() ? ReadBinary<double>() : ParseNumber<double>(word).value_or(0);
        }
        if (type == "float" || type == "float32") {
            return ReadBinary<float>();
        }
        if (type == "double" || type == "float64") {
            return ReadBinary<double>();
        }
        if (EndsWithAnyCase(type, "char") || EndsWithAnyCase(type, "8")) {
            return ReadBinary<std::uint8_t>();
        }
        const bool isShort = EndsWithAnyCase(type, "short") || EndsWithAnyCase(type, "16");
        return isShort ? ReadBinary<std::uint16_t>() : ReadBinary<std::uint32_t>();
    }

    template <class Number>
    Number ReadBinary() {
        if (mRest.size() < sizeof(Number)) {
            Fail("the file ends before its last face");
        }
        const Bytes bytes = AsBytes(std::exchange(mRest, mRest.substr(sizeof(Number))));
        return Load<Number>(bytes.data(), mFormat == "binary_big_endian" ? ByteOrder::Big : ByteOrder::Little);
    }

    std::string_view mRest;
    std::string_view mFormat;
    std::vector<PlyElement> mElements;
};

/// Gives `mesh` a vertex for each different pair of a vertex and a corner's UVs.
void SplitAtSeams(aiMesh &mesh, const std::vector<std::vector<ai_real>> &uvs) {
    RowSet<double, 3> copies;
    for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
        for (std::size_t corner = 0; corner < mesh.mFaces[face].mNumIndices; ++corner) {
            const auto uv = [&](std::size_t i) { return i < uvs[face].size() ? uvs[face][i] : 0; };
            unsigned &vertex = mesh.mFaces[face].mIndices[corner];
            if (vertex >= mesh.mNumVertices) {
                Fail("face ", face, " uses vertex ", vertex, ", but the file has ", mesh.mNumVertices);
            }
            vertex = copies.Add({ static_cast<double>(vertex), uv(2 * corner), uv(2 * corner + 1) });
        }
    }
    const std::vector<std::array<double, 3>> &rows = copies.Keys();
    const auto split = [&](auto *&values) {
        if (auto *const old = values) {
            for (auto &value : Allocate(values, mesh.mNumVertices, rows.size())) {
                value = old[static_cast<std::size_t>(rows[&value - values][0])];
            }
            delete[] old;
        }
    };
    split(mesh.mVertices);
    split(mesh.mNormals);
    split(mesh.mColors[0]);
    delete[] std::exchange(mesh.mTextureCoords[0], new aiVector3D[rows.size()]);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        mesh.mTextureCoords[0][i] = Narrow(Vector(rows[i][1], rows[i][2], 0));
    }
}

} // namespace

void LoadObj(Job &job, aiScene &scene, const RunLoader &run) {
    MtlMaps maps;
    std::list<std::string> libraries;
    ChangedIO io(job.IO(), [&](const std::string &path) -> std::optional<Bytes> {
        const std::optional<Buffer> library = path != job.Path() ? TryToReadWholeFile(job.IO(), path) : std::nullopt;
        const std::size_t known = maps.size();
        libraries.push_back(library ? TakeMtlOptions(AsText(*library), maps) : "");
        return maps.size() > known ? std::optional(AsBytes(libraries.back())) : std::nullopt;
    });
    run(job.Path(), io);
    for (aiMaterial *const material : SpanOf(scene.mMaterials, maps.empty() ? 0 : scene.mNumMaterials)) {
        const auto [first, last] = maps.equal_range(MaterialNameOf(*material));
        for (const MaterialKey &key : TextureKeysOf(*material)) {
            const auto map = std::find_if(first, last, [&](const auto &entry) {
                return entry.second.mIsDiffuse == (key.mType == aiTextureType_DIFFUSE) &&
                       EndsWithAnyCase(entry.second.mLine, GetText(*material, key));
            });
            if (map != last) {
                material->AddProperty(&map->second.mTransform, 1, AI_MATKEY_UVTRANSFORM(key.mType, key.mIndex));
            }
        }
    }
}

void LoadPly(Job &job, aiScene &scene, const RunLoader &run) {
    constexpr std::size_t kLongestHeader = 1U << 16;
    run(job.Path(), job.IO());
    const Buffer start = ReadWholeFile(job.IO(), job.Path(), kLongestHeader);
    const std::string_view header = AsText(start).substr(0, AsText(start).find("end_header"));
    if (header.find("TextureFile") != header.rfind("TextureFile")) {
        job.Log().Add("the file names several textures, and every face gets the same one");
    }
    if (scene.mNumMeshes == 1 && header.find(" texcoord") != std::string_view::npos) {
        const Buffer file = ReadWholeFile(job.IO(), job.Path());
        const std::vector<std::vector<ai_real>> uvs = PlyReader(AsText(file)).ReadCornerUvs();
        if (!uvs.empty() && uvs.size() == scene.mMeshes[0]->mNumFaces) {
            SplitAtSeams(*scene.mMeshes[0], uvs);
        }
    }
}

// With "COLOR=" in the header, a facet has a colour of its own if its top bit is clear. The loader has that backwards.
void LoadStl(Job &job, aiScene &scene, const RunLoader &run) {
    constexpr std::size_t kTitleSize = 80;
    constexpr std::size_t kFacetSize = 50;
    constexpr std::string_view kMark = "COLOR=";
    run(job.Path(), job.IO());
    const std::size_t mark = AsText(ReadWholeFile(job.IO(), job.Path(), kTitleSize - 4)).find(kMark);
    if (mark == std::string_view::npos || ViewOf(scene.mRootNode->mName) != "<STL_BINARY>") {
        return;
    }
    const Buffer file = ReadWholeFile(job.IO(), job.Path());
    aiMesh &mesh = *scene.mMeshes[0];
    const auto wordOf = [&](std::size_t facet) {
        return Load<std::uint16_t>(file.data() + kTitleSize + 4 + (facet + 1) * kFacetSize - 2);
    };
    // Many programs write the header's colour, and leave every facet at 0. They do not mean black.
    const auto hasOwn = [&](std::size_t facet) { return BitField(wordOf(facet), 15, 1) == 0; };
    const bool isPainted = FindRare(mesh.mNumFaces, hasOwn) && FindRare(mesh.mNumFaces, wordOf);
    const std::uint8_t *const rgb = file.data() + mark + kMark.size();
    const aiColor4D usual = MakeColor(rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0, 1);
    delete[] std::exchange(mesh.mColors[0], isPainted ? new aiColor4D[mesh.mNumVertices] : nullptr);
    for (unsigned vertex = 0; isPainted && vertex < mesh.mNumVertices; ++vertex) {
        const auto channel = [&](unsigned i) { return BitField(wordOf(vertex / 3), 5 * i, 5) / 31.0; };
        mesh.mColors[0][vertex] = hasOwn(vertex / 3) ? MakeColor(channel(0), channel(1), channel(2), 1) : usual;
    }
    SetReals(
            *scene.mMaterials[0], { AI_MATKEY_COLOR_DIFFUSE }, isPainted ? kWhite : Color{ usual.r, usual.g, usual.b });
}

} // namespace Assimp::Legacy
