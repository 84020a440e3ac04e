// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Convert/Task.h"

namespace Assimp::Legacy::Tool {
namespace {

template <class Value>
std::string AsNumber(Value value) {
    return Concat(static_cast<int>(value));
}

template <class Value>
Value TakeNumber(Message &message) {
    return static_cast<Value>(ParseNumber<int>(message.Take()).value_or(0));
}

} // namespace

Message Briefing::Pack() const {
    Message message;
    message.Put(mFormatId).Put(AsNumber(mHow)).Put(AsNumber(mSkipsClips)).Put(AsNumber(mKnowsAllInputs));
    message.PutAll(mInputs.Paths()).Put(mOutputFolder);
    for (const auto &[folder, listing] : mListings.All()) {
        std::vector<std::string> names;
        for (const auto &[lowerCase, name] : listing) {
            names.push_back(name);
        }
        message.Put(folder).PutAll(names);
    }
    return message;
}

Briefing Briefing::Unpack(Message message) {
    Briefing briefing;
    briefing.mFormatId = message.Take();
    briefing.mHow = TakeNumber<Publishing>(message);
    briefing.mSkipsClips = TakeNumber<bool>(message);
    briefing.mKnowsAllInputs = TakeNumber<bool>(message);
    for (const std::string &path : message.TakeAll()) {
        briefing.mInputs.Add(path);
    }
    briefing.mOutputFolder = message.Take();
    briefing.mListings.Hide(briefing.mOutputFolder);
    while (const std::optional<std::string> folder = message.TryToTake()) {
        briefing.mListings.Adopt(*folder, message.TakeAll());
    }
    return briefing;
}

Message Task::Pack() const {
    Message message;
    message.Put(mInput).Put(mOutput);
    for (const auto &[name, value] : mSettings) {
        message.Put(name).Put(value);
    }
    return message;
}

Task Task::Unpack(Message message) {
    Task task{ message.Take(), message.Take(), {} };
    while (const std::optional<std::string> name = message.TryToTake()) {
        task.mSettings[*name] = message.Take();
    }
    return task;
}

Message Outcome::Pack() const {
    return Message().Put(AsNumber(mResult)).Put(mCause).PutAll(mNotes).PutAll(mWarnings).PutAll(mRead);
}

Outcome Outcome::Unpack(Message message) {
    return { TakeNumber<Result>(message), message.Take(), message.TakeAll(), message.TakeAll(), message.TakeAll() };
}

} // namespace Assimp::Legacy::Tool
