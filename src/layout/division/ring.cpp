#include "layout/division/ring.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/procrustes.hpp"
#include "layout/division/scatter.hpp"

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
        // Rises with the angle, and is cheaper.
        const Point d = directions[v];
        const float slope = d.x / (std::abs(d.x) + std::abs(d.y) + 1e-30F);
        keyed[v] = {d.y < 0 ? slope - 1 : 1 - slope, v};
    }
    std::ranges::sort(keyed);
    std::vector<Vertex> order(keyed.size());
    std::ranges::transform(keyed, order.begin(), [](const auto& entry) { return entry.second; });
    return order;
}

/// The links' weighted length around the ring, which falls and rises with their crossings.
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

/// Each sweep turns every child towards the mean direction of its neighbours, and seats them again in that
/// order. Returns the best order that was seen.
std::vector<Vertex> untangled(const Adjacency& links, std::vector<Vertex> order, int sweeps) {
    const Polygon seats = regularPolygon(Point(0), 1, static_cast<int>(order.size()));
    std::vector<Point> directions(order.size());
    std::vector<Vertex> best = order;
    double shortest = linkLength(links, order);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (std::size_t place = 0; place < order.size(); ++place) directions[order[place]] = seats[place];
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
    TurnFinder finder;
    for (Vertex v = 0; v < wanted.size(); ++v) finder.add(std::polar(1.0F, ring.angles[v]), wanted[v]);
    const Turn turn = finder.best();
    for (float& angle : ring.angles)
        angle = static_cast<float>(turn.angle) + (turn.mirrored ? -angle : angle);
    if (turn.mirrored) std::ranges::reverse(ring.order);
}

}  // namespace

Ring ringOf(const Family& family, std::span<const float> arcs) {
    const bool fresh = family.homes.empty();
    const std::vector<Point> wanted = fresh ? family.pulls : centredInDisc(family.homes, family.weights);
    Ring ring;
    ring.order = fresh ? depthFirstOrder(family.links) : orderByAngle(wanted);
    if (family.size() > 3) ring.order = untangled(family.links, std::move(ring.order), fresh ? 8 : 1);
    if (family.size() > 3 && !fresh) {
        // The old places are kept for the user's bearings, unless they tangle the links far more than new
        // ones.
        std::vector<Vertex> anew = untangled(family.links, depthFirstOrder(family.links), 8);
        if (linkLength(family.links, anew) < 0.7 * linkLength(family.links, ring.order))
            ring.order = std::move(anew);
    }

    const double total = std::accumulate(arcs.begin(), arcs.end(), 0.0);
    ring.angles.resize(family.size());
    double passed = 0;
    for (const Vertex child : ring.order) {
        ring.angles[child] = static_cast<float>(2 * kPi * (passed + arcs[child] / 2) / total);
        passed += arcs[child];
    }
    face(ring, wanted);
    return ring;
}

}  // namespace strata::division
