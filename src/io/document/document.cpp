#include "io/document/document.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "io/document/codec.hpp"
#include "io/document/column_section.hpp"
#include "io/document/kept_sections.hpp"
#include "io/document/validate.hpp"

namespace strata {
namespace document_format {
namespace {

Document fromSections(Sections sections, const Progress& progress) {
    const auto decode = [&](std::string_view tag, auto&... values) {
        const auto section = sections.extract(tag);
        require(!section.empty(), fmt::format("section {} is missing", tag));
        Decoder decoder(section.mapped(), progress);
        (decoder.get(values), ...);
        require(decoder.atEnd(), fmt::format("section {} is too long", tag));
    };
    Document document;
    const auto graph = std::make_shared<Graph>();
    Tree tree;
    forEachSection(document, *graph, tree, decode);
    if (sections.contains(kGatheringTag)) decode(kGatheringTag, tree.gatheringLevels);
    graph->fileGroups.isResult = sections.erase(kResultGroupsTag) > 0;
    if (sections.contains(kPlacementTag)) {
        const auto placement = std::make_shared<Placement>();
        decode(kPlacementTag, *placement);
        document.placement = placement;
    }
    if (sections.contains(kShownTag)) {
        const auto ids = std::make_shared<StringTable>();
        decode(kShownTag, *ids);
        document.shownIds = ids;
    }
    if (sections.contains(kBookmarksTag)) decode(kBookmarksTag, document.bookmarks);
    if (sections.contains(kSiteTag)) decode(kSiteTag, document.siteFolder.emplace());
    for (const auto& [tag, payload] : sections) {
        if (isEssential(tag))
            throw Error(fmt::format("the document needs a newer Strata, for section {}", tag));
    }
    progress.report(0.5F);

    document.graph = graph;
    document.hierarchy = std::make_shared<const Hierarchy>(checkedHierarchy(std::move(tree)));
    validate(document);
    readKeptSections(sections, document, progress);
    progress.report(0.6F);
    readColumnSection(sections, *graph, progress);
    graph->adjacency = undirectedAdjacency(graph->nodeCount(), graph->edges);
    return document;
}

}  // namespace
}  // namespace document_format

bool isDocument(const Source& source) {
    return document_format::hasSignature(source.bytes);
}

Document readDocument(const Source& source, const Progress& progress) {
    try {
        return document_format::fromSections(document_format::splitSections(source.bytes, progress),
                                             progress);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", source.name, error.what()));
    }
}

void writeDocument(const Document& document, const Sink& sink) {
    const auto write = [&](std::string_view tag, const auto&... values) {
        document_format::writeValues(tag, sink, values...);
    };
    document_format::validate(document);
    document_format::writeHeader(sink);
    document_format::writeColumnSection(*document.graph, sink);
    document_format::forEachSection(document, *document.graph, document.hierarchy->tree(), write);
    if (document.shownIds) write(document_format::kShownTag, *document.shownIds);
    if (const auto& levels = document.hierarchy->tree().gatheringLevels; !levels.empty())
        write(document_format::kGatheringTag, levels);
    if (document.placement) write(document_format::kPlacementTag, *document.placement);
    document_format::writeKeptSections(document, sink);
    if (!document.bookmarks.empty()) write(document_format::kBookmarksTag, document.bookmarks);
    if (document.graph->fileGroups.isResult) write(document_format::kResultGroupsTag, true);
    if (document.siteFolder) write(document_format::kSiteTag, *document.siteFolder);
    document_format::writeEnd(sink);
}

}  // namespace strata
