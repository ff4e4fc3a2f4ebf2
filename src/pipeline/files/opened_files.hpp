#pragma once

#include <vector>

#include "base/error.hpp"
#include "platform/atomic_file.hpp"
#include "platform/file_stamp.hpp"

namespace strata {

/// A document is not as it was when Strata last read or wrote it.
class ChangedOnDisk : public Error {
public:
    using Error::Error;
};

/// The files that have been read, so that writing destroys none of them.
class OpenedFiles {
public:
    /// A file that no output may replace, since the output has no place for all that it holds.
    void addInput(const std::filesystem::path& path);
    /// A document may be saved over, as long as it still has this stamp.
    void addDocument(const std::filesystem::path& path, std::optional<platform::FileStamp> stamp);
    void add(const OpenedFiles& others);

    /// Throws Error if writing there would replace an input, or a document by something else.
    void requireReplaceable(const std::filesystem::path& path) const;
    /// Writes atomically. Throws ChangedOnDisk, and leaves the file, if it is a document that has changed.
    void write(const std::filesystem::path& path, const std::function<void(const Sink&)>& produce) const;

private:
    struct File {
        std::filesystem::path path;
        bool isDocument;
        std::optional<platform::FileStamp> stamp;
    };

    std::vector<File> files_;
};

}  // namespace strata
