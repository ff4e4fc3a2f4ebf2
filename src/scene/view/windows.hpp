#pragma once

#include <optional>
#include <set>
#include <vector>

#include "scene/view/easing.hpp"
#include "scene/view/plane_view.hpp"

namespace strata {

/// The windows view (Huang and Lai, 2006): a window for each level, and for each cluster that the user opens.
/// They tile the viewport until the user places them.
class Windows {
public:
    static constexpr float kTitleHeight = 26;

    enum class Part { Body, Title, Shrink, Close, Grip };
    struct Hit {
        std::uint32_t key;
        Part part;
    };
    /// Where a part is, in a window.
    static Box partOf(const Box& window, Part part);

    /// Gives the model's levels their windows, and retiles.
    void arrange(const Model& model, const Box& viewport);
    bool advance(float elapsed);
    /// Back to front. Projections are as from above; the caller blends them with the stack's.
    [[nodiscard]] std::vector<PlaneView> planeViews(const Transition& transition) const;
    /// The levels that the clusters' windows show.
    [[nodiscard]] std::vector<LevelId> clusterLevels(const Clustering& clustering) const;

    void open(const std::shared_ptr<const Clustering>& clustering, ClusterId cluster);
    void shrink(LevelId level) { shrunk_.insert(level.index); }
    [[nodiscard]] bool isClosed(LevelId level) const { return closed_.contains(level.index); }
    /// Reopens, unfolds and tiles every window.
    void reset();
    /// Brings the entry to the middle of the windows that show it.
    void centreOn(const Model& model, Item item);

    [[nodiscard]] std::optional<Hit> hit(Point pixel) const;
    /// The map of the window at the pixel, or else of the front window.
    [[nodiscard]] Hit bodyNear(Point pixel) const;
    /// Raises the window, and acts on the button that was hit, if any.
    void press(Hit hit);
    /// Moves or resizes the window, or pans its map.
    void drag(Hit hit, Point by);
    /// Zooms the map of `bodyNear` the pixel.
    void zoom(Point pixel, float factor);

private:
    struct Window {
        /// A level's window has the level as its key.
        std::uint32_t key;
        /// For a cluster's window, the cluster and what it belongs to.
        ClusterId cluster;
        std::shared_ptr<const Clustering> clustering;
        Eased<glm::vec4> frame{glm::vec4(0)};
        /// Set once the user has moved or resized it.
        std::optional<Box> placed;
        Eased<glm::vec3> view{{0, 0, 1}, 0.2F};

        [[nodiscard]] Box box() const;
    };

    [[nodiscard]] Window* find(std::uint32_t key);
    void tile();

    std::vector<Window> windows_;
    std::set<std::uint32_t> shrunk_;
    std::set<std::uint32_t> closed_;
    std::uint32_t nextClusterKey_ = 1U << 16U;
    Box viewport_;
};

}  // namespace strata
