#include "layout/division/ring.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/fit.hpp"
#include "geometry/scatter.hpp"

namespace strata::division {
namespace {

std::vector<Vertex> depthFirstOrder(const Adjacency& links) {
    std::vector<Vertex> order;
    order.reserve(links.vertexCount());
    std::vector<bool> seen(links.vertexCount(), false);
    std::vector<Vertex> pending;
    for (Vertex start = 0; start < links.vertexCount(); ++start) {
        for (pending.push_back(start); !pending.empty();) {
            const Vertex v = pending.back();
            pending.pop_back();
            if (seen[v]) continue;
            seen[v] = true;
            order.push_back(v);
            for (const Arc arc : links[v]) {
                if (!seen[arc.to]) pending.push_back(arc.to);
            }
        }
    }
    return order;
}

std::vector<Vertex> orderByAngle(std::span<const Point> directions) {
    std::vector<std::pair<float, Vertex>> keyed(directions.size());
    for (Vertex v = 0; v < directions.size(); ++v) {
        // This key sorts like the angle, and is cheaper than atan2.
        const Point d = directions[v];
        const float slope = d.x / (std::abs(d.x) + std::abs(d.y) + 1e-30F);
        keyed[v] = {d.y < 0 ? slope - 1 : 1 - slope, v};
    }
    std::ranges::sort(keyed);
    std::vector<Vertex> order(keyed.size());
    std::ranges::transform(keyed, order.begin(), [](const auto& entry) { return entry.second; });
    return order;
}

/// The links' weighted length around the ring, a cheap stand-in for the number of crossings.
double linkLength(const Adjacency& links, std::span<const Vertex> order) {
    std::vector<int> places(order.size());
    const auto count = static_cast<int>(order.size());
    for (int place = 0; place < count; ++place) places[order[place]] = place;
    double length = 0;
    for (Vertex v = 0; v < order.size(); ++v) {
        float sum = 0;
        for (const Arc arc : links[v]) {
            const int apart = std::abs(places[v] - places[arc.to]);
            sum += arc.weight * static_cast<float>(std::min(apart, count - apart));
        }
        length += sum;
    }
    return length;
}

/// Each sweep turns every child towards the mean direction of its neighbours, and sorts them again in that
/// order. Returns the best order that was seen.
std::vector<Vertex> withShorterLinks(const Adjacency& links, std::vector<Vertex> order, int sweeps) {
    const Polygon slots = regularPolygon(Point(0), 1, static_cast<int>(order.size()));
    std::vector<Point> directions(order.size());
    std::vector<Vertex> best = order;
    double shortest = linkLength(links, order);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (std::size_t place = 0; place < order.size(); ++place) directions[order[place]] = slots[place];
        for (Vertex v = 0; v < order.size(); ++v) {
            Point sum(0);
            for (const Arc arc : links[v]) sum += arc.weight * directions[arc.to];
            const float size = std::abs(sum.x) + std::abs(sum.y);
            if (size > 0) directions[v] = glm::normalize(sum / size + 0.2F * directions[v]);
        }
        order = orderByAngle(directions);
        if (const double length = linkLength(links, order); length < shortest) {
            shortest = length;
            best = order;
        }
    }
    return best;
}

/// Mirrors and turns the ring so that the children point most nearly where they want to.
void face(Ring& ring, std::span<const Point> wanted) {
    RotationFit finder;
    for (Vertex v = 0; v < wanted.size(); ++v) finder.add(std::polar(1.0F, ring.angles[v]), wanted[v]);
    const Rotation turn = finder.best();
    for (float& angle : ring.angles)
        angle = static_cast<float>(turn.angle) + (turn.mirrored ? -angle : angle);
    if (turn.mirrored) std::ranges::reverse(ring.order);
}

}  // namespace

Ring ringOf(const Siblings& siblings, std::span<const float> arcs) {
    const bool fresh = siblings.previous.empty();
    const std::vector<Point> wanted =
        fresh ? siblings.pulls : centredInDisc(siblings.previous, siblings.weights);
    Ring ring;
    ring.order = fresh ? depthFirstOrder(siblings.links) : orderByAngle(wanted);
    if (siblings.size() > 3)
        ring.order = withShorterLinks(siblings.links, std::move(ring.order), fresh ? 8 : 1);
    if (siblings.size() > 3 && !fresh) {
        // Keep the previous order, which the user knows, unless a new order has much shorter links.
        std::vector<Vertex> anew = withShorterLinks(siblings.links, depthFirstOrder(siblings.links), 8);
        if (linkLength(siblings.links, anew) < 0.7 * linkLength(siblings.links, ring.order))
            ring.order = std::move(anew);
    }

    const double total = std::accumulate(arcs.begin(), arcs.end(), 0.0);
    ring.angles.resize(siblings.size());
    double passed = 0;
    for (const Vertex child : ring.order) {
        ring.angles[child] = static_cast<float>(2 * kPi * (passed + arcs[child] / 2) / total);
        passed += arcs[child];
    }
    face(ring, wanted);
    return ring;
}

}  // namespace strata::division
