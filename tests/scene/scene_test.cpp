#include "scene/scene.hpp"

#include "base/random.hpp"
#include "scene/paint/charts.hpp"
#include "scene/text/captions.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"
#include "support/scenes.hpp"

namespace strata::test {
namespace {

constexpr Box kViewport = kSceneViewport;

Point randomPoint(Random& random) {
    return Point{random.unit(), random.unit()} * 2.0F - 1.0F;
}

Pose randomPose(Random& random) {
    return {{randomPoint(random), random.unit()},
            random.unit() * 2 * kPi,
            std::lerp(0.3F, Pose::kFromAbove, random.unit()),
            6 + 5 * random.unit()};
}

Polygon randomConvexPolygon(Random& random) {
    std::vector<Point> points(4 + random.below(12));
    const Point centre = randomPoint(random);
    for (Point& point : points) point = centre + randomPoint(random);
    return convexHull(std::move(points));
}

/// How far a polygon reaches in a direction.
float supportOf(const Polygon& polygon, Point direction) {
    float most = -INFINITY;
    for (const Point corner : polygon) most = std::max(most, glm::dot(corner, direction));
    return most;
}

/// The name of the first list that has a record which cannot be drawn.
std::string flawIn(const DrawList& picture) {
    const auto finite = [](Point point) { return std::isfinite(point.x + point.y); };
    const auto sound = [&](Point point, float size) { return finite(point + size) && size >= 0; };
    const auto soundLine = [&](const Line& line) { return sound(line.from + line.to, line.width); };
    const auto soundDot = [&](const auto& dot) { return sound(dot.centre, dot.radius); };
    using std::ranges::all_of;
    for (const Layer& layer : flatPicture(picture).layers) {
        if (!all_of(layer.corners, finite)) return "corners";
        if (!all_of(layer.beziers, [&](const Bezier& bezier) { return all_of(bezier.points, finite); }))
            return "curves";
        if (!all_of(layer.hairlines, soundLine) || !all_of(layer.lines, soundLine)) return "lines";
        if (!all_of(layer.specks, soundDot) || !all_of(layer.discs, soundDot)) return "discs";
        if (!all_of(layer.arrowheads, [&](const Arrowhead& a) { return sound(a.base + a.tip, a.width); }))
            return "arrowheads";
        if (!all_of(layer.texts, [&](const Text& text) { return finite(text.box.centre()); })) return "texts";
    }
    return "";
}

void checkLabels(const DrawList& picture) {
    const std::vector<Text>& texts = picture.layers.back().texts;
    for (std::size_t at = 0; at < texts.size(); ++at) {
        const Text& text = texts[at];
        CAPTURE(text.text);
        REQUIRE((kViewport.contains(text.box.low) && kViewport.contains(text.box.high)));
        const auto others = std::span(texts).first(at);
        const auto under =
            std::ranges::find_if(others, [&](const Text& t) { return t.box.overlaps(text.box); });
        if (under != others.end()) FAIL("it overlaps " << under->text);
    }
}

/// One of the things that the pointer and the keys do to a scene.
void handleAtRandom(TestScene& stage, Random& random) {
    Scene& scene = stage.scene;
    const Point pixel = kViewport.centre() + randomPoint(random) * 400.0F;
    const Item item = randomItem(stage.session.snapshot()->hierarchy(), random);
    const auto hit = scene.constWindows().hit(pixel);
    switch (random.below(12)) {
        case 0: return scene.hover(item);
        case 1: return scene.flyTo(item);
        case 2: return scene.fit();
        case 3: return scene.stack().orbit(randomPoint(random) * 300.0F);
        case 4: return scene.stack().pan(pixel, kViewport.centre());
        case 5: return scene.stack().zoom(pixel, std::exp(4 * randomPoint(random).x));
        case 6: return scene.stack().stepLevel(random.below(2) == 0 ? -1 : 1);
        case 7: return scene.windows().zoom(pixel, std::exp(4 * randomPoint(random).x));
        case 8: return scene.setViewport(random.below(4) == 0 ? Box{{0, 0}, {1, 1}} : kViewport);
        case 9:
            if (item.isCluster()) scene.windows().open(stage.session.snapshot()->clustering, item.cluster());
            return;
        default:
            if (hit) scene.windows().press({hit->key, static_cast<Windows::Part>(random.below(5))});
    }
}

Graph graphFrom(const Adjacency& adjacency) {
    Pairs pairs;
    for (Vertex v = 0; v < adjacency.vertexCount(); ++v) {
        for (const Arc arc : adjacency[v]) {
            if (v < arc.to) pairs.emplace_back(v, arc.to);
        }
    }
    Graph graph = graphOf(adjacency.vertexCount(), pairs);
    graph.nodeAttributes = {{"third"}};
    for (const NodeId node : graph.nodes())
        graph.nodeAttributes[0].set(node.index, std::to_string(node.index % 3));
    return graph;
}

}  // namespace

TEST_CASE("a point of the map comes back from the screen") {
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        const Pose pose = randomPose(random);
        const Projection projection = pose.projection(pose.target.z, kViewport);
        const Point point = randomPoint(random);
        CHECK(glm::distance(projection.toMap(projection.toScreen(point).value()).value(), point) < 1e-4F);
        CHECK(glm::distance(projection.toScreen(pose.target).value(), kViewport.centre()) < 0.01F);
    }
    const Projection low = Pose{.pitch = Pose::kLowestPitch}.projection(0, kViewport);
    CHECK_FALSE(low.toMap({kViewport.centre().x, kViewport.low.y}).has_value());
    CHECK_FALSE(low.toScreen({0, -10}).has_value());
}

TEST_CASE("a blend of matched corners is convex, and reaches as far as Minkowski's sum") {
    Random random(3);
    for (int trial = 0; trial < 300; ++trial) {
        const Polygon a = randomConvexPolygon(random);
        const Polygon b = randomConvexPolygon(random);
        const float t = random.unit();
        Polygon blend(b.size());
        matchCorners(a, b, blend);
        for (std::size_t at = 0; at < b.size(); ++at) blend[at] = glm::mix(blend[at], b[at], t);
        for (std::size_t at = 0; at < b.size(); ++at) {
            const Point next = blend[(at + 1) % b.size()];
            REQUIRE(cross(next - blend[at], blend[(at + 2) % b.size()] - next) > -1e-5F);
            const Point chord = b[(at + 2) % b.size()] - b[at];
            const Point outwards(chord.y, -chord.x);
            REQUIRE(glm::dot(next, outwards) ==
                    Approx(std::lerp(supportOf(a, outwards), supportOf(b, outwards), t)).margin(1e-4));
        }
    }
}

TEST_CASE("labels stay apart and inside the viewport") {
    const std::string view = GENERATE("stack", "flat", "windows");
    const std::string method = GENERATE("community", "focus");
    CAPTURE(view, method);
    Graph graph = teamsGraph();
    for (const NodeId node : graph.nodes())
        graph.labels.set(node.index, std::string(1 + node.index % 13, 'm') + std::to_string(node.index));
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(std::move(graph), {{"view", view}, {"method", method}}));
    checkLabels(stage.show(command::Set{"labels", "4"}));
    CHECK(stage.scene.compose().layers.back().texts.size() > 10);
    checkLabels(stage.show(command::Set{"color-by", "team"}));

    Random random(4);
    for (int move = 0; move < 25; ++move) {
        const Point pixel = kViewport.centre() + randomPoint(random) * 300.0F;
        const float factor = 0.5F + random.unit();
        stage.scene.stack().orbit(randomPoint(random) * 80.0F);
        stage.scene.stack().zoom(pixel, factor);
        stage.scene.windows().zoom(pixel, factor);
        for (int frame = 0; frame < 4; ++frame) {
            CAPTURE(move, frame);
            stage.scene.advance(0.1F);
            checkLabels(stage.scene.compose());
        }
    }
}

TEST_CASE("long names end in no stump of a word, and leave most of a plane in sight") {
    Graph graph = teamsGraph();
    for (const NodeId node : graph.nodes())
        graph.labels.set(node.index,
                         "Number " + std::to_string(node.index) + " Intercontinental Airport and Harbour");
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(std::move(graph), {{"view", "flat"}}));
    float covered = 0;
    for (const Text& text : stage.show(command::Set{"labels", "4"}).layers.back().texts) {
        if (!text.text.starts_with("Number")) continue;
        CHECK_THAT(text.text, mentions("Intercontinental…"));
        CHECK_THAT(text.text, !mentions("Intercontinental "));
        covered += text.box.size().x * text.box.size().y;
    }
    CHECK(covered > 10'000);
    CHECK(covered < 0.33F * kPi * 350 * 350);
}

TEST_CASE("the legend covers no node") {
    const std::string view = GENERATE("stack", "flat", "windows");
    CAPTURE(view);
    TextShaper textShaper;
    TestScene stage(textShaper,
                    openedOf(teamsGraph(), {{"view", view}, {"layout", "enclosure"}, {"name-by", "hub"}}));
    Box legend;
    for (const Text& text : stage.show(command::Set{"color-by", "team"}).layers.back().texts) {
        if (!text.text.starts_with("team")) continue;
        legend.add(text.box.low);
        legend.add(text.box.high);
    }
    REQUIRE_FALSE(legend.empty());
    for (const NodeId node : stage.session.dataset().graph->nodes())
        REQUIRE_FALSE(legend.grown(4).contains(stage.scene.screenPositionOf(node).pixel));
}

TEST_CASE("of three windows, that of the nodes has a column to itself") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(teamsGraph(), {{"view", "windows"}, {"by", "team,age"}}));
    // Here three columns would give a wider narrowest window.
    stage.scene.setViewport({{0, 0}, {1000, 640}});
    stage.show(command::Set{"planes", "0,1,2"});
    const auto windowAt = [&](Point pixel) { return stage.scene.constWindows().hit(pixel).value().key; };
    CHECK(windowAt({400, 100}) == 2);
    CHECK(windowAt({400, 500}) == 1);
    CHECK(windowAt({600, 100}) == 0);
    CHECK(windowAt({600, 500}) == 0);
}

TEST_CASE("a narrow caption breaks each line near its middle") {
    const Caption caption{"Level 1", {"6 clusters + 1 small", "1,538 nodes", "could be chance"}};
    CHECK(caption.narrowed().counts ==
          std::vector<std::string>{"6 clusters", "+ 1 small", "1,538", "nodes", "could be", "chance"});
}

TEST_CASE("a caption tells clusters from the nodes that stand among them") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(teamsGraph(), {{"by", "team"}, {"view", "flat"}}));
    const auto captionAfter = [&](const Command& command) {
        stage.show(command);
        return captionOf(*stage.scene.model(), *stage.scene.model()->plane(LevelId())).oneLine();
    };
    const Item team = stage.session.snapshot()->hierarchy().parent(NodeId(0));
    CHECK(captionAfter(command::ExpandAll{LevelId(0)}) == "Level 0  ·  180 nodes");
    CHECK(captionAfter(command::ExpandAll{LevelId(1)}) == "Level 1  ·  9 clusters");
    CHECK(captionAfter(command::Open{team}) == "Several levels  ·  8 clusters, 20 nodes");
}

TEST_CASE("picking finds what is said to be there") {
    const std::string view = GENERATE("stack", "flat", "windows");
    CAPTURE(view);
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(teamsGraph(), {{"view", view}}));
    const Hierarchy& hierarchy = stage.session.snapshot()->hierarchy();
    std::size_t visible = 0;
    for (const LevelId level : IdRange<LevelId>(hierarchy.rootLevel().index)) {
        for (const Item item : hierarchy.entries(level)) {
            const ScreenPosition spot = stage.scene.screenPositionOf(item);
            if (!spot.visible) continue;
            ++visible;
            CAPTURE(level.index, item.key());
            CHECK(stage.scene.markAt(spot.pixel) == item);
            CHECK(std::ranges::count(stage.scene.marksInside(Box{spot.pixel, spot.pixel}.grown(1).corners()),
                                     item) == 1);
        }
    }
    CHECK(visible >= hierarchy.nodeCount());
    CHECK_FALSE(stage.scene.markAt(kViewport.low - 20.0F).valid());
}

TEST_CASE("every method, layout and view draws odd graphs, at rest and on the way") {
    TextShaper textShaper;
    for (const NamedGraph& odd : oddGraphs()) {
        TestScene stage(textShaper, openedOf(graphFrom(odd.adjacency), {{"by", "third"}}));
        const auto checkAfter = [&](const char* name, const char* value) {
            CAPTURE(odd.name, name, value);
            stage.ask(command::Set{name, value});
            for (const float elapsed : {0.1F, 100.0F}) {
                stage.scene.advance(elapsed);
                REQUIRE_THAT(flawIn(stage.scene.compose()), Catch::Matchers::Equals(""));
            }
            REQUIRE(stage.session.answered());
        };
        bool bundled = false;
        for (const char* method : {"community", "similarity", "focus", "linkage", "given"}) {
            CAPTURE(method);
            checkAfter("method", method);
            bundled = !bundled;
            checkAfter("edges", bundled ? "bundled" : "auto");
            if (odd.adjacency.vertexCount() > 0) stage.scene.hover(NodeId(0));
            for (const char* layout : {"nested", "circular", "enclosure", "spring", "outline", "mds"}) {
                CAPTURE(layout);
                checkAfter("layout", layout);
                for (const char* view : {"flat", "windows", "stack"}) checkAfter("view", view);
            }
        }
    }
}

TEST_CASE("a scene answers in the latest state's items while its picture lags behind") {
    TextShaper textShaper;
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        TestScene stage(textShaper, openedOf(teamsGraph()));
        Random random(seed + Catch::rngSeed());
        for (int round = 0; round < 500; ++round) {
            CAPTURE(seed, round);
            if (random.below(2) == 0) stage.session.attempt(randomCommand(stage.session, random));
            std::this_thread::sleep_for(std::chrono::microseconds(random.below(400)));
            stage.session.poll();
            stage.follow();
            if (random.below(2) == 0) stage.scene.poll();
            handleAtRandom(stage, random);

            const Hierarchy& hierarchy = stage.session.snapshot()->hierarchy();
            const Point pixel = stage.scene.screenPositionOf(randomItem(hierarchy, random)).pixel;
            REQUIRE(std::isfinite(pixel.x + pixel.y));
            for (const Item item : {stage.scene.markAt(pixel), stage.scene.regionAt(pixel)})
                REQUIRE((!item.isCluster() || item.cluster().index < hierarchy.clusterCount()));
            if (random.below(2) == 0) continue;
            stage.scene.advance(0.2F * random.unit());
            REQUIRE_THAT(flawIn(stage.scene.compose()), Catch::Matchers::Equals(""));
        }
    }
}

TEST_CASE("the dendrogram's cut line stands where it makes that many clusters") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(teamsGraph(), {{"method", "linkage"}}));
    float last = -INFINITY;
    for (const std::uint32_t count : {1U, 2U, 5U, 9U, 40U}) {
        stage.show(command::Set{"clusters", std::to_string(count)});
        const DendrogramChart chart(*stage.scene.model(), kViewport);
        CHECK(chart.clustersAt(chart.cutY()) == count);
        CHECK(chart.cutY() > std::exchange(last, chart.cutY()));
        CHECK(stage.session.snapshot()->hierarchy().entries(LevelId(1)).size() == count);
    }
}

}  // namespace strata::test
