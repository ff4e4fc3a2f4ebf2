#include "pipeline/files/kept.hpp"

#include "io/read/text/unicode.hpp"

namespace strata {

void requireStorable(std::string_view name) {
    if (!io::isValidText(name)) throw Error("the name is not UTF-8 text");
}

std::vector<std::uint32_t> savedIndices(const Document& document, const std::string& key,
                                        std::uint32_t count) {
    std::vector<std::uint32_t> indices;
    if (const auto found = document.view.find(key); found != document.view.end()) {
        for (const double number : found->second) {
            if (number >= 0 && number < count) indices.push_back(static_cast<std::uint32_t>(number));
        }
    }
    return indices;
}

KeptClustering shownClustering(const Document& document) {
    KeptClustering shown{"", document.options};
    shown.clustering = std::make_shared<const StoredClustering>(
        StoredClustering{document.shownIds ? document.shownIds : idsOf(document.graph),
                         document.hierarchy->tree(), document.placement, document.hues, document.names});
    if (document.placement) {
        for (const std::uint32_t node : savedIndices(document, "pins", document.hierarchy->nodeCount()))
            shown.pins.emplace_back(node);
        std::ranges::sort(shown.pins);
        shown.pins.erase(std::unique(shown.pins.begin(), shown.pins.end()), shown.pins.end());
    }
    return shown;
}

bool sameWork(const KeptClustering& a, const KeptClustering& b) {
    const StoredClustering& first = *a.clustering;
    const StoredClustering& second = *b.clustering;
    const auto samePlace = [&](NodeId node) {
        return first.placement->positions[node] == second.placement->positions[node];
    };
    return first.tree == second.tree && sameIds(*first.ids, *second.ids) && a.pins == b.pins &&
           std::ranges::all_of(a.pins, samePlace);
}

}  // namespace strata
