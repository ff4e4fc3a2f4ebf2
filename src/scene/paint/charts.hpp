#pragma once

#include <optional>
#include <span>

#include "scene/model/model.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {

// The charts of the linkage method. Each is drawn into a box, for a panel or a figure, in the colours of a
// model that has a linkage result.

/// The dendrogram, leaves at the bottom. A branch too narrow to open is one wedge, so the cost follows the
/// width.
class DendrogramChart {
public:
    /// `window` is the part of the leaves in view, as shares of their number.
    DendrogramChart(const Model& model, const Box& box, glm::dvec2 window = {0, 1});

    /// The branches over the `marked` nodes are lit.
    void paint(const Theme& theme, std::span<const NodeId> marked, TextShaper& textShaper,
               Layer& layer) const;

    /// Where the cut line is, and how many clusters a line at `y` makes.
    [[nodiscard]] float cutY() const;
    [[nodiscard]] std::uint32_t clustersAt(float y) const;
    /// The leaves of the branch under the pixel.
    [[nodiscard]] std::span<const NodeId> branchAt(Point pixel) const;
    /// The window that shows `factor` times as many leaves, with those at `x` still there.
    [[nodiscard]] glm::dvec2 zoomedWindow(float x, double factor) const;

private:
    /// At the left, and at the right the modularity that a cut at each height would have.
    void paintHeightAxis(const Theme& theme, TextShaper& textShaper, Layer& layer) const;
    void paintModularity(const Theme& theme, TextShaper& textShaper, Layer& layer) const;
    /// Under the leaves: the names of the clusters, or of the nodes once those are far enough apart.
    void paintNames(const Theme& theme, TextShaper& textShaper, Layer& layer) const;
    [[nodiscard]] double shareAt(float x) const;
    [[nodiscard]] RankRange spanOf(std::uint32_t branch) const;
    [[nodiscard]] float heightOf(std::uint32_t branch) const;
    [[nodiscard]] float xOf(double leaf) const;
    [[nodiscard]] float yOf(float height) const;

    const Model& model_;
    const LinkageResult& linkage_;
    const Dendrogram& tree_;
    Box box_;
    Box plot_;
    glm::dvec2 window_;
    std::uint32_t clusterCount_;
};

/// The VAT image, with the clusters' colours along its edges.
class VatChart {
public:
    VatChart(const Model& model, const Box& box);

    void paint(const Theme& theme, std::span<const NodeId> marked, Layer& layer) const;
    /// The clusters of the row and the column under the pixel; one, on a diagonal block.
    [[nodiscard]] std::vector<Item> blockAt(Point pixel) const;

private:
    const Model& model_;
    const Vat& vat_;
    Box image_;
};

/// A small map of one cluster with up to three levels of regions, on which others can be marked and chosen
/// (Huang and Nguyen, 2008, section 5).
class ContextChart {
public:
    ContextChart(const Model& model, ClusterId top, const Box& box);

    /// Marks the dived clusters, and a point of the map if there is one.
    void paint(const Theme& theme, std::optional<Point> here, Layer& layer) const;
    /// The child of its cluster under the pixel, or none.
    [[nodiscard]] ClusterId clusterAt(Point pixel) const;

private:
    void paintChildren(ClusterId parent, int depth, Layer& layer) const;

    const Model& model_;
    ClusterId top_;
    Box box_;
};

}  // namespace strata
