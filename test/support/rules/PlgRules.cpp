// SPDX-License-Identifier: BSD-3-Clause

#include "support/rules/FlatRules.h"
#include "support/rules/RuleTools.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::Test {

using namespace RuleTools;

namespace {

/// No corner is on the outer side of an edge, by more than rounding.
bool IsConvexContour(const Contour &contour) {
    const Place normal = NewellNormal(contour);
    for (std::size_t i = 0; contour.size() > 3 && i < contour.size(); ++i) {
        for (const Place &corner : contour) {
            if (Turn(contour[i], contour[(i + 1) % contour.size()], corner, normal) < -1e-5 * normal.Length()) {
                return false;
            }
        }
    }
    return true;
}

/// Whether rounding to integers moves a vertex by more than 1% of the size of them all.
bool RoundingSpoils(const Contour &vertices) {
    double size = 0;
    double moved = 0;
    for (unsigned axis = 0; axis < 3 && !vertices.empty(); ++axis) {
        const auto [low, high] = std::minmax_element(
                vertices.begin(), vertices.end(), [&](const Place &a, const Place &b) { return a[axis] < b[axis]; });
        size = std::max(size, (*high)[axis] - (*low)[axis]);
        for (const Place &vertex : vertices) {
            moved = std::max(moved, std::abs(vertex[axis] - std::round(vertex[axis])));
        }
    }
    return size > 0 && moved > size / 100;
}

struct PlgObject {
    std::string mName;
    Contour mVertices;
    std::vector<Contour> mFacets;
};

std::vector<PlgObject> PlgObjectsIn(const std::string &file) {
    std::vector<std::string> lines = LinesOf(file);
    const auto isComment = [](const std::string &line) { return line.find_first_of("#*;") == 0; };
    lines.erase(std::remove_if(lines.begin(), lines.end(), isComment), lines.end());
    std::vector<PlgObject> objects;
    for (std::size_t line = 0; line < lines.size();) {
        PlgObject &object = objects.emplace_back();
        object.mName = lines[line].substr(0, lines[line].find(' '));
        const Numbers counts = NumbersOf(lines[line++], 1);
        while (object.mVertices.size() < AsIndex(counts.at(0))) {
            object.mVertices.push_back(PlaceIn(NumbersOf(lines.at(line++))));
        }
        while (object.mFacets.size() < AsIndex(counts.at(1))) {
            const Numbers numbers = NumbersOf(lines.at(line++), 1);
            Contour &facet = object.mFacets.emplace_back();
            while (facet.size() < AsIndex(numbers.at(0))) {
                facet.push_back(object.mVertices.at(AsIndex(numbers.at(facet.size() + 1))));
            }
        }
    }
    return objects;
}

} // namespace

BrokenRules BrokenPlgRules(const std::string &file) {
    return Collect([&](auto require) {
        const std::vector<std::string> lines = LinesOf(file);
        for (const std::string &line : lines) {
            require(line.size() <= 98, "a line is over 98 characters");
            require(line != "##MULTI" || &line == lines.data(), "the MULTI tag is not first");
        }
        const bool multi = lines.at(0) == "##MULTI";
        const std::string &comment = lines.at(multi ? 1 : 0);
        const bool forABook = comment == "# PLX" || comment.at(0) == ';';
        std::set<std::string> bases;
        Contour all;
        const std::vector<PlgObject> objects = PlgObjectsIn(file);
        for (const PlgObject &object : objects) {
            require(forABook || object.mVertices.size() <= 800, "an object has over 800 vertices");
            for (const Contour &facet : object.mFacets) {
                require(facet.size() <= 20, "a facet has over 20 corners");
                require(IsConvexContour(facet), "a facet is not convex");
            }
            bases.insert(object.mName.substr(0, object.mName.rfind('_')));
            all.insert(all.end(), object.mVertices.begin(), object.mVertices.end());
        }
        require(forABook || (multi ? bases.size() : objects.size()) == 1, "there are several objects");
        require(forABook || !RoundingSpoils(all), "rounding spoils the model");
    });
}

} // namespace Assimp::Legacy::Test
