// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/FlatRules.h"

#include <map>

namespace Assimp::Legacy::Test {

BrokenRules BrokenFlatRules(const std::string &id, const std::string &file) {
    const std::map<std::string, BrokenRules (*)(const std::string &)> checkers{ { "plg", BrokenPlgRules },
        { "plx", BrokenPlgRules }, { "pol", BrokenPolRules }, { "poly", BrokenPolyRules },
        { "mesh", BrokenMeshRules } };
    return checkers.count(id) > 0 ? checkers.at(id)(file) : BrokenRules();
}

BrokenRules Unwarned(BrokenRules broken, const std::vector<std::string> &warnings) {
    const std::map<std::string, std::string> wordsOfWarning{ { "an object has over 800 vertices", "800 vertices" },
        { "there are several objects", "EXPORT_PLG_SINGLE_OBJECT" },
        { "rounding spoils the model", "EXPORT_PLG_SCALE" },
        { "a texture coordinate is outside 0 to 1", "texture coordinates outside" },
        { "the text is not ASCII", "not ASCII" } };
    for (const std::string &warning : warnings) {
        for (const auto &[rule, words] : wordsOfWarning) {
            if (warning.find(words) != std::string::npos) {
                broken.erase(rule);
            }
        }
    }
    return broken;
}

} // namespace Assimp::Legacy::Test
