// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Reads a GLB as it is written, without Assimp.
#pragma once

#include "Legacy/Base/Bytes.h"

#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy::Test {

/// A place in the JSON is a pointer, such as "/nodes/0/name".
class GlbFile {
public:
    /// Fails if the framing or the JSON is damaged, or if a view or an accessor reaches past its end.
    explicit GlbFile(std::string content);
    ~GlbFile();

    /// The value as JSON; empty if there is none.
    std::string operator[](const std::string &pointer) const;

    /// These fail if there is no such value.
    double Number(const std::string &pointer) const;
    std::size_t Count(const std::string &pointer) const;

    /// The bytes of the view whose index is at `pointer`.
    Bytes View(const std::string &pointer) const;

    /// The numbers of the accessor whose index is at `pointer`.
    template <class T = float>
    std::vector<T> Numbers(const std::string &pointer) const {
        std::vector<T> numbers;
        for (Bytes rest = View("/accessors/" + (*this)[pointer] + "/bufferView"); !rest.empty();
                rest = rest.From(sizeof(T))) {
            numbers.push_back(Legacy::Load<T>(rest.data()));
        }
        return numbers;
    }

private:
    struct Json;

    void CheckAccessors() const;

    std::string mContent;
    Bytes mBuffer;
    std::unique_ptr<Json> mJson;
};

} // namespace Assimp::Legacy::Test
