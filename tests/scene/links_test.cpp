#include <set>

#include "scene/frame/curves.hpp"
#include "support/catch.hpp"
#include "support/scenes.hpp"

namespace strata::test {
namespace {

/// Three clusters of three teams each.
Graph nestedTeamsGraph() {
    Graph graph = directedTeamsGraph();
    Attribute& third = graph.nodeAttributes.emplace_back(Attribute{"third"});
    for (const NodeId node : graph.nodes()) third.set(node.index, std::to_string(node.index / 60));
    return graph;
}

const PlaneDraw& lowestPlaneOf(const DrawList& picture) {
    return *std::ranges::find_if(picture.layers, [](const Layer& layer) {
                return layer.plane != nullptr;
            })->plane;
}

}  // namespace

TEST_CASE("every edge is a curve along the tree's path, from its source to its target") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(nestedTeamsGraph(),
                                         {{"by", "third,team"}, {"edges", "bundled"}, {"bundling", "1"}}));
    const Snapshot& snapshot = *stage.session.snapshot();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const PlaneDraw plane = lowestPlaneOf(stage.scene.settle());
    CurveBatch batch = plane.curveBatches.at(0);
    REQUIRE(batch.curves->size() == snapshot.graph().adjacency.edgeCount());
    CHECK(stage.scene.omissions().text().empty());

    float lastLength = INFINITY;
    for (std::size_t at = 0; at < batch.curves->size(); ++at) {
        const Curve& curve = (*batch.curves)[at];
        const auto [a, b] = (*batch.links)[at];
        REQUIRE(findArc(snapshot.dataset->outgoing, a.node().index, b.node().index) != nullptr);
        const ClusterId teamA = hierarchy.parent(a);
        const ClusterId teamB = hierarchy.parent(b);
        std::vector<Item> route{a, teamA, hierarchy.parent(teamA), hierarchy.parent(teamB), teamB, b};
        if (hierarchy.parent(teamA) == hierarchy.parent(teamB)) route = {a, teamA, teamB, b};
        if (teamA == teamB) route = {a, teamA, b};
        REQUIRE(curve.pointCount == route.size());
        const auto pixelOf = [&](std::size_t step) {
            return *plane.marks.projection.toScreen(snapshot.placement->drawnAt(route[step]));
        };
        const auto pixelAt = [&](float tightness, float share) {
            batch.tightness = tightness;
            ProjectedCurve projected(plane, batch, 0);
            REQUIRE(projected.load(curve));
            return Point(projected.at(share)) / projected.at(share).z;
        };
        REQUIRE(glm::distance(pixelAt(1, 0), pixelOf(0)) < 0.05F);
        REQUIRE(glm::distance(pixelAt(1, 1), pixelOf(route.size() - 1)) < 0.05F);
        // At a knot, a uniform cubic B-spline is (1, 4, 1) / 6 of three control points.
        const auto place = [&](std::size_t step) { return snapshot.placement->drawnAt(route[step]); };
        const float knot = 1 / static_cast<float>(route.size() - 1);
        const Point routed = (place(0) + 4.0F * place(1) + place(2)) / 6.0F;
        const Point straight = glm::mix(place(0), place(route.size() - 1), knot);
        for (const float tightness : {0.0F, 0.85F, 1.0F})
            REQUIRE(glm::distance(pixelAt(tightness, knot), *plane.marks.projection.toScreen(glm::mix(
                                                                straight, routed, tightness))) < 0.05F);
        const float length = glm::distance(place(0), place(route.size() - 1));
        REQUIRE(length <= std::exchange(lastLength, length));
    }
    CHECK(flatPicture(stage.scene.figure()).layers[0].beziers.size() >= 2 * batch.curves->size());
}

TEST_CASE("in a large graph each edge is in one ribbon, or is counted as left out") {
    TextShaper textShaper;
    TestScene stage(textShaper,
                    openedOf(graphOf(12'000, plantedPairs(400, 30, 5, 1, 2)), {{"edges", "bundled"}}));
    const Snapshot& snapshot = *stage.session.snapshot();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    const Bundles& bundles = stage.scene.model()->plane(LevelId(0))->bundles;
    REQUIRE(bundles.merged);
    CHECK(bundles.curves.size() <= 5000);
    std::set<std::pair<Item, Item>> ribbons;
    for (const ItemLink link : bundles.links)
        ribbons.insert({{link.first, link.second}, {link.second, link.first}});
    double outside = 0;
    for (const NodeId node : snapshot.graph().nodes()) {
        for (const Arc arc : snapshot.graph().adjacency[node.index]) {
            std::size_t holders = 0;
            for (Item a = node; a != hierarchy.root(); a = hierarchy.parent(a)) {
                for (Item b = NodeId(arc.to); b != hierarchy.root(); b = hierarchy.parent(b))
                    holders += ribbons.count({a, b});
            }
            if (holders > 1) FAIL("an edge is in several ribbons");
            outside += holders == 0 ? 1 : 0;
        }
    }
    CHECK(outside / static_cast<double>(snapshot.graph().adjacency.arcs.size()) == Approx(bundles.unrouted));
    CHECK_THAT(stage.scene.omissions().text(), mentions("Ribbons"));

    // A flight frames a node's neighbours, so it comes near only if they are.
    const auto isInner = [&](NodeId node) {
        for (const Arc arc : snapshot.graph().adjacency[node.index]) {
            if (hierarchy.parent(NodeId(arc.to)) != hierarchy.parent(node)) return false;
        }
        return true;
    };
    const auto inner = std::ranges::find_if(hierarchy.order(), isInner);
    REQUIRE(inner != hierarchy.order().end());
    stage.scene.flyTo(*inner);
    const PlaneDraw near = lowestPlaneOf(stage.scene.settle());
    const Vertex v = hierarchy.rank(*inner);
    CHECK(std::ranges::count_if(*near.curveBatches.back().curves, [&](const Curve& curve) {
              return curve.from == v || curve.to == v;
          }) == snapshot.graph().adjacency.degree(inner->index));
}

TEST_CASE("a link can be picked as a line, a bundle or a bar, and then its edges light up") {
    const OptionTexts words =
        GENERATE(OptionTexts{{"by", "third,team"}},
                 OptionTexts{{"by", "third,team"}, {"view", "flat"}, {"edges", "bundled"}},
                 OptionTexts{{"by", "third,team"}, {"view", "flat"}, {"layout", "enclosure"}});
    CAPTURE(words);
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(nestedTeamsGraph(), words));
    const Snapshot& snapshot = *stage.session.snapshot();
    const auto third = [&](std::uint32_t node) {
        return snapshot.hierarchy().entryOn(LevelId(2), NodeId(node));
    };
    const ItemLink link{third(0), third(60)};
    const ScreenPosition spot = stage.scene.screenPositionOf(link);
    REQUIRE(spot.visible);
    CHECK(stage.scene.linkAt(spot.pixel).joins(link));
    CHECK_FALSE(stage.scene.linkAt(kSceneViewport.low + 3.0F).valid());

    std::set<std::pair<NodeId, NodeId>> behind;
    for (const Edge& edge : snapshot.graph().edges) {
        if (edge.source.index / 60 + edge.target.index / 60 == 1)
            behind.insert(std::minmax(edge.source, edge.target));
    }
    const Model& model = *stage.scene.model();
    const Highlight highlight(model, {.link = link});
    const Plane& finest = model.plane(LevelId()) != nullptr ? model.planes.back() : model.planes.front();
    const LitPlane& lit = highlight.on(model, finest);
    CHECK((lit.arcs ? lit.arcs->curves.size() : lit.edges->size()) == behind.size());
}

TEST_CASE("a figure says what share of the edges it leaves out") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(nestedTeamsGraph(), {{"by", "third,team"}, {"edges", "none"}}));
    const auto says = [&](const std::string& words) {
        const DrawList figure = stage.scene.figure();
        return std::ranges::any_of(figure.layers.back().texts, [&](const Text& text) {
            return text.text.find(words) != std::string::npos;
        });
    };
    CHECK(says("100% of the edges are left out"));
    stage.show(command::Set{"edges", "auto"});
    CHECK_FALSE(says("left out"));
    stage.show(command::Set{"layout", "enclosure"});
    CHECK(says("of the weight between clusters"));

    const Model& model = *stage.scene.model();
    double between = 0;
    double inBars = 0;
    for (const Edge& edge : model.snapshot().graph().edges) {
        between += edge.source.index / 20 != edge.target.index / 20 ? 1 : 0;
        inBars += static_cast<double>(std::ranges::count_if(model.linkBars, [&](const LinkBar& bar) {
            const auto holder = [&](NodeId node) { return model.hierarchy().entryOn(bar.level, node); };
            return bar.link.joins({holder(edge.source), holder(edge.target)});
        }));
    }
    CHECK(stage.scene.omissions().inBars.value() == Approx(inBars / between));
}

}  // namespace strata::test
