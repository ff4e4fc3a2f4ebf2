#include "io/document/kept_sections.hpp"

#include <set>

#include "io/document/codec.hpp"
#include "io/document/validate.hpp"

namespace strata::document_format {
namespace {

constexpr std::string_view kNamesTag = "name";
constexpr std::string_view kKeptTag = "kept";

std::vector<NameRecord> recordsOf(const UserNames& names, const StringTable& ids) {
    std::vector<NameRecord> records;
    for (const UserName& name : names) {
        NameRecord record{name.text, name.level, name.cluster, sameNodes(*name.members, *name.ids, ids)};
        if (!record.members.empty()) records.push_back(std::move(record));
    }
    return records;
}

bool areDistinctNodes(std::vector<NodeId> nodes, std::uint32_t nodeCount) {
    std::ranges::sort(nodes);
    return nodes.empty() ||
           (nodes.back().index < nodeCount && std::ranges::adjacent_find(nodes) == nodes.end());
}

UserNames namesFrom(std::vector<NameRecord> records, const SharedIds& ids, const Hierarchy& hierarchy) {
    UserNames names;
    for (NameRecord& record : records) {
        require(areDistinctNodes(record.members, ids->size()), "a name has unknown or repeated members");
        require(!record.cluster.valid() || record.cluster.index < hierarchy.clusterCount(),
                "an unknown cluster has a name");
        require(record.level.index <= limits::kNodesBuilt, "a name has an impossible level");
        names.push_back({std::move(record.text),
                         std::make_shared<const std::vector<NodeId>>(std::move(record.members)), ids,
                         record.level, record.cluster});
    }
    return names;
}

KeptRecord recordOf(const KeptClustering& kept, const Graph& graph) {
    const StoredClustering& stored = *kept.clustering;
    KeptRecord record{kept.name, kept.options, {}, stored.tree, {}, stored.hues, kept.pins};
    if (!sameIds(*stored.ids, graph.ids)) record.ids.push_back(*stored.ids);
    if (stored.placement) record.placement.push_back(*stored.placement);
    record.names = recordsOf(stored.names, *stored.ids);
    return record;
}

KeptClustering keptFrom(KeptRecord record, const Document& document) {
    require(record.ids.size() <= 1 && record.placement.size() <= 1, "a kept clustering has a part twice");
    StoredClustering stored{record.ids.empty()
                                ? idsOf(document.graph)
                                : std::make_shared<const StringTable>(std::move(record.ids[0])),
                            std::move(record.tree), nullptr, std::move(record.hues)};
    if (!record.placement.empty())
        stored.placement = std::make_shared<const Placement>(std::move(record.placement[0]));
    const Hierarchy hierarchy = checkedHierarchy(stored.tree);
    validateClustering(hierarchy, stored.ids->size(), stored.placement.get(), stored.hues);
    require(areDistinctNodes(record.pins, stored.placement ? stored.ids->size() : 0), "a pin is unknown");
    stored.names = namesFrom(std::move(record.names), stored.ids, hierarchy);
    return {std::move(record.name), std::move(record.options), std::move(record.pins),
            std::make_shared<const StoredClustering>(std::move(stored))};
}

template <class Record>
std::vector<Record> recordsIn(const Sections& sections, std::string_view tag, const Progress& progress) {
    if (!sections.contains(tag)) return {};
    Decoder decoder(sections.at(tag), progress);
    auto records = decoder.read<std::vector<Record>>();
    require(decoder.atEnd(), "section " + std::string(tag) + " is too long");
    return records;
}

}  // namespace

void writeKeptSections(const Document& document, const Sink& sink) {
    if (!document.names.empty()) writeValues(kNamesTag, sink, recordsOf(document.names, document.graph->ids));
    if (document.kept.empty()) return;
    // One at a time, since a record is a copy.
    const auto fill = [&](Encoder& encoder) {
        encoder.put(size32(document.kept));
        for (const KeptClustering& kept : document.kept) encoder.put(recordOf(kept, *document.graph));
    };
    streamSection(kKeptTag, fill, sink);
}

void readKeptSections(const Sections& sections, Document& document, const Progress& progress) {
    document.names = namesFrom(recordsIn<NameRecord>(sections, kNamesTag, progress), idsOf(document.graph),
                               *document.hierarchy);
    std::set<std::string> names;
    for (KeptRecord& record : recordsIn<KeptRecord>(sections, kKeptTag, progress)) {
        require(names.insert(record.name).second, "two kept clusterings have the same name");
        document.kept.push_back(keptFrom(std::move(record), document));
    }
}

}  // namespace strata::document_format
