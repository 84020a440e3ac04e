// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The preload library. Assimp loads no plugins, so this wraps the constructors of Importer and Exporter.
///
/// It reaches every child process too, so it links to no Assimp itself. The formats are in a module that it loads
/// when a program first makes one of the two, and only if that program's Assimp is the one that they were built for.

#include "Preload/Hooks.h"

#include <dlfcn.h>
#include <link.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace Assimp::Legacy {
namespace {

Dl_info ObjectAt(const void *address) {
    Dl_info info{};
    dladdr(address, &info);
    return info;
}

Dl_info ThisLibrary() {
    return ObjectAt(reinterpret_cast<const void *>(&ObjectAt));
}

/// A handle to the program's Assimp. RTLD_NEXT would miss one that was opened privately, as Python's ctypes does.
void *FindAssimp() {
    std::vector<std::string> objects;
    const auto list = [](dl_phdr_info *object, std::size_t, void *names) {
        static_cast<std::vector<std::string> *>(names)->emplace_back(object->dlpi_name);
        return 0;
    };
    dl_iterate_phdr(list, &objects);
    for (const std::string &name : objects) {
        void *const handle = name.empty() ? nullptr : dlopen(name.c_str(), RTLD_LAZY | RTLD_NOLOAD);
        if (const void *const symbol = handle != nullptr ? dlsym(handle, "aiGetVersionMajor") : nullptr) {
            return dlopen(ObjectAt(symbol).dli_fname, RTLD_LAZY | RTLD_NOLOAD);
        }
    }
    return nullptr;
}

void *HostAssimp() {
    static void *const kHandle = FindAssimp();
    return kHandle;
}

template <class Function>
Function Real(const char *symbol) {
    void *const address = HostAssimp() != nullptr ? dlsym(HostAssimp(), symbol) : nullptr;
    if (address == nullptr) {
        std::fprintf(stderr, "assimp-legacy: this program's Assimp lacks %s\n", symbol);
        std::abort();
    }
    return reinterpret_cast<Function>(address);
}

const Hooks *LoadHooks() {
    constexpr unsigned kDoublePrecisionFlag = 0x20;
    const unsigned major = Real<unsigned (*)()>("aiGetVersionMajor")();
    const unsigned minor = Real<unsigned (*)()>("aiGetVersionMinor")();
    const bool isDouble = (Real<unsigned (*)()>("aiGetCompileFlags")() & kDoublePrecisionFlag) != 0;
    if (major != BUILT_FOR_ASSIMP_MAJOR || minor != BUILT_FOR_ASSIMP_MINOR ||
            isDouble != (BUILT_FOR_DOUBLE_PRECISION != 0)) {
        const auto precision = [](bool doubled) { return doubled ? " in double precision" : ""; };
        std::fprintf(stderr, "assimp-legacy: not loaded: built for Assimp %d.%d%s, but this program uses %u.%u%s\n",
                BUILT_FOR_ASSIMP_MAJOR, BUILT_FOR_ASSIMP_MINOR, precision(BUILT_FOR_DOUBLE_PRECISION != 0), major,
                minor, precision(isDouble));
        if (std::getenv(kExportSourceVariable) != nullptr) {
            std::fputs(
                    "assimp-legacy: there is no assimp command of that version here; use \"assimp-legacy convert\"\n",
                    stderr);
            std::_Exit(EXIT_FAILURE);
        }
        return nullptr;
    }
    const std::string self = ThisLibrary().dli_fname;
    void *const module =
            dlopen((self.substr(0, self.rfind('/') + 1) + MODULE_FILE_NAME).c_str(), RTLD_NOW | RTLD_LOCAL);
    const void *const hooks = module != nullptr ? dlsym(module, kHooksSymbol) : nullptr;
    if (hooks == nullptr) {
        std::fprintf(stderr, "assimp-legacy: not loaded: %s\n", dlerror());
    }
    return static_cast<const Hooks *>(hooks);
}

const Hooks *LoadedHooks() {
    static const Hooks *const kHooks = LoadHooks();
    return kHooks;
}

template <class Object>
void Construct(Object *object, const char *symbol, void (*Hooks::*made)(Object &)) {
    Real<void (*)(Object *)>(symbol)(object);
    if (const Hooks *const hooks = LoadedHooks()) {
        (hooks->*made)(*object);
    }
}

template <class Function>
void Find(Function &function, const char *symbol) {
    function = Real<Function>(symbol);
}

CInterface ChooseInterface() {
    CInterface own{};
    Find(own.mImportFile, "aiImportFileExWithProperties");
    Find(own.mImportMemory, "aiImportFileFromMemoryWithProperties");
    Find(own.mErrorString, "aiGetErrorString");
    Find(own.mIsExtensionSupported, "aiIsExtensionSupported");
    Find(own.mExtensionList, "aiGetExtensionList");
    Find(own.mExportFormatCount, "aiGetExportFormatCount");
    Find(own.mExportFormat, "aiGetExportFormatDescription");
    Find(own.mExport, "aiExportSceneEx");
    Find(own.mExportToBlob, "aiExportSceneToBlob");
    // An Assimp that is linked with -Bsymbolic, as Ubuntu's is, calls its own constructors and not those below.
    const bool bypassesUs = LoadedHooks() != nullptr && own.mIsExtensionSupported(".poly") == 0;
    return bypassesUs ? LoadedHooks()->mStandInsFor(own) : own;
}

const CInterface &Interface() {
    static const CInterface kChosen = ChooseInterface();
    return kChosen;
}

} // namespace

// The names are those of the Itanium C++ ABI: C1 constructs a whole object, and C2 the base of a derived one.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
#pragma GCC visibility push(default)
extern "C" {

void _ZN6Assimp8ImporterC1Ev(Importer *importer) {
    Construct(importer, "_ZN6Assimp8ImporterC1Ev", &Hooks::mImporterMade);
}

void _ZN6Assimp8ImporterC2Ev(Importer *importer) {
    Construct(importer, "_ZN6Assimp8ImporterC2Ev", &Hooks::mImporterMade);
}

void _ZN6Assimp8ExporterC1Ev(Exporter *exporter) {
    Construct(exporter, "_ZN6Assimp8ExporterC1Ev", &Hooks::mExporterMade);
}

void _ZN6Assimp8ExporterC2Ev(Exporter *exporter) {
    Construct(exporter, "_ZN6Assimp8ExporterC2Ev", &Hooks::mExporterMade);
}

const aiScene *aiImportFile(const char *path, unsigned steps) {
    return Interface().mImportFile(path, steps, nullptr, nullptr);
}

const aiScene *aiImportFileEx(const char *path, unsigned steps, aiFileIO *io) {
    return Interface().mImportFile(path, steps, io, nullptr);
}

const aiScene *aiImportFileExWithProperties(
        const char *path, unsigned steps, aiFileIO *io, const aiPropertyStore *store) {
    return Interface().mImportFile(path, steps, io, store);
}

const aiScene *aiImportFileFromMemory(const char *bytes, unsigned size, unsigned steps, const char *hint) {
    return Interface().mImportMemory(bytes, size, steps, hint, nullptr);
}

const aiScene *aiImportFileFromMemoryWithProperties(
        const char *bytes, unsigned size, unsigned steps, const char *hint, const aiPropertyStore *store) {
    return Interface().mImportMemory(bytes, size, steps, hint, store);
}

const char *aiGetErrorString() {
    return Interface().mErrorString();
}

int aiIsExtensionSupported(const char *extension) {
    return Interface().mIsExtensionSupported(extension);
}

void aiGetExtensionList(aiString *list) {
    Interface().mExtensionList(list);
}

std::size_t aiGetExportFormatCount() {
    return Interface().mExportFormatCount();
}

const aiExportFormatDesc *aiGetExportFormatDescription(std::size_t index) {
    return Interface().mExportFormat(index);
}

int aiExportScene(const aiScene *scene, const char *id, const char *path, unsigned steps) {
    return Interface().mExport(scene, id, path, nullptr, steps);
}

int aiExportSceneEx(const aiScene *scene, const char *id, const char *path, aiFileIO *io, unsigned steps) {
    return Interface().mExport(scene, id, path, io, steps);
}

const aiExportDataBlob *aiExportSceneToBlob(const aiScene *scene, const char *id, unsigned steps) {
    return Interface().mExportToBlob(scene, id, steps);
}

// An Exporter has no properties of its own, so options can join only here.
int _ZN6Assimp8Exporter6ExportEPK7aiScenePKcS5_jPKNS_16ExportPropertiesE(Exporter *exporter, const aiScene *scene,
        const char *id, const char *path, unsigned steps, const ExportProperties *properties) {
    const auto real = Real<ExportFunction>("_ZN6Assimp8Exporter6ExportEPK7aiScenePKcS5_jPKNS_16ExportPropertiesE");
    const Hooks *const hooks = LoadedHooks();
    return hooks != nullptr ? hooks->mExport(real, exporter, scene, id, path, steps, properties) :
                              real(exporter, scene, id, path, steps, properties);
}
}
#pragma GCC visibility pop
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

} // namespace Assimp::Legacy
