#include "render/page/page_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <nlohmann/json.hpp>
#include <numeric>

#include "base/text_format.hpp"
#include "embedded/flight_style_hpp.hpp"
#include "embedded/style_hpp.hpp"
#include "render/gl/shader_source.hpp"
#include "render/gl/style_constants.hpp"
#include "scene/frame/plane_draw.hpp"
#include "scene/style.hpp"
#include "scene/text/captions.hpp"

namespace strata {
namespace {

using PageJson = nlohmann::json;

std::uint32_t wordOf(Color color) {
    return std::bit_cast<std::uint32_t>(color);
}

PageJson styleNumbers() {
    PageJson numbers;
    for (const std::string_view header : {embedded::style_hpp, embedded::flight_style_hpp}) {
        for (const auto& [type, name, value] : styleConstantsIn(header)) {
            if (const auto number = parseNumber(value.substr(0, value.find('F'))))
                numbers[std::string(name)] = *number;
        }
    }
    return numbers;
}

/// The entries of a plane that a page keeps: all, or the most important ones.
struct KeptMarks {
    KeptMarks(const Plane& plane, std::uint32_t most)
        : vertices(plane.marks.size()), indexOf(plane.marks.size(), kNoIndex) {
        std::iota(vertices.begin(), vertices.end(), 0);
        if (vertices.size() > most) {
            const auto weight = [&](Vertex v) {
                return std::pair(plane.cutGraph->ranks(v).size(), plane.cutGraph->links[v].size());
            };
            std::ranges::stable_sort(vertices, std::greater(), weight);
            vertices.resize(most);
            std::ranges::sort(vertices);
        }
        for (std::uint32_t at = 0; at < vertices.size(); ++at) indexOf[vertices[at]] = at;
    }

    template <class Get>
    [[nodiscard]] auto collect(const Get& get) const {
        std::vector<decltype(get(Vertex()))> values;
        values.reserve(vertices.size());
        for (const Vertex v : vertices) values.push_back(get(v));
        return values;
    }

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indexOf;
};

class PageDataBuilder {
public:
    explicit PageDataBuilder(const PageContent& content)
        : content_(content),
          model_(content.shape.model),
          hierarchy_(model_.hierarchy()),
          regionOf_(hierarchy_.clusterCount(), kNoIndex) {
        for (const LevelId level : model_.stacked) kept_.emplace_back(*model_.plane(level), kMostPageMarks);
    }

    PageData build() {
        const Theme& theme = themeOf(model_.request.options.theme);
        PageJson stack{{"style", styleNumbers()},
                       {"colors",
                        {{"background", wordOf(theme.background)},
                         {"plane", wordOf(theme.plane)},
                         {"rim", wordOf(theme.rim)},
                         {"text", wordOf(theme.text)},
                         {"quiet", wordOf(theme.quietText)}}},
                       {"tableWidth", kTableWidth},
                       {"directed", model_.snapshot().graph().directed},
                       {"gap", content_.shape.gap},
                       {"pitch", content_.shape.overview().pitch},
                       {"legend", legend()},
                       {"bookmarks", bookmarks()}};
        for (std::size_t category = 0; category <= kHueCount; ++category)
            stack["pieColors"].push_back(wordOf(model_.itemStyles.categoryColor(category)));
        using enum ShaderProgram;
        for (const auto& [name, program] : {std::pair("region", Region),
                                            {"border", Border},
                                            {"edge", Edge},
                                            {"mark", Mark},
                                            {"ring", Ring}}) {
            const ShaderSource source = shaderSource(program, ShaderDialect::WebGl2);
            stack["shaders"][name] = PageJson::array({source.vertex, source.fragment});
        }
        addRegions(stack);
        if (model_.stacked.front() != LevelId(0)) omitted_ = "Level 0, the nodes, is left out. ";
        for (const Layer& layer : content_.overview.layers) {
            if (layer.plane) stack["planes"].push_back(plane(planesDone_++, *layer.plane));
        }

        std::string text = stack.dump(-1, ' ', false, PageJson::error_handler_t::replace);
        text.resize((text.size() + 3) / 4 * 4, ' ');
        const auto length = std::bit_cast<std::array<char, 4>>(size32(text));
        return {std::string(length.begin(), length.end()) + text + arrays_, omitted_};
    }

private:
    template <class Record>
    PageJson array(const std::vector<Record>& records, bool floats = false) {
        static_assert(sizeof(Record) % 4 == 0);
        PageJson place{{"wordsAt", arrays_.size() / 4},
                       {"count", records.size() * (sizeof(Record) / 4)},
                       {"floats", floats}};
        if (!records.empty())
            arrays_.append(reinterpret_cast<const char*>(records.data()), records.size() * sizeof(Record));
        return place;
    }

    /// Breadth first, so that a limit drops the smallest, and each is drawn over its parent.
    void addRegions(PageJson& stack) {
        constexpr std::size_t kMostRegions = 6000;
        const float thinned = style::kHullCoverage / std::max(model_.coverage, style::kHullCoverage);
        std::vector<Point> corners;
        std::vector<std::pair<ClusterId, int>> queue{{hierarchy_.root(), 0}};
        for (std::size_t at = 0; at < std::min(queue.size(), kMostRegions); ++at) {
            const auto [cluster, depth] = queue[at];
            const bool outlined =
                at == 0 || depth == 0 || hierarchy_.children(hierarchy_.parent(cluster)).size() > 1;
            const bool hollow = at == 0 || model_.isContainer(cluster);
            for (const Item child : hierarchy_.children(cluster)) {
                if (child.isCluster())
                    queue.emplace_back(child.cluster(), depth + (outlined && !hollow ? 1 : 0));
            }
            const Outlines::Region& region = model_.outlines.regions[cluster];
            if (at > 0 && (!outlined || region.smooth.count == 0)) continue;
            const float fill = thinned * (depth == 0                        ? style::kTopRegionOpacity
                                          : depth < 3 && !model_.hasHulls() ? style::kInnerRegionOpacity
                                                                            : 0);
            const auto own =
                std::span(model_.outlines.corners).subspan(region.smooth.first, region.smooth.count);
            const Point centre = own.empty() ? Point(0) : boundsOf(own).centre();
            float reach = 0;
            for (const Point corner : own) reach = std::max(reach, glm::distance(corner, centre));
            regionOf_[cluster] = size32(stack["regions"]);
            stack["regions"].push_back({{"first", corners.size()},
                                        {"count", own.size()},
                                        {"color", wordOf(region.look.color)},
                                        {"side", region.look.side},
                                        {"centre", {centre.x, centre.y}},
                                        {"reach", reach},
                                        {"level", hierarchy_.level(cluster).index},
                                        {"depth", depth},
                                        {"fills", {hollow ? 0 : fill, fill}},
                                        {"dashed", at > 0 && model_.couldBeChance(cluster)}});
            corners.insert(corners.end(), own.begin(), own.end());
        }
        stack["corners"] = array(corners, true);
    }

    /// Those between kept marks, renumbered.
    [[nodiscard]] std::vector<Stroke> keptStrokes(std::span<const Stroke> strokes, std::size_t index,
                                                  bool rising) const {
        std::vector<Stroke> kept;
        for (Stroke stroke : strokes) {
            stroke.from = kept_[index].indexOf[stroke.from];
            stroke.to = kept_[index + (rising ? 1 : 0)].indexOf[stroke.to];
            if (stroke.from != kNoIndex && stroke.to != kNoIndex && kept.size() < kMostPageLinks)
                kept.push_back(stroke);
        }
        return kept;
    }

    PageJson batches(std::size_t index, const PlaneDraw& draw) {
        PageJson all = PageJson::array();
        for (const StrokeBatch& batch : draw.strokeBatches) {
            if (batch.clearance > 0) continue;
            all.push_back({{"strokes", array(keptStrokes(*batch.strokes, index, batch.rising))},
                           {"opacity", batch.opacity},
                           {"leavingOpacity", batch.leavingOpacity},
                           {"rising", batch.rising},
                           {"arrowheads", batch.arrowheads}});
        }
        return all;
    }

    /// Fewer marks lie further apart.
    static std::vector<Chunk> chunksOf(const Plane& plane, const KeptMarks& kept) {
        if (kept.vertices.size() == plane.marks.size()) return plane.chunks;
        const float thinning =
            std::sqrt(static_cast<float>(plane.marks.size()) / static_cast<float>(kept.vertices.size()));
        std::vector<Chunk> chunks;
        for (std::size_t at = 0; at < kept.vertices.size(); ++at) {
            if (at % Chunk::kSize == 0) {
                chunks.push_back(plane.chunks[kept.vertices[at] / Chunk::kSize]);
                chunks.back().bounds = {};
                chunks.back().spacing *= thinning;
            }
            chunks.back().bounds.add(plane.marks[kept.vertices[at]].at);
        }
        return chunks;
    }

    std::vector<std::uint32_t> links(const Plane& plane, const KeptMarks& kept, const std::string& title) {
        std::vector<std::uint32_t> ends;
        for (const Vertex v : kept.vertices) {
            for (const Arc arc : plane.cutGraph->links[v]) {
                if (arc.to > v && kept.indexOf[arc.to] != kNoIndex &&
                    ends.size() < std::size_t{2} * kMostPageLinks)
                    ends.insert(ends.end(), {kept.indexOf[v], kept.indexOf[arc.to]});
            }
        }
        const bool nodes = plane.nodesInView == plane.countInView;
        if (kept.vertices.size() < plane.marks.size()) {
            omitted_ += fmt::format("{} has only the {} {} of its {}. ", title,
                                    withCommas(kept.vertices.size()), nodes ? "best-connected" : "largest",
                                    counted(plane.marks.size(), nodes ? "node" : "cluster"));
        }
        if (ends.size() / 2 < plane.cutGraph->links.edgeCount()) {
            omitted_ += fmt::format("{} has {} of its {}. ", title, withCommas(ends.size() / 2),
                                    counted(plane.cutGraph->links.edgeCount(), nodes ? "edge" : "link"));
        }
        return ends;
    }

    PageJson plane(std::size_t index, const PlaneDraw& draw) {
        const Plane& plane = *model_.plane(model_.stacked[index]);
        const Plane* above = index + 1 < kept_.size() ? model_.plane(model_.stacked[index + 1]) : nullptr;
        const CutGraph& cutGraph = *plane.cutGraph;
        const KeptMarks& kept = kept_[index];
        const Names& names = model_.snapshot().names();
        const Caption caption = captionOf(model_, plane);
        const auto ofCluster = [&](Vertex v, std::uint32_t otherwise, const auto& get) -> std::uint32_t {
            return cutGraph.entries[v].isCluster() ? get(cutGraph.entries[v].cluster()) : otherwise;
        };
        std::vector<Stroke> localEdges =
            plane.hasLocalEdges() ? keptStrokes(plane.edges, index, false) : std::vector<Stroke>();
        std::ranges::stable_sort(localEdges, {}, &Stroke::from);
        PageJson json{
            {"level", plane.level.index},
            {"title", caption.title},
            {"counts", caption.counts},
            {"marks", array(kept.collect([&](Vertex v) { return plane.marks[v]; }))},
            {"rooms", array(kept.collect([&](Vertex v) { return plane.rooms[v]; }), true)},
            {"chunks", array(chunksOf(plane, kept), true)},
            {"pies",
             array(plane.pies.empty() ? plane.pies : kept.collect([&](Vertex v) { return plane.pies[v]; }))},
            {"parents", array(kept.collect([&](Vertex v) {
                 return above == nullptr
                            ? kNoIndex
                            : kept_[index + 1].indexOf[above->cutGraph->entryAt(cutGraph.firstRanks[v])];
             }))},
            {"sizes", array(kept.collect([&](Vertex v) {
                 return ofCluster(v, 0, [&](ClusterId c) { return hierarchy_.size(c); });
             }))},
            {"regions", array(kept.collect([&](Vertex v) {
                 return ofCluster(v, kNoIndex, [&](ClusterId c) { return regionOf_[c]; });
             }))},
            {"degrees", array(kept.collect([&](Vertex v) { return size32(cutGraph.links[v]); }))},
            {"links", array(links(plane, kept, caption.title))},
            {"localEdges", array(localEdges)},
            {"batches", batches(index, draw)},
            {"names", kept.collect([&](Vertex v) { return names.brief(cutGraph.entries[v]); })},
            {"fullNames", PageJson::object()},
            {"columns", PageJson::array()}};
        for (std::size_t at = 0; at < kept.vertices.size(); ++at) {
            if (const std::string full = names.full(cutGraph.entries[kept.vertices[at]]);
                json["names"][at] != full)
                json["fullNames"][std::to_string(at)] = full;
        }
        for (std::size_t at = 0; index == 0 && at < content_.columns.size(); ++at) {
            const Attribute& column = *content_.columns[at];
            const auto textOf = [&](Vertex v) {
                return std::string(
                    cutGraph.entries[v].isNode() ? column.text(cutGraph.entries[v].node().index) : "");
            };
            json["columns"].push_back({{"name", column.name}, {"values", kept.collect(textOf)}});
        }
        return json;
    }

    [[nodiscard]] PageJson legend() const {
        PageJson all = PageJson::array();
        for (const LegendEntry& entry : model_.legend) {
            PageJson json{{"title", entry.title},
                          {"low", entry.low},
                          {"high", entry.high},
                          {"swatches", PageJson::array()},
                          {"ramp", PageJson::array()}};
            for (const LegendEntry::Swatch& swatch : entry.swatches)
                json["swatches"].push_back(PageJson::array({swatch.label, wordOf(swatch.color)}));
            for (const Color color : entry.ramp) json["ramp"].push_back(wordOf(color));
            // The page draws no rings, and its swatches are all of one size.
            const auto plain = [](const LegendEntry::Swatch& swatch) {
                return !swatch.ring && swatch.size == 1;
            };
            if (!std::ranges::all_of(entry.swatches, plain)) json["swatches"].clear();
            if (std::ranges::none_of(entry.swatches, &LegendEntry::Swatch::ring))
                all.push_back(std::move(json));
        }
        return all;
    }

    /// Null if the page does not hold it.
    [[nodiscard]] PageJson itemOnPage(Item item) const {
        if (!item.valid()) return nullptr;
        const int index = content_.shape.planeOf(hierarchy_.level(item));
        const Vertex v = model_.plane(model_.stacked[index])->cutGraph->entryAt(hierarchy_.range(item).begin);
        const std::uint32_t mark = kept_[index].indexOf[v];
        return mark == kNoIndex ? PageJson() : PageJson{{"plane", index}, {"mark", mark}};
    }

    [[nodiscard]] PageJson bookmarks() const {
        PageJson all = PageJson::array();
        for (const PageBookmark& bookmark : content_.bookmarks) {
            all.push_back({{"name", bookmark.name},
                           {"note", bookmark.note},
                           {"focus", itemOnPage(bookmark.focus)},
                           {"frame", itemOnPage(bookmark.framed)}});
            if (const auto& v = bookmark.viewpoint) {
                all.back()["viewpoint"] = {
                    {"x", v->centre.x},          {"y", v->centre.y},  {"height", v->height},
                    {"span", v->span},           {"yaw", v->yaw},     {"pitch", v->pitch},
                    {"immersion", v->immersion}, {"plane", v->plane}, {"axisX", v->axis.x},
                    {"axisY", v->axis.y}};
            }
        }
        return all;
    }

    const PageContent& content_;
    const Model& model_;
    const Hierarchy& hierarchy_;
    IdVector<ClusterId, std::uint32_t> regionOf_;
    std::vector<KeptMarks> kept_;
    std::size_t planesDone_ = 0;
    std::string arrays_;
    std::string omitted_;
};

}  // namespace

PageData pageData(const PageContent& content) {
    return PageDataBuilder(content).build();
}

}  // namespace strata
