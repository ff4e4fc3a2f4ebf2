#include "base/random.hpp"
#include "scene/flight/plane_fade.hpp"
#include "scene/scene.hpp"
#include "support/catch.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

constexpr Box kFlightView{{280, 24}, {1380, 824}};

/// A scene of 1,440 nodes on three planes, whose camera is moved a frame at a time.
struct FlightScene {
    explicit FlightScene(OptionTexts options = {})
        : session(openedOf(graphWithTwoLevels(), withGivenLevels(std::move(options)))),
          scene(textShaper, [] {}) {
        scene.setViewport(kFlightView);
        run(command::EndGesture());
    }

    static Graph graphWithTwoLevels() {
        Graph graph = graphOf(1440, plantedPairs(72, 20, 3, 1, 5));
        graph.nodeAttributes = {{"region"}, {"town"}};
        for (const NodeId node : graph.nodes()) {
            graph.nodeAttributes[0].set(node.index, "region " + std::to_string(node.index / 160));
            graph.nodeAttributes[1].set(node.index, "town " + std::to_string(node.index / 20));
        }
        return graph;
    }
    static OptionTexts withGivenLevels(OptionTexts options) {
        options.insert(options.end(), {{"method", "given"}, {"by", "region,town"}, {"planes", "0,1,2"}});
        return options;
    }

    void run(const Command& command) {
        session.run(command);
        scene.show({session.snapshot(), session.options(), session.navigation(), session.focus()});
        rest();
    }
    void rest() {
        while (scene.advance(0.05F) || scene.building()) std::this_thread::yield();
    }
    void wheel(Point pixel, float notches) {
        scene.stack().fly({pixel}, notches);
        rest();
    }

    [[nodiscard]] const Stack& stack() const { return scene.constStack(); }
    [[nodiscard]] const Hierarchy& hierarchy() const { return session.snapshot()->hierarchy(); }
    [[nodiscard]] Point pixelOf(Item item) const { return scene.screenPositionOf(item).pixel; }
    /// How many nodes' columns cross the view on the plane in use.
    [[nodiscard]] int nodesInSight() const {
        const Viewpoint viewpoint = stack().viewpoint();
        const float plane =
            viewpoint.entered() ? static_cast<float>(viewpoint.planeInUse()) : viewpoint.height;
        const Projection projection = stack().shape().projection(viewpoint, plane);
        return static_cast<int>(
            std::ranges::count_if(stack().shape().finestPlane().marks, [&](const Mark& mark) {
                const auto pixel = projection.toScreen(mark.at);
                return mark.radius > 0 && pixel && kFlightView.contains(*pixel);
            }));
    }

    TextShaper textShaper;
    BlockingSession session;
    Scene scene;
};

Point anyPixel(Random& random) {
    return kFlightView.low + Point{random.unit(), random.unit()} * kFlightView.size();
}

}  // namespace

TEST_CASE(
    "the wheel passes each plane in turn, with the point under the pointer, and stops above the nodes") {
    FlightScene flight;
    Random random(1);
    for (int trial = 0; trial < 10; ++trial) {
        const NodeId node(random.below(1440));
        const Point onMap = flight.session.snapshot()->placement->drawnAt(node);
        const auto pixelOn = [&](float plane) {
            return flight.stack()
                .shape()
                .projection(flight.stack().viewpoint(), plane)
                .toScreen(onMap)
                .value();
        };
        const Point pointer = pixelOn(2);
        std::vector<std::uint32_t> levels;
        for (int notch = 0; notch < 45; ++notch) {
            CAPTURE(trial, notch);
            const float span = flight.stack().viewpoint().span;
            flight.wheel(pointer, 1);
            REQUIRE(flight.stack().viewpoint().span <= span);
            REQUIRE(glm::distance(pixelOn(static_cast<float>(flight.stack().viewpoint().planeInUse())),
                                  pointer) < 1);
            const LevelId level = flight.stack().levelInUse();
            if (level.valid() && (levels.empty() || levels.back() != level.index))
                levels.push_back(level.index);
        }
        CHECK(levels == std::vector<std::uint32_t>{2, 1, 0});
        CHECK(flight.scene.markAt(pointer) == Item(node));
        CHECK(flight.nodesInSight() >= 4);
        CHECK(flight.nodesInSight() <= 300);
        const Viewpoint stop = flight.stack().viewpoint();
        flight.wheel(pointer, 50);
        CHECK(flight.stack().viewpoint() == stop);
        flight.scene.fit();
        flight.rest();
    }
}

TEST_CASE("wheeling back retraces the way, wherever the pointer is") {
    FlightScene flight;
    Random random(2);
    for (int trial = 0; trial < 20; ++trial) {
        std::vector<Viewpoint> way;
        for (int leg = 0; leg < 6; ++leg) {
            way.push_back(flight.stack().viewpoint());
            flight.wheel(anyPixel(random), 1.5F);
        }
        for (; !way.empty(); way.pop_back()) {
            CAPTURE(trial, way.size());
            flight.wheel(anyPixel(random), -1.5F);
            const Viewpoint back = flight.stack().viewpoint();
            REQUIRE(glm::distance(back.centre, way.back().centre) < 2e-3F * back.span);
            REQUIRE(back.span == Approx(way.back().span).epsilon(2e-3));
            REQUIRE(back.height == Approx(way.back().height).margin(2e-3));
        }
        flight.wheel(anyPixel(random), -1);
        REQUIRE(flight.stack().saved().empty());
    }
}

TEST_CASE("no sequence of wheel and keys loses the graph, and the wheel always leads back to the overview") {
    const std::string layout = GENERATE("nested", "circular", "enclosure", "spring");
    const std::string view = GENERATE("stack", "flat");
    FlightScene flight(OptionTexts{{"layout", layout}, {"view", view}});
    Random random(3 + Catch::rngSeed());
    const auto either = [&] { return 2 * random.unit() - 1; };
    for (int move = 1; move <= 200; ++move) {
        const std::uint32_t kind = random.below(view == "flat" ? 5 : 7);
        CAPTURE(layout, view, move, kind);
        Stack& stack = flight.scene.stack();
        const std::vector<double> cameraBefore = stack.saved();
        if (kind < 2) stack.fly({anyPixel(random)}, 10 + 20 * either());
        if (kind == 2) stack.fly({anyPixel(random), false}, 20 * either());
        if (kind == 3) stack.flyAtOnce({}, 20 * either());
        if (kind == 4) stack.slide(Point{either(), either()} * 3.0F);
        if (kind == 5) stack.orbit(Point{either(), either()} * 300.0F);
        if (kind == 6) stack.stepLevel(random.below(2) == 0 ? -1 : 1);
        flight.rest();
        CAPTURE(cameraBefore, stack.saved());
        REQUIRE(flight.nodesInSight() > 0);
        if (move % 25 != 0) continue;
        flight.wheel(anyPixel(random), -100);
        REQUIRE(flight.stack().viewpoint() ==
                flight.stack().shape().overview(flight.stack().viewpoint().yaw));
    }
}

TEST_CASE("a trackpad's small steps lead where the wheel's do") {
    FlightScene flight;
    const Point pointer = flight.pixelOf(flight.hierarchy().entryOn(LevelId(2), NodeId(7)));
    flight.wheel(pointer, 12);
    const Viewpoint byWheel = flight.stack().viewpoint();
    flight.wheel(pointer, -20);
    for (int step = 0; step < 240; ++step) flight.wheel(pointer, 0.05F);
    CHECK(flight.stack().viewpoint().plane == Approx(byWheel.plane).margin(0.05));
    CHECK(flight.stack().viewpoint().span == Approx(byWheel.span).epsilon(0.05));
}

TEST_CASE("at any height exactly one plane takes clicks, and it is the one in use and can be seen") {
    for (int step = 0; step <= 400; ++step) {
        const Viewpoint viewpoint{.immersion = 1, .plane = 0.0013F + static_cast<float>(step) / 100};
        for (int plane = 0; plane <= 5; ++plane) {
            CAPTURE(viewpoint.plane, plane);
            const PlaneFade fade = planeFade(static_cast<float>(plane) - viewpoint.plane, 1);
            REQUIRE((fade.presence > 0.5F) == (plane == viewpoint.planeInUse()));
            if (plane == viewpoint.planeInUse()) REQUIRE(fade.opacity > 0.5F);
        }
    }
}

TEST_CASE("a flight to a node shows it with its neighbours") {
    FlightScene flight(OptionTexts{{"view", GENERATE("stack", "flat")}});
    for (const NodeId node : {NodeId(0), NodeId(333), NodeId(1439)}) {
        flight.run(command::Reveal{node});
        flight.run(command::ExpandAll{LevelId(0)});
        flight.scene.flyTo(node);
        flight.rest();
        CHECK(flight.stack().levelInUse() == LevelId(0));
        CHECK(flight.scene.screenPositionOf(node).visible);
        Box filled;
        filled.add(flight.pixelOf(node));
        for (const Arc arc : flight.session.dataset().graph->adjacency[node.index]) {
            CHECK(flight.scene.screenPositionOf(NodeId(arc.to)).visible);
            filled.add(flight.pixelOf(NodeId(arc.to)));
        }
        const Point share = filled.size() / kFlightView.size();
        CHECK(std::max(share.x, share.y) > 0.25F);
    }
}

TEST_CASE("a panel that opens moves nothing, until a command moves the camera") {
    FlightScene flight(OptionTexts{{"view", GENERATE("stack", "flat", "windows")}});
    const Point before = flight.pixelOf(NodeId(5));
    flight.scene.setViewport(kFlightView, 290);
    flight.rest();
    CHECK(flight.pixelOf(NodeId(5)) == before);
    flight.scene.fit();
    flight.rest();
    CHECK(flight.pixelOf(NodeId(5)).x < before.x - 20);
}

TEST_CASE("a saved camera comes back from anywhere on the way") {
    FlightScene flight;
    const Point pointer = flight.pixelOf(flight.hierarchy().entryOn(LevelId(2), NodeId(7)));
    for (const float notches : {0.5F, 3.0F, 9.0F, 14.0F, 40.0F}) {
        flight.wheel(pointer, notches);
        const glm::vec3 eye = flight.stack().eye();
        const std::vector<double> saved = flight.stack().saved();
        flight.scene.fit();
        flight.rest();
        flight.scene.stack().restore(saved);
        flight.rest();
        CHECK(glm::distance(flight.stack().eye(), eye) < 1e-3F);
        flight.scene.fit();
        flight.rest();
    }
}

TEST_CASE("the user stays on their level when a plane is taken away") {
    FlightScene flight;
    flight.scene.stack().goToLevel(LevelId(1));
    flight.rest();
    flight.run(command::Set{"planes", "1,2"});
    CHECK(flight.stack().levelInUse() == LevelId(1));
}

TEST_CASE("a dive fills the plane, whatever shape its clusters had") {
    FlightScene flight(OptionTexts{{"layout", GENERATE("nested", "circular", "enclosure", "outline")}});
    const Hierarchy& hierarchy = flight.hierarchy();
    const auto entry = [&](std::uint32_t level, std::uint32_t node) {
        return hierarchy.entryOn(LevelId(level), NodeId(node));
    };
    for (const std::vector<Item>& dived :
         {std::vector{entry(2, 0)}, {entry(1, 30)}, {entry(2, 200), entry(1, 900)}}) {
        flight.run(command::Dive{dived});
        const Model& model = *flight.scene.model();
        float covered = 0;
        for (const Item cluster : dived) {
            const Polygon region = model.region(cluster.cluster());
            covered += area(region);
            for (const NodeId node : hierarchy.members(cluster))
                REQUIRE(contains(region, model.plane(LevelId(0))->marks[hierarchy.rank(node)].at));
        }
        const Point size = boundsOf(model.diveTransform.outline()).size();
        CHECK(covered > 0.68F * size.x * size.y);
        CHECK(size.y > 0.65F * size.x);
        flight.run(command::LeaveDive());
    }
}

TEST_CASE("the detail settles where frames meet the display's refresh") {
    const float refresh = 1 / GENERATE(30.0F, 60.0F, 144.0F);
    const float fullCost = GENERATE(0.005F, 0.028F, 0.1F);
    const bool waitsInDrawCalls = GENERATE(false, true);
    CAPTURE(refresh, fullCost, waitsInDrawCalls);
    DetailBudget budget;
    Random random(4);
    const auto cost = [&] { return 0.002F + fullCost * budget.now(); };
    std::vector<float> details;
    for (int frame = 0; frame < 400; ++frame) {
        budget.advance(refresh, true);
        const float work = cost() * (0.95F + 0.1F * random.unit()) * (frame % 50 == 0 ? 5.0F : 1.0F);
        budget.measured(waitsInDrawCalls ? std::max(work, refresh) : work, refresh);
        if (frame >= 200) details.push_back(budget.now());
    }
    CHECK(std::ranges::max(details) < 1.1F * std::ranges::min(details));
    CHECK(cost() < 1.1F * std::max(refresh, 0.02F));
    // It gives up no more detail than it must.
    CHECK((budget.now() == 1 || cost() > 0.5F * std::max(refresh, 0.0139F)));
    for (int frame = 0; frame < 100; ++frame) budget.advance(refresh, false);
    CHECK(budget.now() == 1);
}

}  // namespace strata::test
