// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/FlatRules.h"
#include "support/rules/RuleTools.h"

#include <cmath>
#include <map>

namespace Assimp::Legacy::Test {

using namespace RuleTools;

namespace {

/// The lines of each section, without the texts that follow TE.
std::map<std::string, std::vector<std::string>> PolySectionsIn(const std::string &file) {
    std::map<std::string, std::vector<std::string>> sections{ { "OBJECT", {} }, { "VERTEX", {} }, { "LIGHT", {} },
        { "MATERIAL", {} } };
    const std::vector<std::string> lines = LinesOf(file);
    for (std::size_t line = 0; line < lines.size();) {
        std::vector<std::string> &section = sections.at(lines[line].substr(0, lines[line].find(' ')));
        for (std::size_t count = AsIndex(NumbersOf(lines[line++], 1).at(0)); count > 0; --count) {
            section.push_back(lines.at(line++));
            line += section.back().compare(0, 3, "TE.") == 0 ? 1 : 0;
        }
    }
    return sections;
}

template <class Require>
void CheckPolyObjects(const std::map<std::string, std::vector<std::string>> &sections, Require require) {
    const std::map<std::string, std::size_t> cornersOfType{ { "EN.", 0 }, { "CL.", 0 }, { "ZC.", 0 }, { "IC.", 0 },
        { "TA.", 0 }, { "PT.", 1 }, { "TE.", 1 }, { "LI.", 2 }, { "PO.", 3 }, { "ME.", 3 } };
    const std::vector<std::string> &objects = sections.at("OBJECT");
    require(!objects.empty() && objects.back().compare(0, 3, "EN.") == 0, "the objects do not end with EN");
    for (const std::string &object : objects) {
        const Numbers fields = NumbersOf(object, 1);
        const std::size_t corners = cornersOfType.at(object.substr(0, 3));
        require(object.at(5) == '.' && fields.size() == 5, "an object lacks a field");
        require(object.compare(0, 3, "TA.") != 0 || AsIndex(fields.at(3)) <= 8, "a centre is outside 0 to 8");
        for (std::size_t i = 0; i < corners; ++i) {
            require(AsIndex(fields.at(0)) < sections.at("MATERIAL").size(), "a material is missing");
            require(AsIndex(fields.at(1)) < sections.at("LIGHT").size(), "a light is missing");
            require(AsIndex(fields.at(2 + i)) < sections.at("VERTEX").size(), "a vertex is missing");
        }
    }
}

} // namespace

BrokenRules BrokenPolyRules(const std::string &file) {
    return Collect([&](auto require) {
        require(IsAscii(file), "the text is not ASCII");
        const std::map<std::string, std::vector<std::string>> sections = PolySectionsIn(file);
        CheckPolyObjects(sections, require);
        for (const std::string &vertex : sections.at("VERTEX")) {
            require(NumbersOf(vertex).size() == 6 || NumbersOf(vertex).size() == 9, "a vertex lacks a field");
        }
        for (const std::string &line : sections.at("LIGHT")) {
            const Numbers light = NumbersOf(line);
            require(IsShare(light.at(0)) && IsShare(light.at(1)), "an intensity is outside 0 to 1");
            require(std::abs(PlaceIn(light, 2).Length() - 1) < 1e-3, "a direction is not of unit length");
        }
        for (const std::string &material : sections.at("MATERIAL")) {
            require(IsShare(NumbersOf(material).at(8)), "an alpha is outside 0 to 1");
        }
    });
}

} // namespace Assimp::Legacy::Test
