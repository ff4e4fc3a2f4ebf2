// The hierarchy and the types in Strata's own JSON export.
#include "io/read/formats/json/json_parts.hpp"
#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

void readExportedLevels(std::span<const Json> levels, std::span<const NodeId> nodes, Input& input,
                        GraphBuilder& builder) {
    // The first level is the nodes, and the last is the root.
    if (levels.size() < 3) return;
    if (levels.size() - 2 > limits::kDepth)
        return input.warn("The hierarchy has more levels than the limit, and was left out");
    std::vector<std::uint32_t> above{kNoIndex};
    for (std::size_t level = levels.size() - 1; level-- > 0;) {
        std::vector<std::uint32_t> groups;
        for (const Json entry : levels[level]["nodes"].contents()) {
            input.moveTo(entry.offset());
            const std::uint64_t parent = parseCount(entry["parent"].text()).value_or(above.size());
            if (parent >= above.size()) input.fail(R"(this entry's "parent" is no place on the next level)");
            if (level == 0 && groups.size() < nodes.size())
                builder.groups().put(nodes[groups.size()], above[parent]);
            groups.push_back(level == 0 ? kNoIndex
                                        : builder.groups().add(entry["label"].text(), above[parent]));
        }
        above = std::move(groups);
    }
    builder.groups().markAsResult();
    input.note("The file's hierarchy opens with --method given");
}

void readExportedTypes(Json root, GraphBuilder& builder) {
    const auto typeOf = [](Json entry) -> std::string_view {
        return entry.text() == "integer" ? "long" : entry.text() == "number" ? "double" : entry.text();
    };
    for (const Json entry : root["nodeTypes"].contents()) builder.declareNodeType(entry.key(), typeOf(entry));
    for (const Json entry : root["edgeTypes"].contents()) builder.declareEdgeType(entry.key(), typeOf(entry));
}

}  // namespace strata::io
