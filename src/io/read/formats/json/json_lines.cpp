// JSON Lines (jsonlines.org): one edge or node on each line, in the shapes that a JSON list may have them.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

namespace {

bool isBlankOrComment(std::string_view line) {
    return line.empty() || line.starts_with('#') || line.starts_with("//");
}

std::string_view takeJsonLine(std::string_view& text) {
    while (!text.empty()) {
        if (const std::string_view line = trim(takeLine(text)); !isBlankOrComment(line)) return line;
    }
    return {};
}

}  // namespace

bool looksLikeJsonLines(std::string_view text) {
    const std::string_view first = takeJsonLine(text);
    const std::string_view next = takeJsonLine(text);
    // Within one JSON value, a comma would stand between the two.
    return (first.starts_with("{\"") && first.ends_with('}') && next.starts_with('{')) ||
           (first.starts_with('[') && first.ends_with(']') && contains(first, ",") && next.starts_with('['));
}

void readJsonLines(Input& input, GraphBuilder& builder) {
    // As one list, with each value still on its line, so that errors name the right one.
    std::string list = "[";
    list.reserve(input.text().size() + countLines(input.text()) + 4);
    for (std::string_view rest = input.text(); !rest.empty();) {
        const std::string_view line = trim(takeLine(rest));
        if (!isBlankOrComment(line)) list.append(line).append(line.ends_with(',') ? "" : ",");
        list += rest.empty() ? ']' : '\n';
    }
    input.bytes() = std::move(list);
    readJson(input, builder);
}

}  // namespace strata::io
