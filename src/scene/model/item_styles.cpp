#include "scene/model/item_styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "base/text_format.hpp"
#include "graph/columns/distribution.hpp"
#include "hierarchy/small_components.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/options/palettes.hpp"
#include "pipeline/reruns.hpp"
#include "scene/model/user_colors.hpp"
#include "scene/style.hpp"
#include "session/details/item_details.hpp"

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

/// The column as categories, if it is not a quantity. A few small whole numbers are taken for the codes of
/// categories, such as departments.
std::optional<Attribute> categoriesOf(const Column& column) {
    constexpr std::size_t kMostCodes = 50;
    constexpr double kLargestCode = 100;
    if (column.type == ColumnType::Text) return *column.cells;
    const bool coded = column.cells &&
                       column.cells->values.size() <= std::min(kMostCodes, column.numbers.size() / 4) &&
                       std::ranges::none_of(column.numbers, [](double value) {
                           return value > std::floor(value) || std::abs(value) > kLargestCode;
                       });
    if (!coded && column.type != ColumnType::Boolean && column.name != "component") return std::nullopt;
    Attribute categories{column.name};
    for (std::size_t row = 0; row < column.numbers.size(); ++row) categories.set(row, column.shown(row));
    return categories;
}

std::optional<Color> colorFromHex(std::string_view text) {
    const auto color = parseColor(text);
    return color ? std::optional(rgb(*color)) : std::nullopt;
}

bool holdsColors(const Attribute& attribute) {
    for (std::uint32_t code = 0; code < attribute.values.size(); ++code) {
        if (!colorFromHex(attribute.values[code])) return false;
    }
    return attribute.values.size() > 0;
}

std::string legendTitle(const Column& column) {
    return truncated(column.name, 24) + (column.caveat.empty() ? "" : " (estimated)");
}

/// Three discs in the proportions of the nodes' own, for weights from `lowest` at 0 to `highest` at 1.
LegendEntry sizeLegend(const Column& column, double lowest, double highest, Color color) {
    LegendEntry entry{"Size: " + legendTitle(column)};
    for (const float prominence : {0.0F, 0.5F, 1.0F}) {
        const double value = std::lerp(lowest, highest, double{prominence} * prominence);
        const float size = (style::kNodeLeastRadius + style::kNodeRadiusRange * prominence) /
                           (style::kNodeLeastRadius + style::kNodeRadiusRange);
        entry.swatches.push_back(
            {.label = column.brief(value), .color = color, .size = style::kLegendLargestDisc * size});
    }
    return entry;
}

}  // namespace

ItemStyles::ItemStyles(const Snapshot& snapshot, const Options& options,
                       const IdVector<ClusterId, bool>& containers, const Progress& progress)
    : theme_(themeWithPalette(options)),
      colors_(snapshot.graph().nodeCount(), snapshot.hierarchy().clusterCount()),
      regionColors_(snapshot.hierarchy().clusterCount(), theme_.neutral) {
    const Graph& graph = snapshot.graph();
    const auto columnOf = [&](const std::string& name) {
        return hasColumn(graph, RowKind::Nodes, name) ? nodeColumn(snapshot, name, progress) : nullptr;
    };
    weigh(snapshot, columnOf(options.sizeBy).get());
    const auto column = columnOf(options.colorBy);
    const std::optional<Attribute> categories = column ? categoriesOf(*column) : std::nullopt;
    const Attribute* attribute = categories ? &*categories : nullptr;
    if (colorsByFile(options, graph) || (attribute != nullptr && holdsColors(*attribute))) {
        colorAsGiven(snapshot.hierarchy(), attribute != nullptr ? *attribute : graph.fileDrawing.color);
    } else if (column && !categories) {
        colorByNumber(snapshot.hierarchy(), *column);
    } else if (snapshot.stability && colorsByStability(options, snapshot.graph())) {
        colorByStability(snapshot.hierarchy(), *snapshot.stability);
    } else if (attribute != nullptr) {
        colorByCategory(snapshot.hierarchy(), *attribute, options);
    } else {
        colorByCluster(snapshot, options, containers);
        if (snapshot.hierarchy().tree().focus.valid()) shadeOutline(snapshot);
    }
    if (const std::string warning = chanceWarning(snapshot.clustering->evidence); !warning.empty())
        legend_.insert(legend_.begin(), {asSentence(warning)});
}

void ItemStyles::weigh(const Snapshot& snapshot, const Column* sizeBy) {
    const Graph& graph = snapshot.graph();
    sizedByColumn_ = sizeBy != nullptr;
    IdVector<NodeId, double> values;
    if (sizedByColumn_) values = numbersOf(*sizeBy, graph.nodeCount());
    weights_ = {graph.nodeCount(), snapshot.hierarchy().clusterCount(), 0};
    // The areas of quantities are in proportion, but dates have no zero.
    double lowest = sizeBy != nullptr && sizeBy->type == ColumnType::Date ? INFINITY : 0;
    double highest = 0;
    for (const NodeId node : graph.nodes()) {
        const double value = sizedByColumn_ ? values[node] : graph.adjacency.degree(node.index);
        lowest = std::fmin(lowest, value);
        highest = std::fmax(highest, value);
    }
    const double span = std::clamp(highest - lowest, 1e-300, 1e300);
    for (const NodeId node : graph.nodes()) {
        const double value = sizedByColumn_ ? values[node] : graph.adjacency.degree(node.index);
        weights_[node] = static_cast<float>(std::fmin(std::fmax((value - lowest) / span, 0), 1));
    }
    if (sizedByColumn_) {
        sumUpwards(snapshot.hierarchy(), weights_);
        legend_.push_back(sizeLegend(*sizeBy, std::min(lowest, highest), highest, theme_.quietText));
    } else {
        for (const ClusterId cluster : snapshot.hierarchy().clusters())
            weights_[cluster] = static_cast<float>(snapshot.hierarchy().size(cluster));
        // However many the nodes without links are, their cluster is not the graph's main one.
        for (const Item top : snapshot.hierarchy().children(snapshot.hierarchy().root())) {
            if (snapshot.names().isLeftover(top) &&
                holdsOnlyUnlinked(graph.adjacency, snapshot.hierarchy(), top))
                weights_[top] = std::sqrt(weights_[top]);
        }
    }
    // Where all degrees are alike, as in a mesh, no node should look like a hub.
    heaviestNode_ = sizedByColumn_ ? 1 : static_cast<float>(std::max(1.0, 24 / span));
}

float ItemStyles::prominence(NodeId node) const {
    return std::sqrt(weights_[node] / heaviestNode_);
}

void ItemStyles::colorByCluster(const Snapshot& snapshot, const Options& options,
                                const IdVector<ClusterId, bool>& containers) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const Hues hues = huesInDive(snapshot, containers);
    IdVector<ClusterId, float> shades(hierarchy.clusterCount(), 0);
    IdVector<ClusterId, float> spreads(hierarchy.clusterCount(), style::kSiblingShadeSpread);
    std::map<ClusterId, Color> chosen = chosenClusterColors(snapshot, options);
    for (const ClusterId cluster : hierarchy.topDown()) {
        const ClusterId parent = hierarchy.parent(cluster);
        if (parent.valid() && !containers[parent] && !chosen.contains(cluster)) {
            if (chosen.contains(parent)) chosen[cluster] = chosen[parent];
            // Seeded by the hub, so that a cluster keeps its brightness through a re-clustering.
            const float spread = hierarchy.children(parent).size() > 1 ? spreads[parent] : 0;
            shades[cluster] =
                shades[parent] + spread * (1.7F * Random(snapshot.names().hub(cluster).index).unit() - 0.7F);
            spreads[cluster] = spreads[parent] - spread * style::kSiblingShadeDecay;
        }
        colors_[cluster] = regionColors_[cluster] = theme_.shaded(theme_.hue(hues[cluster]), shades[cluster]);
        if (hierarchy.clusterCount() > 1 && childrenTakeOwnHues(hierarchy, cluster))
            colors_[cluster] = regionColors_[cluster] = theme_.neutral;
        if (chosen.contains(cluster))
            colors_[cluster] = regionColors_[cluster] = theme_.shaded(chosen[cluster], shades[cluster]);
    }
    for (const NodeId node : colors_.nodes.ids()) {
        // In a dive, the parent's hue may now be that of one of its clusters.
        const ClusterId parent = hierarchy.parent(node);
        const bool loose = containers[parent] && parent != hierarchy.root() && !chosen.contains(parent);
        colors_[node] = loose ? theme_.neutral : colors_[parent];
    }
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

void ItemStyles::colorByNumber(const Hierarchy& hierarchy, const Column& column) {
    const ValueScale scale(column.numbers);
    PerItem<glm::dvec2> sums(hierarchy.nodeCount(), hierarchy.clusterCount(), glm::dvec2(0));
    for (const NodeId node : sums.nodes.ids()) {
        if (!column.isMissing(node.index)) sums[node] = {column.numbers[node.index], 1};
    }
    sumUpwards(hierarchy, sums);
    const auto colorOf = [&](glm::dvec2 sum) {
        return sum.y > 0 ? theme_.onRamp(static_cast<float>(scale.shareOf(sum.x / sum.y))) : theme_.neutral;
    };
    for (const NodeId node : sums.nodes.ids()) colors_[node] = colorOf(sums[node]);
    for (const ClusterId cluster : hierarchy.clusters()) colors_[cluster] = colorOf(sums[cluster]);
    LegendEntry entry{legendTitle(column) + (scale.logarithmic() ? " (log scale)" : ""),
                      {},
                      {theme_.ramp.begin(), theme_.ramp.end()},
                      column.brief(scale.lowest()),
                      column.brief(scale.highest()),
                      scale.logarithmic() ? column.brief(scale.valueAt(0.5)) : ""};
    if (sums[hierarchy.root()].y < hierarchy.nodeCount())
        entry.swatches.push_back({"missing", theme_.neutral});
    legend_.push_back(std::move(entry));
}

void ItemStyles::colorAsGiven(const Hierarchy& hierarchy, const Attribute& colors) {
    // Most files were drawn for a white page, and their dark colours would vanish on a dark plane.
    constexpr int kLeastContrast = 50;
    constexpr float kLift = 0.35F;
    const auto luma = [](Color color) { return (3 * color.r + 6 * color.g + color.b) / 10; };
    const auto colorOf = [&](std::string_view text) {
        const Color given = colorFromHex(text).value_or(theme_.neutral);
        return std::abs(luma(given) - luma(theme_.plane)) < kLeastContrast ? theme_.shaded(given, kLift)
                                                                           : given;
    };
    for (const NodeId node : colors_.nodes.ids()) colors_[node] = colorOf(colors.text(node.index));
    for (const ClusterId cluster : hierarchy.clusters()) {
        const auto commonest = commonestValues(colors, hierarchy.members(cluster), 1);
        colors_[cluster] = commonest.empty() ? theme_.neutral : colorOf(commonest.front().value);
        if (!commonest.empty() && 2 * commonest.front().count > hierarchy.size(cluster))
            regionColors_[cluster] = colors_[cluster];
    }
    legend_.push_back({"Colours from the file"});
}

void ItemStyles::colorByStability(const Hierarchy& hierarchy, const Stability& stability) {
    for (const NodeId node : colors_.nodes.ids()) colors_[node] = theme_.onRamp(stability.values[node]);
    for (const ClusterId cluster : hierarchy.clusters())
        colors_[cluster] = regionColors_[cluster] = theme_.onRamp(stability.values[cluster]);
    legend_.push_back({fmt::format("Stability over {}", counted(stability.runs, "other seed")),
                       {},
                       {theme_.ramp.begin(), theme_.ramp.end()},
                       "changes",
                       "stays"});
}

void ItemStyles::colorByCategory(const Hierarchy& hierarchy, const Attribute& attribute,
                                 const Options& options) {
    LegendEntry entry{truncated(attribute.name, 28)};
    std::vector<std::uint8_t> categoryOf(attribute.values.size(), kOtherCategory);
    std::size_t others = hierarchy.nodeCount();
    std::vector<ItemDetails::Share> listed =
        commonestValues(attribute, hierarchy.order(), attribute.values.size());
    const std::size_t valueCount = listed.size();
    const auto chosen = chosenColors(options);
    const auto unchosen = std::stable_partition(
        listed.begin(), listed.end(), [&](const auto& share) { return chosen.contains(share.value); });
    const auto chosenCount = static_cast<std::size_t>(unchosen - listed.begin());
    listed.resize(std::min({valueCount, distinctHueCount(options) + chosenCount, std::size_t{kHueCount}}));
    std::ranges::stable_sort(listed, std::greater(), &ItemDetails::Share::count);
    if (attribute.numbers())
        std::ranges::sort(listed, {},
                          [](const ItemDetails::Share& share) { return parseNumber(share.value); });
    const auto palette = theme_.hues;
    // A category with a chosen colour uses up one of the palette's if that can be spared, so the others keep
    // theirs.
    const bool spare = listed.size() <= distinctHueCount(options);
    for (std::size_t next = 0; const ItemDetails::Share& share : listed) {
        const auto own = chosen.find(share.value);
        theme_.hues[entry.swatches.size()] = own != chosen.end() ? own->second : palette[next];
        next += own == chosen.end() || spare ? 1 : 0;
        categoryValues_.push_back(share.value);
        categoryOf[attribute.values.find(share.value)] = static_cast<std::uint8_t>(entry.swatches.size());
        entry.swatches.push_back({truncated(share.value, 28), categoryColor(entry.swatches.size())});
        others -= share.count;
    }
    const std::size_t grouped = valueCount - listed.size();
    if (others > 0)
        entry.swatches.push_back(
            {grouped == 0 ? "none" : counted(grouped, "other value") + " or none", theme_.neutral});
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

std::string ItemStyles::mainCategory(std::span<const NodeId> members) const {
    const Shares mixture = shares(members);
    const auto category = static_cast<std::size_t>(std::ranges::max_element(mixture) - mixture.begin());
    return category < categoryValues_.size() ? categoryValues_[category] : "";
}

Color ItemStyles::categoryColor(std::size_t category) const {
    return category == kOtherCategory ? theme_.neutral : theme_.hue(category);
}

}  // namespace strata
