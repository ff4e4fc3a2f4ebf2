#include "io/read/table/row_splitter.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "io/read/text/scan.hpp"

namespace strata::io {

namespace {

/// Sets the high bit of the first byte of the word that is below `bound`, and perhaps of later ones.
constexpr std::uint64_t bytesBelow(std::uint64_t word, std::uint8_t bound) {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    return (word - kOnes * bound) & ~word & (kOnes << 7U);
}

/// Skips eight bytes at a time, up to the first control character or `separator` or to the last few bytes. It
/// saves a mispredicted branch in each cell.
const char* skipOrdinaryBytes(const char* at, const char* end, char separator) {
    static_assert(std::endian::native == std::endian::little);
    const std::uint64_t separators = std::uint64_t{0x0101010101010101} * static_cast<std::uint8_t>(separator);
    for (std::uint64_t word = 0; end - at >= 8; at += 8) {
        std::memcpy(&word, at, 8);
        if (const std::uint64_t stops = bytesBelow(word ^ separators, 1) | bytesBelow(word, ' '))
            return at + std::countr_zero(stops) / 8;
    }
    return at;
}

}  // namespace

bool isSurelyComment(std::string_view text) {
    if (text.starts_with("// ")) return true;
    return hasCommentMark(text) && (text.size() == 1 || isSpace(text[1]) || text[1] == text[0]);
}

void RowSplitter::skipLine() {
    restOfLine();
    if (!done()) ++at_;
}

std::string_view RowSplitter::restOfLine() {
    const char* begin = at_;
    at_ = std::find(at_, end_, '\n');
    return trim({begin, at_});
}

void RowSplitter::skipPadding() {
    while (!done() && (*at_ == ' ' || (*at_ == '\t' && dialect_.separator != '\t'))) ++at_;
}

const Cells& RowSplitter::next() {
    cells_.clear();
    if (!copies_.empty()) copies_.clear();
    quoting_ = Quoting::Valid;
    for (skipPadding(); !done(); skipPadding()) {
        if (*at_ == dialect_.quote) {
            cells_.push_back(quotedCell());
        } else if (*at_ == '(' && dialect_.tuples) {
            cells_.push_back(tupleCell());
        } else if (*at_ == '{' && dialect_.dictionaries && cells_.size() >= 2) {
            cells_.push_back(restOfLine());
        } else if (*at_ == '#' && dialect_.separator == ' ' && cells_.size() >= 2 &&
                   isSurelyComment(rest())) {
            restOfLine();
        } else {
            // In parts, since copying the whole view stalls on its two recent stores.
            const std::string_view cell = plainCell();
            cells_.emplace_back(cell.data(), cell.size());
        }
        if (done() || *at_++ == '\n') break;
    }
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    return cells_;
}

inline std::string_view RowSplitter::plainCell() {
    if (dialect_.backslashes) return cellWithBackslashes();
    const char* begin = at_;
    const char* at = skipOrdinaryBytes(begin, end_, dialect_.separator);
    while (at != end_ && !endsCell(*at)) ++at;
    at_ = at;
    return trim({begin, at});
}

std::string_view RowSplitter::cellWithBackslashes() {
    const char* begin = at_;
    bool escaped = false;
    for (; !done() && !endsCell(*at_); ++at_) {
        if (*at_ != '\\' || at_ + 1 == end_) continue;
        escaped = true;
        ++at_;
    }
    const std::string_view raw = trim({begin, at_});
    if (!escaped) return raw;
    return raw == "\\N" ? std::string_view() : unescaped(raw, false);
}

std::string_view RowSplitter::tupleCell() {
    constexpr std::size_t kLongestTuple = 256;
    const std::string_view ahead = rest().substr(0, kLongestTuple);
    std::size_t length = 1;
    for (int depth = 1; depth > 0; ++length) {
        if (length == ahead.size() || ahead[length] == '\n') return plainCell();
        depth += ahead[length] == '(' ? 1 : ahead[length] == ')' ? -1 : 0;
    }
    // Whatever follows the bracket belongs to the cell too.
    at_ += length;
    plainCell();
    return trim({ahead.data(), at_});
}

std::string_view RowSplitter::quotedCell() {
    const char* opening = at_;
    bool escaped = false;
    for (++at_; !done(); ++at_) {
        const bool hasNext = at_ + 1 != end_;
        if (hasNext &&
            ((*at_ == '\\' && dialect_.backslashes) || (*at_ == dialect_.quote && at_[1] == *at_))) {
            escaped = true;
            ++at_;
        } else if (*at_ == dialect_.quote) {
            break;
        }
    }
    const std::string_view raw(opening + 1, at_);
    const bool closed = !done();
    if (closed) {
        ++at_;
        if (dialect_.separator != ' ') skipPadding();
        if (done() || endsCell(*at_)) return trim(escaped ? unescaped(raw, true) : raw);
    }
    quoting_ = std::max(quoting_, closed && !contains(raw, "\n") ? Quoting::Stray : Quoting::Unclosed);
    at_ = opening;
    return plainCell();
}

std::string_view RowSplitter::unescaped(std::string_view raw, bool quoted) {
    std::string& plain = copies_.emplace_back();
    for (std::size_t at = 0; at < raw.size(); ++at) {
        char c = raw[at];
        if (c == '\\' && dialect_.backslashes && at + 1 < raw.size()) {
            c = raw[++at];
            if (const std::size_t letter = std::string_view("ntr").find(c); letter != raw.npos)
                c = "\n\t\r"[letter];
        } else if (c == dialect_.quote && quoted) {
            ++at;
        }
        plain += c;
    }
    return plain;
}

}  // namespace strata::io
