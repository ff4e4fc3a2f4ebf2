#pragma once

#include "scene/model/model.hpp"

namespace strata {

/// As in "Level 2", "k = 1" and "Outline tree".
std::string levelTitle(const Hierarchy& hierarchy, LevelId level);

struct Caption {
    std::string title;
    /// As in "31 clusters", and then "397 nodes" if those stand among them as themselves.
    std::vector<std::string> counts;

    [[nodiscard]] std::string oneLine() const;
    /// With each number above its noun.
    [[nodiscard]] Caption narrowed() const;
};

Caption captionOf(const Model& model, const Plane& plane);
/// Of the part of a plane that lies in one cluster.
Caption captionOf(const Model& model, const Plane& plane, ClusterId top);

}  // namespace strata
