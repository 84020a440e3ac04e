// SPDX-License-Identifier: BSD-3-Clause

#include "AssetLib/POL/POLContours.h"

#include "Legacy/Base/Math.h"
#include "Legacy/Base/MeshFaces.h"

#include <algorithm>

namespace Assimp::Legacy::POL {
namespace {

/// Two fingerprints, then the counts of triangles, contours and corners.
constexpr std::size_t kNoteHeaderSize = 28;

std::uint64_t Mixed(std::uint64_t fingerprint, const aiVector3D &position) {
    for (const ai_real coordinate : { position.x, position.y, position.z }) {
        fingerprint = (fingerprint ^ (fingerprint >> 31) ^ BitCast<std::uint32_t>(Narrow<float>(coordinate) + 0)) *
                              0x9E3779B97F4A7C15U +
                      1;
    }
    return fingerprint;
}

std::optional<std::uint64_t> FingerprintOf(const aiMesh &mesh, std::size_t first, std::size_t count) {
    if (count > mesh.mNumFaces - first) {
        return std::nullopt;
    }
    std::uint64_t fingerprint = 0;
    for (const aiFace &face : FacesOf(mesh).Slice(first, count)) {
        if (face.mNumIndices != 3) {
            return std::nullopt;
        }
        for (const unsigned vertex : CornersOf(face)) {
            fingerprint = Mixed(fingerprint, mesh.mVertices[vertex]);
        }
    }
    return fingerprint;
}

std::vector<std::uint32_t> TakeWords(Bytes &rest, std::size_t count) {
    std::vector<std::uint32_t> words(count);
    for (std::uint32_t &word : words) {
        word = Load<std::uint32_t>(rest.data());
        rest = rest.From(4);
    }
    return words;
}

} // namespace

void NoteContours(Buffer &notes, Span<const aiVector3D> corners, Span<const std::uint32_t> ends,
        const std::vector<Triangle> &triangles) {
    std::vector<std::uint32_t> places(corners.size());
    std::uint64_t ofFirst = 0;
    std::uint64_t ofAll = 0;
    std::uint32_t place = 0;
    for (const Triangle &triangle : triangles) {
        for (const std::uint32_t corner : triangle) {
            places[corner] = place++;
            ofAll = Mixed(ofAll, corners[corner]);
        }
        ofFirst = place == 3 ? ofAll : ofFirst;
    }
    notes.Put(ofFirst);
    notes.Put(ofAll);
    for (const std::size_t count : { triangles.size(), ends.size(), places.size() }) {
        notes.Put(static_cast<std::uint32_t>(count));
    }
    for (const Span<const std::uint32_t> &words : { ends, Span<const std::uint32_t>(places) }) {
        std::for_each(words.begin(), words.end(), [&](std::uint32_t word) { notes.Put(word); });
    }
}

ContourFinder::ContourFinder(Bytes notes) {
    while (notes.size() >= kNoteHeaderSize) {
        const auto ofFirst = Load<std::uint64_t>(notes.data());
        const auto ofAll = Load<std::uint64_t>(&notes[8]);
        notes = notes.From(16);
        const std::vector<std::uint32_t> counts = TakeWords(notes, 3);
        if (counts[1] == 0 || std::uint64_t{ counts[1] } + counts[2] > notes.size() / 4) {
            break;
        }
        Note note{ ofAll, counts[0], TakeWords(notes, counts[1]), TakeWords(notes, counts[2]) };
        const bool rising = note.mEnds[0] > 0 && std::adjacent_find(note.mEnds.begin(), note.mEnds.end(),
                                                         std::greater_equal<>()) == note.mEnds.end();
        if (!rising || note.mEnds.back() != counts[2] ||
                *std::max_element(note.mPlaces.begin(), note.mPlaces.end()) / 3 >= note.mTriangleCount) {
            break;
        }
        mNotes[ofFirst].push_back(std::move(note));
    }
    for (auto &[fingerprint, alike] : mNotes) {
        std::reverse(alike.begin(), alike.end());
    }
}

std::optional<Contours> ContourFinder::Find(const aiMesh &mesh, std::size_t face) {
    const std::optional<std::uint64_t> ofFirst = FingerprintOf(mesh, face, 1);
    const auto alike = ofFirst ? mNotes.find(*ofFirst) : mNotes.end();
    if (alike == mNotes.end() || alike->second.empty()) {
        return std::nullopt;
    }
    // Each note is tried once, so the work stays linear whatever the mesh holds.
    const Note note = std::move(alike->second.back());
    alike->second.pop_back();
    return Match(note, mesh, face);
}

std::optional<Contours> ContourFinder::Match(const Note &note, const aiMesh &mesh, std::size_t face) {
    if (FingerprintOf(mesh, face, note.mTriangleCount) != note.mFingerprint) {
        return std::nullopt;
    }
    Contours contours{ note.mTriangleCount, {}, note.mEnds };
    for (const std::uint32_t place : note.mPlaces) {
        contours.mVertices.push_back(mesh.mFaces[face + place / 3].mIndices[place % 3]);
    }
    return contours;
}

} // namespace Assimp::Legacy::POL
