// Cytoscape's simple interaction format: a node, a kind of interaction, and any number of targets.
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

void readSif(Input& input, GraphBuilder& builder) {
    // One tab anywhere means that names may hold spaces.
    const bool tabbed = contains(input.text(), "\t");
    const auto takeName = [&](std::string_view& line) {
        if (!tabbed) return takeWord(line);
        line = trim(line);
        const std::string_view name = line.substr(0, line.find('\t'));
        line.remove_prefix(name.size());
        return trim(name);
    };
    for (std::string_view rest = input.text(); !rest.empty();) {
        std::string_view line = trim(takeLine(rest));
        if (line.empty()) continue;
        input.moveTo(line);
        const NodeId source = builder.node(takeName(line));
        const std::string_view interaction = takeName(line);
        if (!interaction.empty() && line.empty())
            input.fail("the interaction {} has no target; for plain pairs use --format edge-list",
                       quote(interaction));
        while (!line.empty()) {
            // "pp" is the usual mark of two proteins that bind, which has no direction.
            builder.addEdge(source, builder.node(takeName(line)), interaction != "pp");
            builder.setEdgeAttribute("interaction", interaction);
        }
    }
}

}  // namespace strata::io
