// SPDX-License-Identifier: BSD-3-Clause

#include "Legacy/Text/TextHead.h"

#include "Legacy/Text/TextReader.h"

namespace Assimp::Legacy {

Verdict JudgeFirstLines(const FileHead &head, std::string_view commentMarks, std::size_t count,
        const std::function<bool(const HeadLines &)> &judge) {
    Warnings unheard;
    std::optional<TextReader> reader;
    try {
        reader.emplace(Buffer(head.mBytes), commentMarks, unheard);
    } catch (const Error &) {
        return head.mNamed ? Verdict::Yes : Verdict::No; // The import will name the encoding as the cause.
    }
    HeadLines lines;
    try {
        while (lines.size() < count && reader->NextLine()) {
            lines.push_back(reader->ReadWords());
        }
        if (!head.mWhole && !reader->NextLine()) {
            return Verdict::ReadMore;
        }
    } catch (const Error &) {
        // A NUL: binary data, or damage to a file that starts like this format.
        const bool startsWithComment = commentMarks.find(AsText(head.mBytes)[0]) != std::string_view::npos;
        return head.mNamed && (lines.empty() ? startsWithComment : judge(lines)) ? Verdict::Yes : Verdict::No;
    }
    return judge(lines) ? Verdict::Yes : Verdict::No;
}

} // namespace Assimp::Legacy
