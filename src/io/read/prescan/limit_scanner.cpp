#include "io/read/prescan/limit_scanner.hpp"

#include <fmt/core.h>

#include "base/error.hpp"
#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

void LimitScanner::skipPastText(std::string_view text) {
    while (skipPast([&](char c) { return c == text[0]; }) != '\0') {
        if (skipIf(text.substr(1))) return;
    }
}

void LimitScanner::open() {
    if (++depth_ <= limits::kDepth + limits::kUncountedDepth) return;
    throw Error(fmt::format("{}, line {}: the nesting is deeper than the limit of {}", name_,
                            lines_ + countLines(skipped()) + 1, limits::kDepth));
}

LimitScanner::Result LimitScanner::finish() {
    while (!ahead().empty()) skip(rest_.size());
    return {bytes_, depth_};
}

void LimitScanner::refill() {
    bytes_ += skipped().size();
    lines_ += countLines(skipped());
    checkFileSize(name_, bytes_);
    if (lines_ > limits::kLines)
        throw Error(fmt::format("{}: more lines than the limit of {}", name_, limits::kLines));
    stream_.skip(skipped().size());
    rest_ = piece_ = stream_.peek(kLookahead);
}

void checkFileSize(const std::string& name, std::size_t size) {
    if (size > limits::kUnpackedBytes)
        throw Error(fmt::format("{}: larger than the limit of {} GiB", name, limits::kUnpackedBytes >> 30U));
}

}  // namespace strata::io
