// VOSviewer's JSON (app.vosviewer.com/docs/file-types/json-file-type).
#include "io/read/formats/formats.hpp"
#include "io/read/formats/json/json_parts.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

void readVosviewerItem(Json item, Input& input, GraphBuilder& builder) {
    input.moveTo(item.offset());
    const std::string_view id = item.firstOf({"id", "label"}).text();
    if (id.empty()) input.fail(R"(this item has no "id" or "label")");
    const NodeId node = builder.declareNode(id);
    for (const Json member : item.contents()) {
        if (member.kind() != JsonKind::Object && member.key() != "id")
            builder.setNodeValue(node, member.key(), member.flatText());
        // "weights" and "scores" each hold several named numbers.
        for (const Json inner : member.kind() == JsonKind::Object ? member.contents() : std::vector<Json>())
            builder.setNodeValue(node, inner.key(), inner.flatText());
    }
}

void readVosviewerLink(Json link, Input& input, GraphBuilder& builder) {
    input.moveTo(link.offset());
    const std::string_view source = link["source_id"].text();
    const std::string_view target = link["target_id"].text();
    if (source.empty() || target.empty()) input.fail(R"(this link has no "source_id" or no "target_id")");
    const NodeId from = builder.node(source);
    builder.addEdge(from, builder.node(target), false);
    for (const Json member : link.contents()) {
        const bool isWeight = member.key() == "strength" && input.options().weight.empty();
        if (!isOneOf(member.key(), {"source_id", "target_id"}))
            builder.setEdgeValue(isWeight ? "weight" : member.key(), member.flatText());
    }
}

}  // namespace

bool looksLikeVosviewer(std::string_view text) {
    const std::string opening = openingOf(text);
    const std::size_t network = opening.find("\"network\"");
    return opening.starts_with('{') && network != opening.npos && !contains(opening, "\"nodes\"") &&
           (opening.find("\"items\"", network) != opening.npos ||
            opening.find("\"source_id\"", network) != opening.npos);
}

void readVosviewerNetwork(Json network, Input& input, GraphBuilder& builder) {
    input.clearPosition();
    if (!network.firstOf({"items", "links"}))
        input.fail(R"(this JSON has no "network" with "items" or "links")");
    if (!network["links"]) input.warn(R"(There are no "links")");
    for (const Json item : network["items"].contents()) readVosviewerItem(item, input, builder);
    for (const Json link : network["links"].contents()) readVosviewerLink(link, input, builder);
    if (input.options().weight.empty()) builder.markWeightChosen("strength");
}

void readVosviewer(Input& input, GraphBuilder& builder) {
    const JsonDocument json(input);
    readVosviewerNetwork(json.root()["network"], input, builder);
}

}  // namespace strata::io
