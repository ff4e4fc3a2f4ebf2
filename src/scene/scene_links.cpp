// The part of Scene that answers for links and paths.
#include "scene/frame/link_picking.hpp"
#include "scene/scene.hpp"
#include "session/details/link_details.hpp"

namespace strata {

void Scene::hover(ItemLink link) {
    stale_ |= link != hoveredLink_;
    hoveredLink_ = link;
}

ItemLink Scene::linkAt(Point pixel) const {
    if (model() == nullptr || transition_.moving() || markAt(pixel).valid()) return {};
    return counterpart(pickLink(*model(), planeViews(), picture_, pixel), model()->clustering(),
                       *state_.snapshot->clustering);
}

ScreenPosition Scene::screenPositionOf(ItemLink link) const {
    if (model() == nullptr) return {Point(-1), false};
    const Box uncovered{viewport_.low, viewport_.high - Point(inset_, 0)};
    const ItemLink own = counterpart(link, *state_.snapshot->clustering, model()->clustering());
    for (const Point pixel : pixelsOnLink(*model(), planeViews(), picture_, own)) {
        if (uncovered.contains(pixel) && !overlapsAny(obstacles_, {pixel, pixel}) &&
            linkAt(pixel).joins(link))
            return {pixel, true};
    }
    return {Point(-1), false};
}

std::vector<NodeId> Scene::fromModel(std::span<const Vertex> path) const {
    if (model() == nullptr || &model()->snapshot().graph() != &state_.snapshot->graph()) return {};
    return {path.begin(), path.end()};
}

std::optional<std::vector<NodeId>> Scene::pathToHovered() const {
    const auto& path = highlight_.pathToHovered();
    return path ? std::optional(fromModel(*path)) : std::nullopt;
}

std::vector<NodeId> Scene::pathToSelected() const {
    return fromModel(highlight_.pathToSelected().value_or(std::vector<Vertex>()));
}

}  // namespace strata
