#include "pipeline/files/opened_files.hpp"

#include <fmt/core.h>

#include "pipeline/files/write_file.hpp"

namespace strata {
namespace {

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code missing;
    return equivalent(a, b, missing) && is_regular_file(a, missing);
}

}  // namespace

void OpenedFiles::addInput(const std::filesystem::path& path) {
    if (!path.empty()) files_.push_back({path == "-" ? "/dev/stdin" : path, false});
}

void OpenedFiles::addDocument(const std::filesystem::path& path, std::optional<platform::FileStamp> stamp) {
    std::erase_if(files_, [&](const File& file) { return file.isDocument && isSameFile(file.path, path); });
    files_.push_back({path == "-" ? "/dev/stdin" : path, true, stamp});
}

void OpenedFiles::add(const OpenedFiles& others) {
    files_.insert(files_.end(), others.files_.begin(), others.files_.end());
}

void OpenedFiles::requireReplaceable(const std::filesystem::path& path) const {
    for (const File& file : files_) {
        if (isSameFile(file.path, path) && (!file.isDocument || endingOf(path) != ".strata"))
            throw Error(
                fmt::format("the output would replace the input '{}'; give it another name", path.string()));
    }
}

void OpenedFiles::write(const std::filesystem::path& path,
                        const std::function<void(const Sink&)>& produce) const {
    requireReplaceable(path);
    writeAtomically(path, [&](const Sink& sink) {
        produce(sink);
        // As late as possible, since a large document takes a while to write.
        for (const File& file : files_) {
            if (file.stamp && isSameFile(file.path, path) && platform::stampOf(path) != file.stamp)
                throw ChangedOnDisk(fmt::format(
                    "{}: it has changed on disk since it was opened, so it was not replaced; save under "
                    "another name",
                    path.string()));
        }
    });
}

}  // namespace strata
