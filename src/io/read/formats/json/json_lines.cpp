// JSON Lines (jsonlines.org): one edge or node on each line, in the shapes that a JSON list may have them.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

bool looksLikeJsonLines(std::string_view text) {
    text = trim(text);
    const std::string_view first = trim(takeLine(text));
    const std::string_view next = trim(text);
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
        list.append(line)
            .append(line.empty() || line.ends_with(',') ? "" : ",")
            .append(rest.empty() ? "]" : "\n");
    }
    input.bytes() = std::move(list);
    readJson(input, builder);
}

}  // namespace strata::io
