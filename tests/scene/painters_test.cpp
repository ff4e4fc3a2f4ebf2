// What each painter puts in the picture. The expected places come from the graph and from picking.
#include <set>

#include "scene/frame/appearance.hpp"
#include "scene/frame/plane_draw.hpp"
#include "support/catch.hpp"
#include "support/scenes.hpp"

namespace strata::test {
namespace {

bool samePixel(Point a, Point b) {
    return glm::distance(a, b) < 0.1F;
}

/// The layers that are planes, bottom first, as flat records.
std::vector<Layer> planesOf(const DrawList& picture) {
    std::vector<Layer> planes;
    for (const Layer& layer : picture.layers) {
        if (layer.plane) planes.push_back(flattened(layer));
    }
    return planes;
}

std::vector<Line> linesBetween(const Layer& layer, Point a, Point b) {
    std::vector<Line> found;
    for (const std::vector<Line>* lines : {&layer.hairlines, &layer.lines}) {
        std::ranges::copy_if(*lines, std::back_inserter(found), [&](const Line& line) {
            return (samePixel(line.from, a) && samePixel(line.to, b)) ||
                   (samePixel(line.from, b) && samePixel(line.to, a));
        });
    }
    return found;
}

std::optional<Color> markColorAt(const Layer& layer, Point pixel) {
    for (const Dot& dot : layer.specks) {
        if (samePixel(dot.centre, pixel)) return dot.color;
    }
    for (const Disc& disc : layer.discs) {
        if (disc.ringWidth == 0 && samePixel(disc.centre, pixel)) return disc.color;
    }
    return std::nullopt;
}

bool sameHue(Color a, Color b) {
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

/// Nine teams on level 1, and their nodes on level 0.
struct Teams : TestScene {
    explicit Teams(TextShaper& textShaper, OptionTexts words = {}, Graph graph = teamsGraph())
        : TestScene(textShaper, openedOf(std::move(graph), withTeams(std::move(words)))) {}

    static OptionTexts withTeams(OptionTexts words) {
        words.insert(words.end(), {"by", "team"});
        return words;
    }
    [[nodiscard]] Point at(Item item) const { return scene.screenPositionOf(item).pixel; }
    [[nodiscard]] const Graph& graph() const { return session.snapshot()->graph(); }
    [[nodiscard]] ClusterId teamOf(NodeId node) const { return session.snapshot()->hierarchy().parent(node); }
    std::vector<Layer> planes() { return planesOf(scene.settle()); }
};

}  // namespace

TEST_CASE("every node and cluster has a mark of its colour, inside a region of that colour") {
    TextShaper textShaper;
    Teams teams(textShaper, {{"view", GENERATE("stack", "windows")}});
    const std::vector<Layer> planes = teams.planes();
    REQUIRE(planes.size() == 2);
    for (const NodeId node : teams.graph().nodes()) {
        for (const Item item : {Item(node), Item(teams.teamOf(node))}) {
            const Layer& plane = planes[item.isNode() ? 0 : 1];
            const Color color = teams.scene.model()->itemStyles.color(item);
            const std::optional<Color> drawn = markColorAt(plane, teams.at(item));
            REQUIRE(drawn.has_value());
            CHECK((sameHue(*drawn, color) && drawn->a > 180));
            CHECK(std::ranges::any_of(plane.fills, [&](const Layer::Fill& fill) {
                // On the screen y points down, which turns a polygon round.
                const Polygon region(plane.cornersOf(fill).rbegin(), plane.cornersOf(fill).rend());
                return sameHue(fill.color, color) && contains(region, teams.at(item));
            }));
        }
    }
}

TEST_CASE("a small graph shows each edge once, each link between clusters, and each inclusion link") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const std::vector<Layer> planes = teams.planes();
    REQUIRE(teams.graph().adjacency.edgeCount() <= 900);
    CHECK_FALSE(teams.scene.omissions().nodes);
    std::set<std::pair<ClusterId, ClusterId>> links;
    for (const Edge& edge : teams.graph().edges) {
        if (edge.source == edge.target) continue;
        REQUIRE(linesBetween(planes[0], teams.at(edge.source), teams.at(edge.target)).size() == 1);
        const ClusterId a = teams.teamOf(edge.source);
        const ClusterId b = teams.teamOf(edge.target);
        if (a != b && !linesBetween(planes[1], teams.at(a), teams.at(b)).empty())
            links.emplace(std::min(a, b), std::max(a, b));
    }
    CHECK(links.size() >= 22);
    for (const NodeId node : teams.graph().nodes())
        REQUIRE(linesBetween(planes[0], teams.at(node), teams.at(teams.teamOf(node))).size() == 1);
}

TEST_CASE("a larger graph shows edges within clusters once each, and all its edges on request") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(graphOf(1200, plantedPairs(40, 30, 5, 1, 3)), {{"view", "flat"}}));
    stage.show(command::ExpandAll{LevelId(0)});
    const Snapshot& snapshot = *stage.session.snapshot();
    double drawnShare = 0;
    const auto sharesDrawn = [&](const DrawList& picture) {
        const Layer plane = planesOf(picture).back();
        std::array<double, 2> drawn{};
        std::array<double, 2> all{};
        for (std::size_t at = 0; at < snapshot.graph().edges.size(); at += 11) {
            const Edge& edge = snapshot.graph().edges[at];
            if (edge.source == edge.target) continue;
            const std::size_t copies = linesBetween(plane, stage.scene.screenPositionOf(edge.source).pixel,
                                                    stage.scene.screenPositionOf(edge.target).pixel)
                                           .size();
            REQUIRE(copies <= 1);
            const bool inner =
                snapshot.hierarchy().parent(edge.source) == snapshot.hierarchy().parent(edge.target);
            drawn[inner ? 0 : 1] += static_cast<double>(copies);
            ++all[inner ? 0 : 1];
        }
        drawnShare = (drawn[0] + drawn[1]) / (all[0] + all[1]);
        return std::pair(drawn[0] / all[0], drawn[1] / all[1]);
    };
    const auto [inner, outer] = sharesDrawn(stage.scene.settle());
    CHECK(inner > 0.95);
    CHECK(outer < 0.3);
    CHECK(stage.scene.omissions().edges == Approx(1 - drawnShare).margin(0.03));
    CHECK(sharesDrawn(stage.show(command::Set{"edges", "all"})) == std::pair(1.0, 1.0));
    CHECK(stage.scene.omissions().edges == 0);
    CHECK(sharesDrawn(stage.show(command::Set{"min-similarity", "1"})) == std::pair(0.0, 0.0));
}

TEST_CASE("a hovered node has a ring, brighter edges and a name, and the rest dims") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const NodeId node(7);
    teams.scene.hover(node);
    const Layer plane = teams.planes()[0];
    CHECK(std::ranges::count_if(plane.discs, [&](const Disc& disc) {
              return disc.ringWidth > 0 && samePixel(disc.centre, teams.at(node));
          }) == 1);
    for (const NodeId other : teams.graph().nodes()) {
        const bool neighbour = findArc(teams.graph().adjacency, node.index, other.index) != nullptr;
        CHECK((markColorAt(plane, teams.at(other))->a > 150) == (neighbour || other == node));
        const std::vector<Line> lines = linesBetween(plane, teams.at(node), teams.at(other));
        CHECK(std::ranges::any_of(lines, [](const Line& line) { return line.color.a > 150; }) == neighbour);
    }
    const std::vector<Text>& texts = teams.scene.compose().layers.back().texts;
    const auto name = std::ranges::find(texts, teams.graph().label(node), &Text::text);
    REQUIRE(name != texts.end());
    CHECK(name->box.grown(25).contains(teams.at(node)));
}

TEST_CASE("every team is named beside its mark") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const std::vector<Text>& texts = teams.scene.settle().layers.back().texts;
    for (std::uint32_t team = 0; team < 9; ++team) {
        const auto name = std::ranges::find(texts, "team " + std::to_string(team), &Text::text);
        REQUIRE(name != texts.end());
        CHECK(name->box.grown(25).contains(teams.at(teams.teamOf(NodeId(20 * team)))));
    }
}

TEST_CASE("arrowheads point at the targets of a directed graph's edges") {
    TextShaper textShaper;
    Teams teams(textShaper, {}, directedTeamsGraph());
    const Layer plane = teams.planes()[0];
    REQUIRE(plane.arrowheads.size() > 30);
    for (const Arrowhead& arrow : plane.arrowheads) {
        REQUIRE(std::ranges::any_of(teams.graph().edges, [&](const Edge& edge) {
            const Point along = glm::normalize(teams.at(edge.target) - teams.at(edge.source));
            return glm::distance(arrow.tip, teams.at(edge.target)) < 15 &&
                   glm::dot(glm::normalize(arrow.tip - arrow.base), along) > 0.9999F;
        }));
    }
    CHECK(Teams(textShaper).planes()[0].arrowheads.empty());
}

TEST_CASE("a hovered cluster has a wall between its mark and its region") {
    TextShaper textShaper;
    Teams teams(textShaper);
    CHECK(teams.scene.settle().layers[0].plane->walls->empty());
    const ClusterId team = teams.teamOf(NodeId(0));
    teams.scene.hover(team);
    const Layer plane = teams.planes()[0];
    const Point halfway = (teams.at(team) + teams.at(NodeId(0))) / 2.0F;
    CHECK(std::ranges::any_of(plane.fills, [&](const Layer::Fill& fill) {
        return sameHue(fill.color, teams.scene.model()->itemStyles.regionColor(team)) &&
               boundsOf(plane.cornersOf(fill)).contains(halfway);
    }));
}

TEST_CASE("nearer balls are drawn over farther ones, and farther planes are foggier") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const Layer plane = teams.planes()[0];
    REQUIRE(plane.discs.size() > 20);
    // The camera does not roll, so what is lower on the screen is nearer.
    CHECK(
        std::ranges::is_sorted(plane.discs, {}, [](const Disc& disc) { return std::round(disc.centre.y); }));
    CHECK(plane.discs.front().color.a < plane.discs.back().color.a);
}

TEST_CASE("in a dive the children have hues of their own") {
    TextShaper textShaper;
    Graph graph = teamsGraph();
    Attribute& third = graph.nodeAttributes.emplace_back(Attribute{"third"});
    for (const NodeId node : graph.nodes()) third.set(node.index, std::to_string(node.index / 60));
    TestScene stage(textShaper, openedOf(std::move(graph), {{"by", "third,team"}}));
    const Hierarchy& hierarchy = stage.session.snapshot()->hierarchy();
    const ClusterId top = hierarchy.parent(hierarchy.parent(NodeId(0)));
    const auto palette = themeOf(ThemeKind::Dark).hues;
    stage.show(command::Dive{{top}});
    std::set<std::ptrdiff_t> hues;
    for (const Item team : hierarchy.children(top))
        hues.insert(std::ranges::find(palette, stage.scene.model()->itemStyles.color(team)) -
                    palette.begin());
    CHECK(hues.size() == 3);
    CHECK_FALSE(hues.contains(kHueCount));
}

TEST_CASE("the cluster that fills the view is not lit as the focus") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const ClusterId team = teams.teamOf(NodeId(0));
    const auto ink = [&] {
        int sum = 0;
        for (const Layer& plane : teams.planes()) {
            for (const Line& line : plane.lines) sum += line.color.a;
            for (const Disc& disc : plane.discs) sum += disc.color.a;
        }
        return sum;
    };
    teams.show(command::Dive{{team}});
    const int plain = ink();
    teams.show(command::Focus{team});
    CHECK(ink() == plain);
    teams.show(command::Focus{NodeId(0)});
    CHECK(ink() != plain);
}

TEST_CASE("a transition starts from the picture before it and ends in the new one") {
    TextShaper textShaper;
    Teams teams(textShaper, {{"view", "windows"}});
    const Point before = teams.at(NodeId(3));
    teams.ask(command::Set{"layout", "circular"});
    CHECK(markColorAt(planesOf(teams.scene.compose())[0], teams.at(NodeId(3))).has_value());
    const Point start = teams.at(NodeId(3));
    teams.scene.advance(0.1F);
    const Point between = teams.at(NodeId(3));
    CHECK(markColorAt(planesOf(teams.scene.compose())[0], between).has_value());
    teams.scene.settle();
    const float way = glm::distance(before, teams.at(NodeId(3)));
    CHECK(glm::distance(start, before) < 0.3F * way);
    CHECK(glm::distance(between, start) > 0.3F * way);
    CHECK(glm::distance(between, teams.at(NodeId(3))) > 0.2F * way);
}

TEST_CASE("a picture is composed again only when something has changed") {
    TextShaper textShaper;
    Teams teams(textShaper);
    const auto unchanged = [&] {
        teams.scene.advance(0.02F);
        return teams.scene.compose().unchanged;
    };
    const std::vector<std::function<void()>> changes{
        [&] { teams.scene.hover(NodeId(1)); }, [&] { teams.scene.stack().turn(0.1F); },
        [&] { teams.scene.setObstacles({kSceneViewport.grown(-200)}); },
        [&] { teams.scene.setViewport(kSceneViewport.grown(-10)); },
        [&] {
            teams.ask(command::Set{"labels", "2"});
        }};
    for (const auto& change : changes) {
        teams.scene.settle();
        CHECK(unchanged());
        change();
        CHECK_FALSE(unchanged());
    }
}

TEST_CASE("dense marks lose the regular pattern that would make moiré") {
    // The strength of a row's own frequency is 1 for marks exactly in rows.
    const auto regularity = [](float apart) {
        constexpr std::uint32_t kCount = 4000;
        glm::vec2 sum(0);
        for (std::uint32_t v = 0; v < kCount; ++v) {
            const float angle = 2 * kPi * appearance::markScatter(v, apart).y;
            sum += glm::vec2(std::cos(angle), std::sin(angle));
        }
        return glm::length(sum) / kCount;
    };
    CHECK(regularity(1) < 0.1F);
    CHECK(regularity(2.5F) < 0.1F);
    CHECK(regularity(6) == Approx(1));
}

}  // namespace strata::test
