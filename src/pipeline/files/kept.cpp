#include "pipeline/files/kept.hpp"

#include "io/read/text/unicode.hpp"

namespace strata {

void requireStorable(std::string_view name) {
    if (!io::isValidText(name)) throw Error("the name is not UTF-8 text");
}

KeptClustering shownClustering(const Document& document) {
    KeptClustering shown{"", document.options};
    shown.clustering = std::make_shared<const StoredClustering>(
        StoredClustering{document.shownIds ? document.shownIds : idsOf(document.graph),
                         document.hierarchy->tree(), document.placement, document.hues, document.names});
    if (const auto pins = document.view.find("pins"); pins != document.view.end() && document.placement) {
        for (const double node : pins->second) {
            if (node >= 0 && node < document.hierarchy->nodeCount())
                shown.pins.emplace_back(static_cast<std::uint32_t>(node));
        }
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
