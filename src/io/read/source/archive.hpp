#pragma once

#include <exception>

#include "io/read/source/byte_stream.hpp"

struct archive;

namespace strata::io {

/// What a stream begins with: "zip", "tar", or empty.
std::string_view archiveKind(ByteStream& stream);
/// The same for compression: "gzip", "bzip2", "xz", "zstd", or empty.
std::string_view compressionKind(ByteStream& stream);

/// Reads the files of an archive in order, with libarchive, and writes nothing to disk. As a stream it gives
/// the current file's bytes. Data that is only compressed counts as an archive of one file.
class Archive : public ByteStream {
public:
    struct Member {
        std::string path;
        /// As the archive declares it. A zip that was written to a pipe does not.
        std::optional<std::size_t> size;
    };

    /// `stored` and `progress` must outlive it. All methods throw Error for damage and past the size limit.
    Archive(std::unique_ptr<ByteStream> packed, const StoredBytes& stored, const Progress& progress);
    Archive(const Archive&) = delete;
    Archive& operator=(const Archive&) = delete;
    ~Archive() override;

    /// Moves to the next regular file; folders and links are skipped. Nothing at the end.
    std::optional<Member> next();
    /// The current file, whole.
    std::string readAll();
    /// Skips the current file, and returns its size.
    std::size_t skipAll();

    [[nodiscard]] std::size_t storedBytesRead() const override { return packed_->storedBytesRead(); }
    [[nodiscard]] bool isSlow() const override {
        return kind_ == "bzip2" || kind_ == "xz" || packed_->isSlow();
    }

private:
    struct Free {
        void operator()(archive* reader) const;
    };

    std::size_t produce(std::span<char> room) override;
    /// Throws if `status` is one of libarchive's errors.
    void check(std::ptrdiff_t status) const;

    std::unique_ptr<ByteStream> packed_;
    const StoredBytes& stored_;
    const Progress& progress_;
    std::string_view kind_;
    std::unique_ptr<archive, Free> reader_;
    /// No exception may pass through libarchive's C code, so one from `packed_` waits here.
    std::exception_ptr packedError_;
    bool packedEnded_ = false;
    bool inMember_ = false;
    std::optional<std::size_t> memberSize_;
    std::size_t produced_ = 0;
    std::size_t declared_ = 0;
};

}  // namespace strata::io
