#pragma once

#include <array>
#include <string>
#include <vector>

#include "pipeline/snapshot.hpp"
#include "scene/theme.hpp"

namespace strata {

/// One block of the legend: swatches, a ramp between two words, or a title alone.
struct LegendEntry {
    struct Swatch {
        std::string label;
        Color color;
        bool ring = false;
        /// Times the usual radius.
        float size = 1;
    };

    std::string title;
    std::vector<Swatch> swatches;
    std::vector<Color> ramp;
    std::string low;
    std::string high;
    /// The value halfway along the ramp, where the ends do not tell it.
    std::string middle;
};

/// A cluster's share of each category, and last of all the others, in 255ths.
using Shares = std::array<std::uint8_t, kHueCount + 1>;

/// The colour and the prominence of every item, by cluster or by the user's attribute.
class ItemStyles {
public:
    /// `containers` are the clusters whose children have hues of their own.
    ItemStyles(const Snapshot& snapshot, const Options& options, const IdVector<ClusterId, bool>& containers,
               const Progress& progress = {});

    [[nodiscard]] Color color(Item item) const { return colors_[item]; }
    [[nodiscard]] Color regionColor(ClusterId cluster) const { return regionColors_[cluster]; }
    /// Degree or the chosen attribute for a node, and the sum of its members' share for a cluster. Never
    /// negative.
    [[nodiscard]] float weight(Item item) const { return weights_[item]; }
    /// A node's weight from 0 to 1.
    [[nodiscard]] float prominence(NodeId node) const;

    /// Whether the user has chosen what the sizes show, so that they must compare across the whole map.
    [[nodiscard]] bool sizedByColumn() const { return sizedByColumn_; }

    [[nodiscard]] bool hasCategories() const { return !categories_.empty(); }
    [[nodiscard]] Shares shares(std::span<const NodeId> members) const;
    /// As in "72% government".
    [[nodiscard]] std::string commonestCategory(std::span<const NodeId> members) const;
    /// The value of that category; empty if it has no colour of its own.
    [[nodiscard]] std::string mainCategory(std::span<const NodeId> members) const;
    [[nodiscard]] Color categoryColor(std::size_t category) const;
    [[nodiscard]] const std::vector<LegendEntry>& legend() const { return legend_; }

private:
    void weigh(const Snapshot& snapshot, const Column* sizeBy);
    void colorByCluster(const Snapshot& snapshot, const Options& options,
                        const IdVector<ClusterId, bool>& containers);
    void shadeOutline(const Snapshot& snapshot);
    void colorByNumber(const Hierarchy& hierarchy, const Column& column);
    void colorAsGiven(const Hierarchy& hierarchy, const Attribute& colors);
    void colorByStability(const Hierarchy& hierarchy, const Stability& stability);
    void colorByCategory(const Hierarchy& hierarchy, const Attribute& attribute, const Options& options);

    /// With the user's palette and colours.
    Theme theme_;
    PerItem<Color> colors_;
    IdVector<ClusterId, Color> regionColors_;
    PerItem<float> weights_;
    float heaviestNode_ = 0;
    bool sizedByColumn_ = false;
    IdVector<NodeId, std::uint8_t> categories_;
    std::vector<std::string> categoryValues_;
    std::vector<LegendEntry> legend_;
};

}  // namespace strata
