// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/TextHead.h"

#include "Legacy/TextReader.h"

namespace Assimp::Legacy {

Verdict JudgeFirstLines(const FileHead &head, std::string_view commentMarks, std::size_t count, const std::function<bool(const HeadLines &)> &judge) {
    Warnings unheard;
    std::optional<TextReader> reader;
    try {
        reader.emplace(Buffer(head.mBytes), commentMarks, unheard);
    } catch (const Error &) {
        return head.mNamed ? Verdict::Yes : Verdict::No; // The import will name the encoding as the cause.
    }
    try {
        HeadLines lines;
        while (lines.size() < count && reader->NextLine()) {
            lines.push_back(reader->ReadWords());
        }
        if (!head.mWhole && !reader->NextLine()) {
            return Verdict::ReadMore;
        }
        return judge(lines) ? Verdict::Yes : Verdict::No;
    } catch (const Error &) {
        return Verdict::No;
    }
}

} // namespace Assimp::Legacy
