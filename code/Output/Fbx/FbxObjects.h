// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The objects of an FBX file, their properties, and the connections between them.
#pragma once

#include "Legacy/Base/Math.h"
#include "Legacy/Base/Transforms.h"
#include "Output/Fbx/FbxRecords.h"

#include <map>

namespace Assimp::Legacy::Output::Fbx {

using Id = std::int64_t;
inline constexpr Id kSceneRoot = 0;

/// A time in FBX's ticks.
using Ticks = std::int64_t;
Ticks TicksOf(double seconds);

/// `value` as a file can hold it: 0 if it is not finite, and never a negative zero.
inline double Finite(double value) {
    return std::isfinite(value) ? value + 0 : 0;
}

/// A kind of object, as its record is named and as the class in its name says.
struct Kind {
    const char *mRecord;
    const char *mClass;
};

/// Adds the children of a Properties70 record. Readers hold each property to the type that Autodesk gives it.
class Properties {
public:
    explicit Properties(Records &records) : mRecords(records) {}

    void Integer(const char *name, std::int32_t value) const { Add(name, "int", "Integer", "", { value }); }
    void Choice(const char *name, std::int32_t value) const { Add(name, "enum", "", "", { value }); }
    void Flag(const char *name, bool value) const { Add(name, "bool", "", "", { std::int32_t{ value ? 1 : 0 } }); }
    void Real(const char *name, double value) const { Add(name, "double", "Number", "", { Finite(value) }); }
    void Time(const char *name, Ticks value) const { Add(name, "KTime", "Time", "", { value }); }
    void Text(const char *name, std::string_view value) const { Add(name, "KString", "", "", { value }); }
    void FixedColor(const char *name, const Vector &value) const { Add(name, "ColorRGB", "Color", "", Three(value)); }

    /// These two can be animated.
    void Number(const char *name, double value, const char *type = "Number") const {
        Add(name, type, "", "A", { Finite(value) });
    }

    void Triple(const char *name, const Vector &value, const char *type) const {
        Add(name, type, "", "A", Three(value));
    }

private:
    static Values Three(const Vector &v) { return { Finite(v.x), Finite(v.y), Finite(v.z) }; }

    void Add(std::string_view name, std::string_view type, std::string_view label, std::string_view flags,
            const Values &values) const;

    Records &mRecords;
};

class Objects {
public:
    explicit Objects(Records &records) : mRecords(records) {}

    Records &Out() const { return mRecords; }

    /// Writes an object, whose children `addChildren` adds. It must add no other object.
    Id Add(const Kind &kind, std::string_view name, std::string_view subclass, const Records::AddChildren &addChildren);

    void Version(std::int32_t version) const { mRecords.Leaf("Version", { version }); }
    void Text(std::string_view name, std::string_view text) const { mRecords.Leaf(name, { text }); }
    void AddProperties(const std::function<void(const Properties &)> &add) const;
    void AddMatrix(std::string_view name, const Matrix &matrix) const;

    /// Connects `child` to `parent`, or to its `property`, which is a literal.
    void Connect(Id child, Id parent, const char *property = nullptr) {
        mConnections.push_back({ child, parent, property });
    }

    /// The sections that follow from all the objects.
    void WriteDefinitions() const;
    void WriteConnections() const;

private:
    struct Connection {
        Id mChild;
        Id mParent;
        const char *mProperty;
    };

    Records &mRecords;
    Id mLastId = 1000000; ///< Autodesk's own files leave the low ones alone.
    std::map<std::string_view, std::int32_t> mCounts{ { "GlobalSettings", 1 } };
    std::vector<Connection> mConnections;
};

} // namespace Assimp::Legacy::Output::Fbx
