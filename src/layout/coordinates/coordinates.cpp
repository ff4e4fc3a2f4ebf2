#include "layout/coordinates/coordinates.hpp"

#include <algorithm>
#include <array>
#include <glm/glm.hpp>
#include <numbers>

#include "base/text_match.hpp"
#include "layout/hulls.hpp"
#include "layout/one_step.hpp"
#include "layout/twins.hpp"

namespace strata {
namespace {

using Coordinates = std::vector<double>;

constexpr std::array<const char*, 4> kLongitudeNames{"longitude", "lon", "lng", "long"};
constexpr std::array<const char*, 2> kLatitudeNames{"latitude", "lat"};

/// Also with a prefix or a suffix, as in stop_lon and latitude_deg.
bool isNamedLike(std::string_view name, std::span<const char* const> words) {
    const std::string lower = folded(name);
    return std::ranges::any_of(words, [&](const std::string& word) {
        return lower == word || lower.ends_with("_" + word) || lower.ends_with(" " + word) ||
               (word.size() > 4 && lower.starts_with(word));
    });
}

std::string attributeNamedLike(const Graph& graph, std::span<const char* const> words) {
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (isNamedLike(attribute.name, words)) return attribute.name;
    }
    return "";
}

Coordinates coordinatesIn(const Attribute& cells, std::size_t count) {
    Coordinates values(count);
    for (std::size_t row = 0; row < count; ++row) values[row] = parseNumber(cells.text(row)).value_or(NAN);
    return values;
}

Coordinates coordinatesIn(const Column& column, std::size_t count) {
    return column.type == ColumnType::Text ? coordinatesIn(*column.cells, count) : column.numbers;
}

/// The middle of the known values, and how far they reach from it.
struct Extent {
    double middle = 0;
    double reach = 0;

    explicit Extent(const Coordinates& values) {
        double low = NAN;
        double high = NAN;
        for (const double value : values)
            std::tie(low, high) = std::pair(std::fmin(low, value), std::fmax(high, value));
        if (!std::isnan(low)) std::tie(middle, reach) = std::pair(low / 2 + high / 2, high / 2 - low / 2);
    }
};

/// Keeps a region that lies across the 180th meridian in one piece.
void joinAcrossDateLine(Coordinates& longitudes) {
    Coordinates eastward = longitudes;
    for (double& longitude : eastward) longitude += longitude < 0 ? 360 : 0;
    if (Extent(eastward).reach < Extent(longitudes).reach / 2) longitudes = std::move(eastward);
}

/// Within the unit disc. NaN where a node has no position.
IdVector<NodeId, Point> knownPositions(GraphCache& cache, const CoordinateSource& source,
                                       const Progress& progress) {
    const Graph& graph = cache.graph();
    const auto read = [&](const std::string& column, const Attribute& own) {
        return column.empty()
                   ? coordinatesIn(own, graph.nodeCount())
                   : coordinatesIn(*cache.columns().get(RowKind::Nodes, column, progress), graph.nodeCount());
    };
    Coordinates xs = read(source.x, graph.fileDrawing.x);
    Coordinates ys = read(source.y, graph.fileDrawing.y);
    for (std::size_t row = 0; row < xs.size(); ++row) {
        if (std::isnan(xs[row]) || std::isnan(ys[row])) xs[row] = ys[row] = NAN;
    }
    const Extent upward(ys);
    const bool geographic = isNamedLike(source.x, kLongitudeNames) && isNamedLike(source.y, kLatitudeNames) &&
                            std::abs(upward.middle) + upward.reach <= 90;
    if (geographic) joinAcrossDateLine(xs);
    const Extent across(xs);

    // Two axes of one space have names that differ in one letter, as x and y or UMAP1 and UMAP2 do.
    glm::dvec2 size(across.reach, upward.reach);
    if (geographic) size.x *= std::cos(upward.middle * std::numbers::pi / 180);
    if (!geographic && !source.x.empty() && editDistance(source.x, source.y) > 1) size = {4, 3};
    size /= std::max({size.x, size.y, 1e-300});
    size /= std::max(glm::length(size), 1.0);

    IdVector<NodeId, Point> positions;
    const auto share = [](double value, Extent extent) {
        return (value - extent.middle) / std::max(extent.reach, 1e-300);
    };
    for (std::size_t row = 0; row < xs.size(); ++row)
        positions.add(size * glm::dvec2(share(xs[row], across), share(ys[row], upward)));
    return positions;
}

/// Works outwards from the known positions.
void placeByNeighbours(const Adjacency& graph, IdVector<NodeId, Point>& positions) {
    const auto known = [&](Vertex v) { return !std::isnan(positions[NodeId(v)].x); };
    std::vector<Vertex> queue;
    std::vector<bool> queued(graph.vertexCount());
    Box map;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (!known(v)) continue;
        queue.push_back(v);
        queued[v] = true;
        map.add(positions[NodeId(v)]);
    }
    for (std::size_t head = 0; head < queue.size(); ++head) {
        glm::dvec3 sum(0);
        for (const Arc arc : graph[queue[head]]) {
            if (known(arc.to)) sum += glm::dvec3(positions[NodeId(arc.to)], 1);
            if (!queued[arc.to]) queue.push_back(arc.to);
            queued[arc.to] = true;
        }
        if (!known(queue[head])) positions[NodeId(queue[head])] = glm::dvec2(sum) / sum.z;
    }
    constexpr float kGap = 0.2F;
    const Point aside = map.empty() ? Point(0) : Point(map.centre().x, map.low.y - kGap);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (!known(v)) positions[NodeId(v)] = aside;
    }
}

}  // namespace

std::optional<CoordinateSource> coordinateSource(const Graph& graph, const LayoutOptions& options) {
    CoordinateSource source{attributeNamedLike(graph, kLongitudeNames),
                            attributeNamedLike(graph, kLatitudeNames)};
    const Attribute* x = findAttribute(graph.nodeAttributes, "x");
    const Attribute* y = findAttribute(graph.nodeAttributes, "y");
    if (x != nullptr && y != nullptr) source = {x->name, y->name};
    if (!options.x.empty()) source.x = options.x;
    if (!options.y.empty()) source.y = options.y;
    const bool complete = !source.x.empty() && !source.y.empty();
    const bool asked = complete && !(options.x.empty() && options.y.empty());
    if (!asked && graph.fileDrawing.x.values.size() > 0) return CoordinateSource();
    return complete ? std::optional(source) : std::nullopt;
}

std::unique_ptr<Layout> coordinatesLayout(LayoutInput input, GraphCache& cache, const Progress& progress) {
    const CoordinateSource source =
        coordinateSource(cache.graph(), input.options).value_or(CoordinateSource());
    return layoutInOneStep(
        [levels = std::move(input.levels), known = knownPositions(cache, source, progress)](const Progress&) {
            Placement placement;
            placement.positions.nodes = known;
            placeByNeighbours(levels->graph(), placement.positions.nodes);
            placement.spread = spreadTwins(placement.positions.nodes);
            fitHulls(levels->hierarchy(), placement);
            return placement;
        });
}

}  // namespace strata
