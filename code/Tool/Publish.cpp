// SPDX-License-Identifier: BSD-3-Clause

#include "Tool/Publish.h"

#include <assimp/DefaultIOSystem.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <functional>
#include <list>

namespace Assimp::Legacy::Tool {
namespace {

[[noreturn]] void FailToWrite(const fs::path &path, int cause) {
    Fail("cannot write ", Quote(path.string()), ": ", std::strerror(cause));
}

bool AlreadyHolds(const fs::path &path, std::string_view content) {
    std::error_code error;
    DefaultIOSystem disk;
    return fs::is_regular_file(path, error) && fs::file_size(path, error) == content.size() &&
           AsText(ReadWholeFile(disk, path.string())) == content;
}

/// A hidden file beside its target, which is removed unless it takes the target's place.
class Draft {
public:
    Draft(const fs::path &target, std::string_view content, bool replaces, std::size_t number) :
            mTarget(target), mPath(target.parent_path() / Concat(".assimp-legacy-", getpid(), '-', number, ".part")),
            mContent(content), mReplaces(replaces) {}
    Draft(const Draft &) = delete;
    Draft &operator=(const Draft &) = delete;
    ~Draft() { unlink(mPath.c_str()); }

    void Write() const {
        unlink(mPath.c_str());
        std::FILE *const file = std::fopen(mPath.c_str(), "wbx");
        const bool written =
                file != nullptr && std::fwrite(mContent.data(), 1, mContent.size(), file) == mContent.size();
        const int cause = errno;
        if ((file != nullptr && std::fclose(file) != 0) || !written) {
            FailToWrite(mTarget, written ? errno : cause);
        }
    }

    void TakePlace() const {
        int result = renameat2(AT_FDCWD, mPath.c_str(), AT_FDCWD, mTarget.c_str(), mReplaces ? 0 : RENAME_NOREPLACE);
        if (result != 0 && (errno == EINVAL || errno == ENOSYS)) {
            result = std::rename(mPath.c_str(), mTarget.c_str()); // Some file systems lack the flag.
        }
        // Two models may share a texture, and the other may just have written it.
        if (const int cause = errno; result != 0 && !AlreadyHolds(mTarget, mContent)) {
            FailToWrite(mTarget, cause);
        }
    }

private:
    fs::path mTarget;
    fs::path mPath;
    std::string_view mContent;
    bool mReplaces;
};

bool BelongsTo(const fs::path &file, const fs::path &model) {
    return file == model || (file.stem() == model.stem() && (file.extension() == ".mtl" || file.extension() == ".bin"));
}

} // namespace

void Publish(const std::vector<SideFile> &files, const Plan &plan, Replacing replacing) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, nullptr);

    const fs::path model = files.back().mPath;
    std::list<Draft> drafts;
    for (const SideFile &file : files) {
        const fs::path path = file.mPath;
        if (path.lexically_normal().parent_path() != model.lexically_normal().parent_path()) {
            Fail("the exporter would write ", Quote(file.mPath), ", which is not beside the output");
        }
        if (path != model && AlreadyHolds(path, AsText(file.mContent))) {
            continue;
        }
        const bool isOwn = replacing == Replacing::Everything || BelongsTo(path, model);
        if (std::error_code error; !isOwn && fs::exists(fs::symlink_status(path, error))) {
            Fail(Quote(file.mPath), " exists with other content, and is not replaced");
        }
        const bool replaces = isOwn && replacing != Replacing::Nothing;
        plan.CheckWritable(path, replaces);
        drafts.emplace_back(path, AsText(file.mContent), replaces, drafts.size());
    }
    std::error_code error;
    if (model.has_parent_path() && (fs::create_directories(model.parent_path(), error), error)) {
        FailToWrite(model, error.value());
    }
    std::for_each(drafts.begin(), drafts.end(), std::mem_fn(&Draft::Write));
    std::for_each(drafts.begin(), drafts.end(), std::mem_fn(&Draft::TakePlace));
}

} // namespace Assimp::Legacy::Tool
