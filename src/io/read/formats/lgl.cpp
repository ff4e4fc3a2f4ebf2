// The Large Graph Layout program's format: "# node", and then a line for each neighbour, perhaps with a
// weight.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

bool looksLikeLgl(std::string_view text) {
    constexpr std::size_t kOpeningBytes = 16'384;
    text = trim(text).substr(0, kOpeningBytes);
    if (!text.starts_with("# ")) return false;
    std::size_t lists = 0;
    bool afterHeading = false;
    bool hasName = false;
    while (!text.empty()) {
        std::string_view line = takeLine(text);
        const std::string_view first = takeWord(line);
        const std::string_view second = takeWord(line);
        if (first.empty()) continue;
        const bool isHeading = first == "#";
        if (!trim(line).empty() || (!isHeading && !second.empty() && !parseReal(second))) return false;
        if (first.find_first_of(",;|") != first.npos) return false;
        // Pairs of numbers under comments of one word are a list of edges.
        hasName = hasName || (!isHeading && (second.empty() || !parseCount(first) || !parseCount(second)));
        lists += afterHeading && !isHeading ? 1 : 0;
        afterHeading = isHeading;
    }
    return lists >= 2 && hasName;
}

void readLgl(Input& input, GraphBuilder& builder) {
    NodeId owner;
    for (std::string_view rest = input.text(); !rest.empty();) {
        std::string_view line = trim(takeLine(rest));
        if (line.empty()) continue;
        input.moveTo(line);
        if (line.starts_with('#')) {
            if (line.size() == 1) input.fail(R"(a node's name must follow "#")");
            owner = builder.node(trim(line.substr(1)));
            continue;
        }
        if (!owner.valid())
            input.fail(R"(expected "#" and a node's name; if this is not an LGL file, see --format)");
        builder.addEdge(owner, builder.node(takeWord(line)), false);
        if (!line.empty()) builder.setWeight(trim(line));
    }
}

}  // namespace strata::io
