#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace strata::io {

/// How a table's text divides into cells.
struct Dialect {
    /// A space stands for any run of spaces and tabs.
    char separator = ' ';
    char quote = '"';
    /// As in database dumps: a backslash escapes the next character, and `\N` is an empty cell.
    bool backslashes = false;
    /// As NetworkX writes: a Python dictionary ends each row.
    bool dictionaries = false;
    /// As NetworkX writes nodes that are tuples: a cell such as `(0, 1)` is not divided.
    bool tuples = false;
};

using Cells = std::vector<std::string_view>;

/// Splits text into rows of trimmed cells, after RFC 4180. It copies only cells that hold escapes.
class RowSplitter {
public:
    enum class Quoting { Valid, Stray, Unclosed };

    RowSplitter(std::string_view text, const Dialect& dialect)
        : at_(text.data()), end_(text.data() + text.size()), dialect_(dialect) {}

    [[nodiscard]] bool done() const { return at_ == end_; }
    /// The text from the next row on.
    [[nodiscard]] std::string_view rest() const { return {at_, end_}; }
    void skip(std::size_t bytes) { at_ += bytes; }
    void skipLine();
    /// The next row, without its trailing empty cells. It is valid until the next call.
    const Cells& next();
    /// Of the last row. A cell with a stray quote, such as `"Weird Al" Yankovic`, is taken as it stands.
    [[nodiscard]] Quoting quoting() const { return quoting_; }
    /// Whether any cell of the last row is a copy, and so no view into the text.
    [[nodiscard]] bool madeCopies() const { return !copies_.empty(); }

private:
    [[nodiscard]] bool endsCell(char c) const {
        return c == dialect_.separator || c == '\n' || (c == '\t' && dialect_.separator == ' ');
    }
    void skipPadding();
    std::string_view plainCell();
    std::string_view cellWithBackslashes();
    std::string_view quotedCell();
    std::string_view tupleCell();
    std::string_view restOfLine();
    std::string_view unescaped(std::string_view raw, bool quoted);

    const char* at_;
    const char* end_;
    Dialect dialect_;
    Cells cells_;
    std::deque<std::string> copies_;
    Quoting quoting_ = Quoting::Valid;
};

/// Whether the text begins with `#` or `%`.
constexpr bool hasCommentMark(std::string_view text) {
    return text.starts_with('#') || text.starts_with('%');
}
/// Whether the line at the start of the text can only be a comment. `#tag` might be a name.
bool isSurelyComment(std::string_view text);

}  // namespace strata::io
