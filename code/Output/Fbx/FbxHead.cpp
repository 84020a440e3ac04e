// SPDX-License-Identifier: BSD-3-Clause

#include "Output/Fbx/FbxHead.h"

#include "Legacy/Build/Metadata.h"
#include "Legacy/Flatten/Sampling.h"

namespace Assimp::Legacy::Output::Fbx {
namespace {

constexpr const char *kCreator = "assimp-legacy";

/// The time is fixed, so that the same scene gives the same file. Autodesk's reader works the FileId out from it.
void WriteIdentity(const Objects &objects) {
    constexpr std::string_view kFileId = "\x28\xB3\x2A\xEB\xB6\x24\xCC\xC2\xBF\xC8\xB0\x2A\xA9\x2B\xFC\xF1";
    constexpr std::array<std::pair<const char *, std::int32_t>, 7> kTime{ { { "Year", 1970 }, { "Month", 1 },
            { "Day", 1 }, { "Hour", 10 }, { "Minute", 0 }, { "Second", 0 }, { "Millisecond", 0 } } };
    Records &out = objects.Out();
    out.Block("FBXHeaderExtension", {}, [&] {
        out.Leaf("FBXHeaderVersion", { 1003 });
        out.Leaf("FBXVersion", { kFileVersion });
        out.Leaf("EncryptionType", { 0 });
        out.Block("CreationTimeStamp", {}, [&] {
            objects.Version(1000);
            for (const auto &[part, value] : kTime) {
                out.Leaf(part, { value });
            }
        });
        objects.Text("Creator", kCreator);
    });
    if (out.IsBinary()) {
        out.Leaf("FileId", { AsBytes(kFileId) });
        objects.Text("CreationTime", "1970-01-01 10:00:00:000");
        objects.Text("Creator", kCreator);
    }
}

/// Y is up. A unit is a metre, unless the scene came from an FBX file that said otherwise.
void AddSpace(const Draft &draft, const Properties &properties) {
    constexpr float kCentimetresPerMetre = 100;
    constexpr std::array<std::pair<const char *, std::int32_t>, 6> kAxes{ { { "UpAxis", 1 }, { "UpAxisSign", 1 },
            { "FrontAxis", 2 }, { "FrontAxisSign", 1 }, { "CoordAxis", 0 }, { "CoordAxisSign", 1 } } };
    for (const auto &[name, value] : kAxes) {
        properties.Integer(name, value);
    }
    const float unit = FindFloat(draft.mMetadata.get(), "UnitScaleFactor").value_or(kCentimetresPerMetre);
    properties.Real("UnitScaleFactor", unit);
    properties.Real("OriginalUnitScaleFactor", unit);
}

void AddFrameRate(const Draft &draft, const Properties &properties) {
    constexpr double kUsualRate = 30;
    constexpr double kHighestRate = 240;
    constexpr std::int32_t kCustomMode = 14;
    const std::map<double, std::int32_t> modes{ { 120, 1 }, { 100, 2 }, { 60, 3 }, { 50, 4 }, { 48, 5 }, { 30, 6 },
        { 25, 10 }, { 24, 11 } };
    // Some formats count seconds or milliseconds, which are no frames.
    const double ticks = draft.mAnimations.empty() ? 0 : TickRateOf(*draft.mAnimations.front());
    const double rate = ticks > 1 && ticks <= kHighestRate ? ticks : kUsualRate;
    properties.Choice("TimeMode", modes.count(rate) != 0 ? modes.at(rate) : kCustomMode);
    properties.Real("CustomFrameRate", rate);
}

Vector AmbientLightOf(const Draft &draft) {
    Vector sum;
    for (const aiLight &light : draft.mLights) {
        const aiColor3D &color = light.mColorAmbient.IsBlack() ? light.mColorDiffuse : light.mColorAmbient;
        sum += light.mType == aiLightSource_AMBIENT ? Vector(color.r, color.g, color.b) : Vector();
    }
    return sum;
}

} // namespace

void WriteHead(const Draft &draft, const Take &shown, const Objects &objects) {
    constexpr Id kDocumentId = 1000;
    constexpr std::string_view kDocumentName = "Scene";
    Records &out = objects.Out();
    WriteIdentity(objects);
    out.Block("GlobalSettings", {}, [&] {
        objects.Version(1000);
        objects.AddProperties([&](const Properties &properties) {
            AddSpace(draft, properties);
            properties.FixedColor("AmbientColor", AmbientLightOf(draft));
            AddFrameRate(draft, properties);
            properties.Time("TimeSpanStart", shown.mStart);
            properties.Time("TimeSpanStop", shown.mStop);
        });
    });
    out.Block("Documents", {}, [&] {
        out.Leaf("Count", { 1 });
        out.Block("Document", { kDocumentId, kDocumentName, kDocumentName },
                [&] { out.Leaf("RootNode", { kSceneRoot }); });
    });
    out.Block("References", {}, [] {});
    objects.WriteDefinitions();
}

} // namespace Assimp::Legacy::Output::Fbx
