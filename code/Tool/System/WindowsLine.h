// SPDX-License-Identifier: BSD-3-Clause

/// @file
/// The words of a command line on Windows. It needs nothing of that system, so that every system can test it.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Tool::System {

/// As Windows splits it, except for a quoted folder such as "my models\". Windows takes that last quote for a letter,
/// and runs on into the next words. Here it closes the word, unless it is the second of a pair within the word.
inline std::vector<std::string> SplitWindowsLine(std::string_view line) {
    const auto endsWord = [&](std::size_t at) { return at >= line.size() || line[at] == ' ' || line[at] == '\t'; };
    std::vector<std::string> words;
    for (std::size_t at = 0; (at = line.find_first_not_of(" \t", at)) != std::string_view::npos;) {
        std::string &word = words.emplace_back();
        for (bool isQuoted = false; at < line.size() && (isQuoted || !endsWord(at)); ++at) {
            if (line[at] != '"') {
                word += line[at];
                continue;
            }
            const std::size_t backslashes = at == 0 ? 0 : at - 1 - line.find_last_not_of('\\', at - 1);
            const bool isEscaped = backslashes % 2 == 1;
            const bool endsFolder =
                    isEscaped && isQuoted && endsWord(at + 1) && std::count(word.begin(), word.end(), '"') % 2 == 0;
            word.resize(word.size() - (endsFolder ? 0 : (backslashes + 1) / 2));
            word += isEscaped && !endsFolder ? "\"" : "";
            isQuoted = isEscaped && !endsFolder ? isQuoted : !isQuoted;
        }
    }
    return words;
}

} // namespace Assimp::Legacy::Tool::System
