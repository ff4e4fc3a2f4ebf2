#include "scene/view/windows.hpp"

#include <algorithm>

#include "scene/text/captions.hpp"

namespace strata {
namespace {

constexpr float kWindowGap = 8;
constexpr float kFoldedWidth = 230;

Box bodyOf(const Box& window) {
    return Windows::partOf(window, Windows::Part::Body);
}

/// The map's extent that a window shows at first.
Box initialExtent(const Model& model, ClusterId top) {
    return boundsOf(model.region(top));
}

/// Limits a window's offset (x, y) at its zoom (z), so that its middle stays over the map.
glm::vec3 keptInSight(glm::vec3 view, const Box& window) {
    const Point body = glm::max(bodyOf(window).size(), 1.0F);
    const float reach = view.z * std::min(body.x, body.y) / 2;
    const Point offset(view);
    return {offset * std::min(1.0F, reach / std::max(glm::length(offset), 1e-6F)), view.z};
}

/// Column by column, so that the last, which has the most detail, gets what is left of the space.
std::vector<Box> grid(const Box& area, std::size_t count, std::size_t rows) {
    const Point cell = area.size() / Point((count + rows - 1) / rows, rows);
    std::vector<Box> cells(count);
    for (std::size_t at = 0; at < count; ++at) {
        const Point low = area.low + cell * Point(at / rows, at % rows);
        cells[at] = {low, at + 1 == count ? area.high : low + cell};
    }
    return cells;
}

/// Of all grids with `count` cells, the one with the largest total size of maps.
std::vector<Box> tiling(const Box& area, std::size_t count) {
    const auto totalMapSize = [](const std::vector<Box>& cells) {
        float sum = 0;
        for (const Box& cell : cells) sum += std::min(cell.size().x, cell.size().y);
        return sum;
    };
    std::vector<Box> best;
    for (std::size_t rows = 1; rows <= count; ++rows) {
        std::vector<Box> cells = grid(area, count, rows);
        if (best.empty() || totalMapSize(cells) > totalMapSize(best)) best = std::move(cells);
    }
    return best;
}

}  // namespace

Box Windows::partOf(const Box& window, Part part) {
    const Point corner(window.high.x, window.low.y + kTitleHeight);
    switch (part) {
        case Part::Title: return {window.low, corner};
        case Part::Close: return {corner - kTitleHeight, corner};
        case Part::Shrink: return {corner - Point(2, 1) * kTitleHeight, corner - Point(kTitleHeight, 0)};
        case Part::Grip: return {window.high - 14.0F, window.high};
        case Part::Body: break;
    }
    return {{window.low.x, corner.y}, window.high};
}

Box Windows::Window::box() const {
    const glm::vec4 now = frame.now();
    return {{now.x, now.y}, {now.z, now.w}};
}

Windows::Window* Windows::find(std::uint32_t key) {
    const auto found = std::ranges::find(windows_, key, &Window::key);
    return found == windows_.end() ? nullptr : &*found;
}

void Windows::arrange(const Model& model, const Box& viewport) {
    viewport_ = viewport;
    std::erase_if(windows_, [&](const Window& window) {
        if (!window.clustering)
            return closed_.contains(window.key) ||
                   std::ranges::count(model.stacked, LevelId(window.key)) == 0;
        return closed_.contains(window.key) ||
               !counterpart(window.cluster, *window.clustering, model.clustering()).isCluster();
    });
    for (const LevelId level : model.stacked) {
        if (find(level.index) == nullptr && !closed_.contains(level.index)) windows_.push_back({level.index});
    }
    tile();
}

void Windows::tile() {
    std::vector<Window*> tiled;
    std::vector<Window*> folded;
    const auto moveTo = [](Window& window, const Box& box) {
        const glm::vec4 goal(box.low, box.high);
        window.frame.goal() == glm::vec4(0) ? window.frame.jumpTo(goal) : window.frame.glideTo(goal);
    };
    for (Window& window : windows_) {
        if (shrunk_.contains(window.key)) {
            folded.push_back(&window);
        } else if (window.placed) {
            const Point reachable = glm::clamp(window.placed->low, viewport_.low,
                                               glm::max(viewport_.low, viewport_.high - 60.0F));
            moveTo(window, {reachable, reachable + window.placed->size()});
        } else {
            tiled.push_back(&window);
        }
    }
    // Coarse levels come first, then the clusters as they were opened.
    const auto sortKey = [](const Window* window) {
        return window->clustering ? static_cast<int>(window->key) : -static_cast<int>(window->key);
    };
    std::ranges::sort(tiled, {}, sortKey);
    std::ranges::sort(folded, {}, sortKey);

    Box area = viewport_.grown(-kWindowGap / 2);
    const Point tab(std::min(kFoldedWidth, area.size().x / static_cast<float>(folded.size() + 1)),
                    kTitleHeight + kWindowGap);
    if (!folded.empty()) area.high.y -= tab.y;
    for (std::size_t at = 0; at < folded.size(); ++at) {
        const Point low(area.low.x + tab.x * static_cast<float>(at), area.high.y);
        moveTo(*folded[at], Box{low, low + tab}.grown(-kWindowGap / 2));
    }
    const std::vector<Box> cells = tiling(area, tiled.size());
    for (std::size_t at = 0; at < tiled.size(); ++at) moveTo(*tiled[at], cells[at].grown(-kWindowGap / 2));
}

bool Windows::advance(float elapsed) {
    bool moved = false;
    for (Window& window : windows_) {
        moved |= window.frame.advance(elapsed);
        moved |= window.view.advance(elapsed);
    }
    return moved;
}

std::vector<LevelId> Windows::clusterLevels(const Clustering& clustering) const {
    std::vector<LevelId> levels;
    for (const Window& window : windows_) {
        const Item item =
            window.clustering ? counterpart(window.cluster, *window.clustering, clustering) : Item();
        if (item.isCluster()) levels.emplace_back(clustering.hierarchy().level(item).index - 1);
    }
    std::ranges::sort(levels);
    return levels;
}

std::vector<PlaneView> Windows::planeViews(const Transition& transition) const {
    const Model& model = *transition.model();
    const Hierarchy& hierarchy = model.hierarchy();
    std::vector<PlaneView> planeViews;
    for (const Window& window : windows_) {
        const Item top = window.clustering
                             ? counterpart(window.cluster, *window.clustering, model.clustering())
                             : hierarchy.root();
        const LevelId level(window.clustering ? hierarchy.level(top).index - 1 : window.key);
        const Plane* plane = top.isCluster() ? model.plane(level) : nullptr;
        if (plane == nullptr || initialExtent(model, top.cluster()).empty()) continue;

        PlaneView planeView{plane, transition.marks(*plane)};
        planeView.top = top.cluster();
        planeView.entries = plane->cutGraph->entriesOver(hierarchy.range(top));
        planeView.outline = transition.region(planeView.top).polygon;
        planeView.window = window.box();
        planeView.clip = bodyOf(planeView.window);
        planeView.shrunk = planeView.clip.size().y < 2;
        planeView.key = window.key;
        planeView.title =
            (window.clustering ? captionOf(model, *plane, planeView.top) : captionOf(model, *plane))
                .oneLine();
        const Box extent = initialExtent(model, planeView.top);
        const glm::vec3 view = window.view.now();
        const float scale = Projection::fitting(extent, planeView.clip.grown(-14)).focal;
        planeView.projection =
            Projection::fromAbove(extent.centre(), planeView.clip.centre() + Point(view), scale * view.z);
        planeViews.push_back(std::move(planeView));
    }
    return planeViews;
}

void Windows::open(const std::shared_ptr<const Clustering>& clustering, ClusterId cluster) {
    for (const Window& window : windows_) {
        if (!window.clustering || counterpart(window.cluster, *window.clustering, *clustering) != cluster)
            continue;
        shrunk_.erase(window.key);
        return press({window.key, Part::Title});
    }
    windows_.push_back({nextClusterKey_++, cluster, clustering});
}

void Windows::reset() {
    shrunk_.clear();
    closed_.clear();
    for (Window& window : windows_) {
        window.placed.reset();
        window.view.glideTo({0, 0, 1});
    }
}

void Windows::centreOn(const Model& model, Item item) {
    const Hierarchy& hierarchy = model.hierarchy();
    const Box extent = initialExtent(model, hierarchy.root());
    for (Window& window : windows_) {
        const Plane* plane = window.clustering ? nullptr : model.plane(LevelId(window.key));
        if (plane == nullptr || plane->level < hierarchy.level(item)) continue;
        if (plane->level == hierarchy.level(item)) shrunk_.erase(window.key);
        const Vertex v = plane->cutGraph->entryAt(hierarchy.range(item).begin);
        const float scale = Projection::fitting(extent, bodyOf(window.box()).grown(-14)).focal;
        const float zoom =
            std::clamp(40 / (plane->chunks[v / Plane::kChunkSize].spacing * scale), 1.0F, 500.0F);
        const Point offset = (extent.centre() - plane->marks[v].at) * Point(1, -1) * scale * zoom;
        window.view.glideTo(zoom > 1 ? glm::vec3(offset, zoom) : glm::vec3(0, 0, 1));
    }
}

std::optional<Windows::Hit> Windows::hit(Point pixel) const {
    for (auto window = windows_.rbegin(); window != windows_.rend(); ++window) {
        for (const Part part : {Part::Close, Part::Shrink, Part::Title, Part::Grip, Part::Body}) {
            if (partOf(window->box(), part).contains(pixel)) return Hit{window->key, part};
        }
    }
    return std::nullopt;
}

Windows::Hit Windows::bodyNear(Point pixel) const {
    const auto under = hit(pixel);
    return {under ? under->key : windows_.empty() ? 0 : windows_.back().key, Part::Body};
}

void Windows::press(Hit hit) {
    std::stable_partition(windows_.begin(), windows_.end(),
                          [&](const Window& window) { return window.key != hit.key; });
    if (hit.part == Part::Close) closed_.insert(hit.key);
    const bool unfolded = (hit.part == Part::Shrink || hit.part == Part::Title) && shrunk_.erase(hit.key) > 0;
    if (hit.part == Part::Shrink && !unfolded) shrunk_.insert(hit.key);
}

void Windows::drag(Hit hit, Point by) {
    Window* window = find(hit.key);
    if (window == nullptr || shrunk_.contains(hit.key)) return;
    if (hit.part == Part::Body) {
        if (by != Point(0))
            window->view.jumpTo(keptInSight(window->view.goal() + glm::vec3(by, 0), window->box()));
        return;
    }
    // Once one window is placed by hand, the others stay where they are too.
    for (Window& other : windows_) {
        if (!other.placed && !shrunk_.contains(other.key)) other.placed = other.box();
    }
    Box box = window->box();
    if (hit.part == Part::Title) box.low += by;
    box.high = glm::max(box.high + by, box.low + Point(160, 120));
    window->placed = box;
    window->frame.jumpTo({box.low, box.high});
}

void Windows::zoom(Point pixel, float factor) {
    Window* window = find(bodyNear(pixel).key);
    if (window == nullptr) return;
    const glm::vec3 view = window->view.goal();
    const float zoom = std::clamp(view.z / factor, 0.5F, 2000.0F);
    const Point anchor = hit(pixel) ? pixel - bodyOf(window->box()).centre() : Point(0);
    window->view.glideTo(
        keptInSight({anchor + (Point(view) - anchor) * (zoom / view.z), zoom}, window->box()));
}

}  // namespace strata
