// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/FlatRules.h"
#include "support/rules/RuleTools.h"

#include <algorithm>
#include <map>

namespace Assimp::Legacy::Test {

using namespace RuleTools;

BrokenRules BrokenMeshRules(const std::string &file) {
    return Collect([&](auto require) {
        require(IsAscii(file), "the text is not ASCII");
        std::map<char, std::vector<Numbers>> records{ { '#', {} }, { '@', {} }, { '!', {} } };
        const std::vector<std::string> lines = LinesOf(file);
        for (std::size_t line = 0; line < lines.size(); ++line) {
            if (const char mark = lines[line].at(0); mark != '*') {
                records.at(mark).push_back(NumbersOf(lines.at(++line)));
            }
        }
        const auto isVertex = [&](double position) { return AsIndex(position - 1) < records['@'].size(); };
        for (const Numbers &facet : records['#']) {
            require(AsIndex(facet.at(1)) + 2 == facet.size(), "a facet's count is wrong");
            require(AsIndex(facet[0] - 1) < records['!'].size(), "a property is missing");
            require(std::all_of(facet.begin() + 2, facet.end(), isVertex), "a vertex is missing");
        }
        for (const Numbers &vertex : records['@']) {
            require(vertex.size() == 3, "a vertex lacks a field");
        }
        for (const Numbers &property : records['!']) {
            require(property.size() == 5, "a property lacks a field");
            require(std::all_of(property.begin(), property.end(), IsShare), "a property is outside 0 to 1");
        }
    });
}

} // namespace Assimp::Legacy::Test
