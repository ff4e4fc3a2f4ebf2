#pragma once

#include <algorithm>

#include "io/read/source/byte_stream.hpp"

namespace strata::io {

/// One pass through a file in fixed memory, which throws Error on passing the limit of size, lines or
/// nesting.
class LimitScanner {
public:
    static constexpr std::size_t kLookahead = 256;

    LimitScanner(ByteStream& stream, std::string name) : stream_(stream), name_(std::move(name)) {}

    /// What comes next: at least `kLookahead` bytes, unless the end is nearer.
    std::string_view ahead() {
        if (rest_.size() < kLookahead) refill();
        return rest_;
    }
    /// Skips at most `count` bytes of what `ahead` returned.
    void skip(std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); }
    /// Skips the text if it comes next.
    bool skipIf(std::string_view text) {
        // The first byte nearly always decides, without a call.
        const bool next = ahead().starts_with(text[0]) && rest_.starts_with(text);
        if (next) skip(text.size());
        return next;
    }
    /// Skips past the first byte for which `stops` is true, and returns that byte, or 0 at the end.
    char skipPast(auto&& stops) {
        for (std::string_view bytes = ahead(); !bytes.empty(); bytes = ahead()) {
            const auto found = std::ranges::find_if(bytes, stops);
            skip(static_cast<std::size_t>(found - bytes.begin()) + 1);
            if (found != bytes.end()) return *found;
        }
        return '\0';
    }
    void skipPastText(std::string_view text);

    void open();
    void close() { depth_ -= depth_ > 0 ? 1 : 0; }

    struct Result {
        std::size_t size;
        /// Brackets that were never closed.
        std::size_t stillOpen;
    };
    /// Skips the rest.
    Result finish();

private:
    void refill();
    [[nodiscard]] std::string_view skipped() const { return piece_.substr(0, piece_.size() - rest_.size()); }

    ByteStream& stream_;
    std::string name_;
    /// The stream's view, which `rest_` ends with. The counts are of what came before it.
    std::string_view piece_;
    std::string_view rest_;
    std::size_t bytes_ = 0;
    std::size_t lines_ = 0;
    std::size_t depth_ = 0;
};

/// Throws Error past the limit of unpacked size.
void checkFileSize(const std::string& name, std::size_t size);

}  // namespace strata::io
