#pragma once

#include <map>
#include "io/read/build/builder.hpp"
#include "io/read/table/columns/column_name.hpp"
#include "io/read/text/json_document.hpp"

/// The parts of the general JSON reader.
namespace strata::io {

/// Cytoscape keeps all that matters under "data". Others keep only attributes there.
Json jsonBody(Json element);
/// An edge's end may be the whole node.
Json jsonIdValue(Json end);
/// 1.0 is the same number as 1, and NetworkX writes a tuple as an array.
std::string jsonId(Json value);

/// Finds the members that hold an edge's ends, under the names that a table's columns may have.
class EndFinder {
public:
    /// Both are missing if the object is no edge.
    std::pair<Json, Json> endsOf(Json object);

private:
    std::vector<std::string> keys_;
    std::optional<EndColumns> ends_;
    std::map<std::vector<std::string>, std::optional<EndColumns>> known_;
};

/// Such as {"a": ["b", "c"], "b": ["c"]}, or NetworkX's dictionary of dictionaries.
bool looksLikeNeighbourMap(Json root);
/// The member under which the nodes list their neighbours, such as "imports". `names` are those of the nodes.
std::optional<std::string_view> findNeighbourKey(std::span<const Json> nodes, const StringTable& names);

/// Makes groups of the "levels" of Strata's own export. `nodes` are those of level 0, in order.
void readExportedLevels(std::span<const Json> levels, std::span<const NodeId> nodes, Input& input,
                        GraphBuilder& builder);

/// For a VOSviewer file whose "network" comes too late to be seen in its first lines.
void readVosviewerNetwork(Json network, Input& input, GraphBuilder& builder);

/// Declares the types that the export lists for its attributes.
void readExportedTypes(Json root, GraphBuilder& builder);

}  // namespace strata::io
