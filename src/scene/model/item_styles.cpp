#include "scene/model/item_styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "base/text_format.hpp"
#include "graph/lookup.hpp"
#include "scene/style.hpp"
#include "session/item_details.hpp"

namespace strata {
namespace {

constexpr std::uint8_t kOtherCategory = kHueCount;

/// Adds each item's value to all its ancestors'.
template <class Value>
void sumUpwards(const Hierarchy& hierarchy, PerItem<Value>& values) {
    for (const NodeId node : values.nodes.ids()) values[hierarchy.parent(node)] += values[node];
    const auto topDown = hierarchy.topDown();
    for (std::size_t at = topDown.size() - 1; at > 0; --at)
        values[hierarchy.parent(topDown[at])] += values[topDown[at]];
}

float degreeShade(float prominence) {
    return style::kLowDegreeShade + style::kDegreeShadeRange * prominence;
}

/// From 1 for the lowest k to 0 for the meta-nodes. A chain of only children is as tight as its lowest.
float tightness(const Hierarchy& hierarchy, ClusterId cluster) {
    while (hierarchy.children(cluster).size() == 1 && hierarchy.children(cluster).front().isCluster()) {
        cluster = hierarchy.children(cluster).front().cluster();
    }
    const auto top = static_cast<float>(hierarchy.topLevel().index);
    return top <= 1 ? 1
                    : std::max(0.0F, top - static_cast<float>(hierarchy.level(cluster).index)) / (top - 1);
}

}  // namespace

ItemStyles::ItemStyles(const Snapshot& snapshot, const Options& options,
                       const IdVector<ClusterId, bool>& containers)
    : theme_(themeOf(options.theme)),
      colors_(snapshot.graph().nodeCount(), snapshot.hierarchy().clusterCount()),
      regionColors_(snapshot.hierarchy().clusterCount(), theme_.neutral) {
    weigh(snapshot, options.sizeBy);
    const Attribute* attribute =
        options.colorBy.empty() ? nullptr : findAttribute(snapshot.graph().nodeAttributes, options.colorBy);
    const auto numbers = numericValues(snapshot.graph(), options.colorBy);
    // A few whole numbers are the codes of categories, such as departments.
    const bool coded = attribute != nullptr && attribute->values.size() <= 50 && numbers &&
                       attribute->values.size() * 4 <= numbers->size() &&
                       std::ranges::none_of(*numbers, [](double value) {
                           return value > std::floor(value) || std::abs(value) > 100;
                       });
    if (numbers && !coded) {
        colorByNumber(snapshot.hierarchy(), options.colorBy, *numbers);
    } else if (attribute != nullptr) {
        colorByCategory(snapshot.hierarchy(), *attribute);
    } else {
        colorByCluster(snapshot, containers);
        if (snapshot.hierarchy().tree().focus.valid()) shadeOutline(snapshot);
    }
}

void ItemStyles::weigh(const Snapshot& snapshot, const std::string& sizeBy) {
    const Graph& graph = snapshot.graph();
    const auto values = numericValues(graph, sizeBy);
    weights_ = {graph.nodeCount(), snapshot.hierarchy().clusterCount(), 0};
    double lowest = 0;
    double highest = 0;
    for (const NodeId node : graph.nodes()) {
        const double value = values ? (*values)[node] : graph.adjacency.degree(node.index);
        lowest = std::fmin(lowest, value);
        highest = std::fmax(highest, value);
    }
    const double span = std::clamp(highest - lowest, 1e-300, 1e300);
    for (const NodeId node : graph.nodes()) {
        const double value = values ? (*values)[node] : graph.adjacency.degree(node.index);
        weights_[node] = static_cast<float>(std::fmin(std::fmax((value - lowest) / span, 0), 1));
    }
    if (values) {
        sumUpwards(snapshot.hierarchy(), weights_);
        legend_.push_back({fmt::format("Size: {}, up to {:g}", truncated(sizeBy, 24), highest)});
    } else {
        for (const ClusterId cluster : snapshot.hierarchy().clusters())
            weights_[cluster] = static_cast<float>(snapshot.hierarchy().size(cluster));
    }
    // Where all degrees are alike, as in a mesh, no node should look like a hub.
    heaviestNode_ = values ? 1 : static_cast<float>(std::max(1.0, 24 / span));
}

float ItemStyles::prominence(NodeId node) const {
    return std::sqrt(weights_[node] / heaviestNode_);
}

void ItemStyles::colorByCluster(const Snapshot& snapshot, const IdVector<ClusterId, bool>& containers) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const Hues hues = huesInDive(snapshot, containers);
    IdVector<ClusterId, float> shades(hierarchy.clusterCount(), 0);
    IdVector<ClusterId, float> spreads(hierarchy.clusterCount(), style::kSiblingShadeSpread);
    for (const ClusterId cluster : hierarchy.topDown()) {
        const ClusterId parent = hierarchy.parent(cluster);
        if (parent.valid() && !containers[parent]) {
            // Seeded by the hub, so that a cluster keeps its brightness through a re-clustering.
            const float spread = hierarchy.children(parent).size() > 1 ? spreads[parent] : 0;
            shades[cluster] =
                shades[parent] + spread * (1.7F * Random(snapshot.names().hub(cluster).index).unit() - 0.7F);
            spreads[cluster] = spreads[parent] - spread * style::kSiblingShadeDecay;
        }
        colors_[cluster] = regionColors_[cluster] = theme_.shaded(theme_.hue(hues[cluster]), shades[cluster]);
        if (hierarchy.clusterCount() > 1 && childrenTakeOwnHues(hierarchy, cluster))
            colors_[cluster] = regionColors_[cluster] = theme_.neutral;
    }
    for (const NodeId node : colors_.nodes.ids()) colors_[node] = colors_[hierarchy.parent(node)];
}

void ItemStyles::shadeOutline(const Snapshot& snapshot) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const auto hueOf = [&](ClusterId cluster) { return theme_.hue((*snapshot.hues)[cluster]); };
    const auto tightnessShade = [](float amount) { return style::kLooseClusterShade * (1 - amount); };
    for (const ClusterId cluster : hierarchy.clusters()) {
        colors_[cluster] = regionColors_[cluster] =
            theme_.shaded(hueOf(cluster), tightnessShade(tightness(hierarchy, cluster)));
    }
    for (const NodeId node : colors_.nodes.ids()) {
        // A meta-node of one node is not stored as a cluster, and takes the hue of a neighbour's.
        ClusterId holder = hierarchy.parent(node);
        for (const Arc arc : snapshot.graph().adjacency[node.index]) {
            if (holder != hierarchy.root()) break;
            holder = hierarchy.parent(NodeId(arc.to));
        }
        colors_[node] = theme_.shaded(hueOf(holder), degreeShade(std::sqrt(prominence(node))));
    }
    const auto rampOf = [&](auto shade) {
        std::vector<Color> ramp;
        for (const float t : {0.0F, 0.25F, 0.5F, 0.75F, 1.0F})
            ramp.push_back(theme_.shaded(theme_.hue(0), shade(t)));
        return ramp;
    };
    legend_.push_back({"Nodes, by degree", {}, rampOf(degreeShade), "low", "high"});
    legend_.push_back({"Clusters, by k", {}, rampOf(tightnessShade), "loose", "tight"});
}

void ItemStyles::colorByNumber(const Hierarchy& hierarchy, const std::string& name,
                               const IdVector<NodeId, double>& values) {
    double lowest = INFINITY;
    double highest = -INFINITY;
    PerItem<glm::dvec2> sums(values.size(), hierarchy.clusterCount(), glm::dvec2(0));
    for (const NodeId node : values.ids()) {
        if (std::isnan(values[node])) continue;
        lowest = std::min(lowest, values[node]);
        highest = std::max(highest, values[node]);
        sums[node] = {values[node], 1};
    }
    sumUpwards(hierarchy, sums);
    // A long tail would leave nearly everything at the bottom of a linear ramp.
    const glm::dvec2 total = sums[hierarchy.root()];
    const bool logarithmic = total.x / total.y - lowest < (highest - lowest) / 8;
    const auto colorOf = [&](glm::dvec2 sum) {
        const double t = (sum.x / sum.y - lowest) / (highest - lowest);
        if (!std::isfinite(t)) return sum.y > 0 ? theme_.onRamp(0.5F) : theme_.neutral;
        return theme_.onRamp(
            static_cast<float>(logarithmic ? std::log1p(200 * std::max(t, 0.0)) / std::log(201) : t));
    };
    for (const NodeId node : values.ids()) colors_[node] = colorOf(sums[node]);
    for (const ClusterId cluster : hierarchy.clusters()) colors_[cluster] = colorOf(sums[cluster]);
    legend_.push_back({truncated(name, 24) + (logarithmic ? " (log scale)" : ""),
                       {},
                       {theme_.ramp.begin(), theme_.ramp.end()},
                       fmt::format("{:g}", lowest),
                       fmt::format("{:g}", highest)});
}

void ItemStyles::colorByCategory(const Hierarchy& hierarchy, const Attribute& attribute) {
    LegendEntry entry{truncated(attribute.name, 28)};
    std::vector<std::uint8_t> categoryOf(attribute.values.size(), kOtherCategory);
    std::size_t others = hierarchy.nodeCount();
    std::vector<ItemDetails::Share> listed = commonestValues(attribute, hierarchy.order(), kHueCount);
    if (attribute.numbers())
        std::ranges::sort(listed, {},
                          [](const ItemDetails::Share& share) { return parseNumber(share.value); });
    for (const ItemDetails::Share& share : listed) {
        categoryOf[attribute.values.find(share.value)] = static_cast<std::uint8_t>(entry.swatches.size());
        entry.swatches.push_back({truncated(share.value, 28), categoryColor(entry.swatches.size())});
        others -= share.count;
    }
    if (others > 0) entry.swatches.push_back({"other or none", theme_.neutral});
    legend_.push_back(std::move(entry));

    for (const NodeId node : colors_.nodes.ids()) {
        const std::uint32_t code = attribute.code(node.index);
        categories_.add(code == kNoIndex ? kOtherCategory : categoryOf[code]);
        colors_[node] = categoryColor(categories_[node]);
    }
    for (const ClusterId cluster : hierarchy.clusters()) {
        const Shares mixture = shares(hierarchy.members(cluster));
        const auto* const most = std::ranges::max_element(mixture);
        colors_[cluster] = categoryColor(most - mixture.begin());
        regionColors_[cluster] = *most > 127 ? colors_[cluster] : theme_.neutral;
    }
}

Shares ItemStyles::shares(std::span<const NodeId> members) const {
    std::array<std::size_t, Shares().size()> counts{};
    for (const NodeId member : members) ++counts[categories_[member]];
    Shares mixture{};
    for (std::size_t at = 0; at < mixture.size(); ++at) {
        mixture[at] = static_cast<std::uint8_t>(counts[at] * 255 / std::max<std::size_t>(members.size(), 1));
    }
    return mixture;
}

std::string ItemStyles::commonestCategory(std::span<const NodeId> members) const {
    const Shares mixture = shares(members);
    const auto* const most = std::ranges::max_element(mixture);
    const auto& swatches = legend_.back().swatches;
    return fmt::format("{:.0f}% {}", *most / 2.55,
                       swatches[std::min<std::size_t>(most - mixture.begin(), swatches.size() - 1)].label);
}

Color ItemStyles::categoryColor(std::size_t category) const {
    return category == kOtherCategory ? theme_.neutral : theme_.hue(category);
}

}  // namespace strata
