// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// Finds the files that a model names, and only inside the model's own folder.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace Assimp {
class IOSystem;
}

namespace Assimp::Legacy {

class ModelFolder {
public:
    ModelFolder(IOSystem &io, std::string_view modelPath);

    /// The path of the file called `name`, in any letter case. A name with folders is tried as it is if it stays
    /// inside, and then without them. On disk, only regular files count, and no link may lead outside.
    std::optional<std::string> Find(std::string_view name);

    /// Whether `path`, which starts with the folder's, is a file that Find() could return.
    bool Holds(const std::string &path) const;

private:
    std::optional<std::string> FindInAnyCase(const std::string &name);

    IOSystem &mIO;
    std::string mFolder;
    bool mOnDisk;
    std::optional<std::map<std::string, std::string>> mListing; ///< File names by their lower case, once needed.
};

} // namespace Assimp::Legacy
