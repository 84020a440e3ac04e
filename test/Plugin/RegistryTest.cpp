// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Build/Lookup.h"
#include "Plugin/Formats.h"
#include "support/Harness.h"
#include "support/PodFile.h"

#include <assimp-legacy/registry.h>
#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Test {
namespace {

std::string FormatRead(const aiScene *scene) {
    return scene != nullptr ? FindText(scene->mMetaData, "SourceAsset_Format").value() : "nothing";
}

TEST(Registry, AddsFiveFormatsOnce) {
    Importer importer;
    Exporter exporter;
    const std::size_t importers = importer.GetImporterCount();
    const std::size_t exporters = exporter.GetExportFormatCount();
    for (int i = 0; i < 2; ++i) {
        Register(importer);
        Register(exporter);
        EXPECT_EQ(importer.GetImporterCount(), importers + 5);
        EXPECT_EQ(exporter.GetExportFormatCount(), exporters + 5);
    }
    EXPECT_EQ(FormatRead(importer.ReadFile(PROJECT_FOLDER "/models/flag.pod", 0)), "PowerVR POD");
}

TEST(Registry, WrapsAssimpsLoadersOnce) {
    Importer importer;
    Register(importer);
    const BaseImporter *const wrapped = importer.GetImporter("vrm");
    Register(importer);
    ASSERT_NE(wrapped, nullptr);
    EXPECT_EQ(importer.GetImporter("vrm"), wrapped);
}

TEST(Registry, ReadsFromMemoryWithAndWithoutAHint) {
    Importer importer;
    Register(importer);
    for (const Format &format : Formats()) {
        const std::string content = Save(*SceneOf(Box()), format.mInfo.mId).Content();
        for (const char *hint : { format.mInfo.mId, "" }) {
            const aiScene *const scene =
                    importer.ReadFileFromMemory(content.data(), content.size(), aiProcess_ValidateDataStructure, hint);
            ASSERT_EQ(FormatRead(scene), format.mInfo.mDescription) << importer.GetErrorString();
            EXPECT_NEAR(FactsOf(*scene).mVolume, 6, 1e-5);
        }
    }
}

TEST(Registry, SharesTheMeshExtensionWithOgre) {
    // Ogre's binary format: a header, then a mesh with a submesh of one triangle and its own vertices.
    const auto chunk = [](std::uint16_t id, const std::string &data) {
        return Pod::Raw<std::uint16_t>({ id }) +
               Pod::Raw<std::uint32_t>({ static_cast<std::uint32_t>(6 + data.size()) }) + data;
    };
    const std::string no(1, '\0');
    const std::string declaration = chunk(0x5100, chunk(0x5110, Pod::Raw<std::uint16_t>({ 0, 2, 1, 0, 0 })));
    const std::string positions = chunk(0x5210, Pod::Raw<float>({ 0, 0, 0, 2, 0, 0, 0, 2, 0 }));
    const std::string buffer = chunk(0x5200, Pod::Raw<std::uint16_t>({ 0, 12 }) + positions);
    const std::string vertices = chunk(0x5000, Pod::Raw<std::uint32_t>({ 3 }) + declaration + buffer);
    const std::string submesh = "none\n" + no + Pod::Raw<std::uint32_t>({ 3 }) + no +
                                Pod::Raw<std::uint16_t>({ 0, 1, 2 }) + vertices +
                                chunk(0x4010, Pod::Raw<std::uint16_t>({ 4 }));
    const Folder folder;
    WriteText(folder / "ogre.mesh", no + "\x10[MeshSerializer_v1.8]\n" + chunk(0x3000, no + chunk(0x4000, submesh)));
    Importer importer;
    Register(importer);
    EXPECT_EQ(FormatRead(importer.ReadFile((folder / "ogre.mesh").string(), 0)), "Ogre3D Mesh Importer")
            << importer.GetErrorString();
    EXPECT_EQ(FormatRead(importer.ReadFile(PROJECT_FOLDER "/models/pyramid.mesh", 0)), "INESC MESH");
}

TEST(Registry, LeavesAssimpsOwnFormatsAsTheyWere) {
    Importer plain;
    const std::vector<const char *> models{
        "OBJ/box.obj",
        "PLY/cube.ply",
        "Collada/cube_tristrips.dae",
        "Ogre/TheThing/Mesh.mesh.xml",
        "X/TestFormatDetection",
        "OFF/Cube.off",
    };
    for (const char *model : models) {
        const std::string path = std::string(ASSIMP_MODELS "/") + model;
        const aiScene *const expected = plain.ReadFile(path, 0);
        ASSERT_NE(expected, nullptr) << model;
        const Loaded loaded = LoadFile(path);
        EXPECT_EQ(FormatRead(&*loaded), FormatRead(expected));
        EXPECT_EQ(FactsOf(*loaded).mCorners, FactsOf(*expected).mCorners);
    }
}

TEST(Registry, ClaimsNoneOfAssimpsModels) {
    DefaultIOSystem disk;
    std::size_t count = 0;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(ASSIMP_MODELS)) {
        for (const Format &format : entry.is_regular_file() ? Formats() : Span<const Format>()) {
            EXPECT_FALSE(format.mMakeImporter()->CanRead(entry.path().string(), &disk, true))
                    << format.mInfo.mName << " claims " << entry.path();
            ++count;
        }
    }
    EXPECT_GT(count, 2000U);
}

TEST(Registry, ClaimsNoLookalikes) {
    Disk disk{ { { "perl.pod", "=head1 NAME\n" }, { "policy.pol", "PReg" }, { "log.plg", "<html>\n<body>\n" },
            { "triangle.poly", "# box\n4 2 0 1\n1 0 0 1\n" },
            { "mfem.mesh", "MFEM mesh v1.0\n#\n# types\n#\ndimension\n2\n" },
            { "medit.mesh", "# by hand\nMeshVersionFormatted 1\nDimension\n3\n" },
            { "utf32.txt", { "\xFF\xFE\0\0", 4 } } } };
    const std::unique_ptr<IOSystem> io(NewMemoryIO(disk));
    for (const auto &[name, content] : disk.mFiles) {
        for (const Format &format : Formats()) {
            EXPECT_FALSE(format.mMakeImporter()->CanRead(name, io.get(), true))
                    << format.mInfo.mName << " claims " << name;
        }
    }
}

TEST(Options, AreOrdinaryProperties) {
    const std::string house = Sample("house.plg");
    Importer importer;
    Register(importer);
    const auto triangles = [&] {
        return FactsOf(*importer.ReadFileFromMemory(house.data(), house.size(), 0, "plg")).mTriangles;
    };
    EXPECT_EQ(triangles(), 18U);
    importer.SetPropertyString(AI_CONFIG_IMPORT_PLG_LOD, "all");
    EXPECT_EQ(triangles(), 28U);
    importer.SetPropertyInteger(AI_CONFIG_IMPORT_PLG_LOD, 5);
    EXPECT_EQ(triangles(), 10U);

    ExportProperties properties;
    properties.SetPropertyInteger(AI_CONFIG_EXPORT_POD_FPS, 0);
    Exporter exporter;
    Register(exporter);
    EXPECT_EQ(exporter.ExportToBlob(importer.GetScene(), "pod", 0, &properties), nullptr);
    EXPECT_STREQ(exporter.GetErrorString(), "POD: EXPORT_POD_FPS cannot be \"0\"; its values are auto, or 1 to 1000");
}

TEST(Warnings, ReachAssimpsLog) {
    struct Sink : LogStream {
        std::string &mText;
        explicit Sink(std::string &text) : mText(text) {}
        void write(const char *line) override { mText += line; }
    };
    std::string log;
    DefaultLogger::create("", Logger::NORMAL, 0)->attachStream(new Sink(log), Logger::Warn | Logger::Info);
    Load("plg", "; note\nt 1 1\n0 0 0\n1 1 0");
    DefaultLogger::kill();
    EXPECT_THAT(log, HasSubstr("PLG: reading the blackart dialect"));
    EXPECT_THAT(log, HasSubstr("PLG: the colours are stand-ins"));
}

} // namespace
} // namespace Assimp::Legacy::Test
