#include "io/read/source/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <algorithm>
#include <clocale>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/text/quote.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

using namespace std::string_view_literals;

/// libarchive converts a zip's file names to the thread's locale, and drops those that do not fit "C".
class Utf8Locale {
public:
    Utf8Locale() : utf8_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(utf8_)) {}
    Utf8Locale(const Utf8Locale&) = delete;
    Utf8Locale& operator=(const Utf8Locale&) = delete;
    ~Utf8Locale() {
        uselocale(before_);
        if (utf8_ != nullptr) freelocale(utf8_);
    }

private:
    locale_t utf8_;
    locale_t before_;
};

}  // namespace

std::string_view archiveKind(ByteStream& stream) {
    constexpr std::size_t kTarMagicOffset = 257;
    const std::string_view start = stream.peek(kTarMagicOffset + 8);
    if (start.starts_with("PK\x03\x04")) return "zip";
    const std::string_view magic = start.substr(std::min(start.size(), kTarMagicOffset));
    return magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv) ? "tar" : "";
}

std::string_view compressionKind(ByteStream& stream) {
    constexpr std::size_t kSignatureBytes = 10;
    const std::string_view start = stream.peek(kSignatureBytes);
    if (start.starts_with("\x1F\x8B")) return "gzip";
    if (start.starts_with("\3757zXZ")) return "xz";
    // pzstd begins with a skippable frame.
    if (start.starts_with("\x28\xB5\x2F\xFD") || start.starts_with("\x50\x2A\x4D\x18")) return "zstd";
    // "BZh" could begin a name, so the mark of the first block, or of the stream's end, must follow.
    const bool isBzip2 = start.size() >= kSignatureBytes && start.starts_with("BZh") &&
                         (start.substr(4, 6) == "1AY&SY" || start[4] == '\x17');
    return isBzip2 ? "bzip2" : "";
}

void Archive::Free::operator()(archive* reader) const {
    archive_read_free(reader);
}

Archive::Archive(std::unique_ptr<ByteStream> packed, const StoredBytes& stored, const Progress& progress)
    : packed_(std::move(packed)),
      stored_(stored),
      progress_(progress),
      kind_(archiveKind(*packed_)),
      reader_(archive_read_new()) {
    archive* reader = reader_.get();
    if (kind_.empty()) {
        kind_ = compressionKind(*packed_);
        archive_read_support_format_raw(reader);
        archive_read_support_format_empty(reader);
    }
    const int support = kind_ == "zip"     ? archive_read_support_format_zip_streamable(reader)
                        : kind_ == "tar"   ? archive_read_support_format_tar(reader)
                        : kind_ == "bzip2" ? archive_read_support_filter_bzip2(reader)
                        : kind_ == "xz"    ? archive_read_support_filter_xz(reader)
                                           : archive_read_support_filter_zstd(reader);
    // After a warning here, libarchive would start another program.
    if (support != ARCHIVE_OK)
        throw Error(fmt::format("{}: this system's libarchive cannot read {}", stored.name, kind_));
    const auto feed = [](archive*, void* context, const void** buffer) -> la_ssize_t {
        auto& self = *static_cast<Archive*>(context);
        try {
            const std::string_view bytes = self.packed_->take();
            self.packedEnded_ = bytes.empty();
            *buffer = bytes.data();
            return std::ssize(bytes);
        } catch (...) {
            self.packedError_ = std::current_exception();
            return -1;
        }
    };
    check(archive_read_open(reader, this, nullptr, feed, nullptr));
    // The source counts as a filter too.
    if (archive_filter_count(reader) > 1 + limits::kCompressionLayers)
        throw Error(fmt::format("{}: it is compressed more often than the limit of {}", stored.name,
                                limits::kCompressionLayers));
}

Archive::~Archive() = default;

void Archive::check(std::ptrdiff_t status) const {
    if (packedError_) std::rethrow_exception(packedError_);
    if (status >= 0) return;
    const char* cause = archive_error_string(reader_.get());
    throw Error(fmt::format("{}: the {} data {}{}", stored_.name, kind_,
                            packedEnded_ ? "is damaged or cut short" : "is damaged or cannot be read",
                            cause == nullptr ? "" : " (" + printable(cause) + ")"));
}

std::optional<Archive::Member> Archive::next() {
    if (inMember_) skipAll();
    const Utf8Locale locale;
    for (archive_entry* entry = nullptr;;) {
        progress_.throwIfCancelled();
        const int status = archive_read_next_header(reader_.get(), &entry);
        // A warning is about a name or an owner, not about the data.
        check(status == ARCHIVE_WARN ? ARCHIVE_OK : status);
        if (status == ARCHIVE_EOF) break;
        memberSize_.reset();
        if (archive_entry_size_is_set(entry) != 0) memberSize_ = archive_entry_size(entry);
        declared_ += std::min(memberSize_.value_or(0), limits::kUnpackedBytes + 1);
        checkUnpackedSize(stored_, kind_, stored_.size, declared_);
        inMember_ = true;
        const char* path = archive_entry_pathname(entry);
        if (archive_entry_filetype(entry) == AE_IFREG && archive_entry_hardlink(entry) == nullptr)
            return Member{madeValid(path == nullptr ? "" : path), memberSize_};
        skipAll();
    }
    // The checksum of a .tar.gz comes after the archive's end.
    while (!packed_->take().empty()) continue;
    return std::nullopt;
}

std::size_t Archive::produce(std::span<char> room) {
    if (!inMember_) return 0;
    progress_.throwIfCancelled();
    const la_ssize_t count = archive_read_data(reader_.get(), room.data(), room.size());
    check(count);
    inMember_ = count > 0;
    produced_ += count;
    checkUnpackedSize(stored_, kind_, storedBytesRead(), produced_);
    return count;
}

std::string Archive::readAll() {
    std::string whole;
    for (std::string_view bytes = take(); !bytes.empty(); bytes = take()) whole += bytes;
    return whole;
}

std::size_t Archive::skipAll() {
    if (memberSize_ && inMember_) {
        check(archive_read_data_skip(reader_.get()));
        inMember_ = false;
    }
    std::size_t size = 0;
    for (std::string_view bytes = take(); !bytes.empty(); bytes = take()) size += bytes.size();
    return memberSize_.value_or(size);
}

}  // namespace strata::io
