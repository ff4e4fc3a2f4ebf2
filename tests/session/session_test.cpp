#include <filesystem>

#include "session/reopened.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"
#include "support/scratch_folder.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

/// All that undo promises to bring back.
struct Undoable {
    explicit Undoable(const Session& session)
        : tree(session.snapshot()->hierarchy().tree()),
          placement(*session.snapshot()->placement),
          hues(*session.snapshot()->hues),
          options(session.options()),
          problem(session.snapshot()->clustering->problem) {}

    void requireIn(const Session& session) const {
        const Undoable now(session);
        REQUIRE(now.tree == tree);
        REQUIRE(now.placement == placement);
        REQUIRE(now.hues == hues);
        Options expected = options;
        keepViewpoint(now.options, expected);
        REQUIRE(now.options == expected);
        REQUIRE(now.problem == problem);
    }

    Tree tree;
    Placement placement;
    Hues hues;
    Options options;
    std::string problem;
};

command::Correct joinOfFirstTwo(const Session& session) {
    const Hierarchy& hierarchy = session.snapshot()->hierarchy();
    const auto tops = hierarchy.children(hierarchy.root());
    return {{EditKind::Join, {tops[0], tops[1]}}};
}

}  // namespace

TEST_CASE("the last request wins") {
    BlockingSession session(openedOf(teamsGraph()));
    for (const char* value : {"0.2", "9", "0.5", "4"}) session.apply(command::Set{"resolution", value});
    session.settle();
    CHECK(session.answered());
    CHECK(session.snapshot()->options.resolution == 4);
    const BlockingSession direct(openedOf(teamsGraph(), {{"resolution", "4"}}));
    CHECK(session.snapshot()->hierarchy().tree() == direct.snapshot()->hierarchy().tree());
}

TEST_CASE("a change under way can be taken back to the step at rest") {
    BlockingSession session(openedOf(teamsGraph()));
    const auto atRest = session.run(command::Set{"resolution", "2"}).clustering;
    CHECK_FALSE(session.stepAtRest());
    session.apply(command::Set{"labels", "2"});
    session.apply(command::Set{"seed", "5"});
    session.apply(command::Set{"labels", "3"});
    REQUIRE(session.stepAtRest() == 2);
    CHECK(session.run(command::GoToStep{2}).hierarchy().tree() == atRest->hierarchy().tree());
    session.apply(command::GoToStep{0});
    CHECK(session.stepAtRest() == 1);
}

TEST_CASE("the disposer destroys things on its own thread while it lasts") {
    std::vector<std::thread::id> destroyers;
    const auto tracked = [&] {
        return std::shared_ptr<int>(new int(7), [&](const int* value) {
            destroyers.push_back(std::this_thread::get_id());
            delete value;
        });
    };
    std::shared_ptr<int> late;
    {
        const Disposer disposer;
        CHECK(*disposer.adopt(tracked()) == 7);
        late = disposer.adopt(tracked());
    }
    REQUIRE(destroyers.size() == 1);
    late = nullptr;
    REQUIRE(destroyers.size() == 2);
    CHECK(destroyers[0] != destroyers[1]);
}

TEST_CASE("one drag is one undo step") {
    BlockingSession session(openedOf(teamsGraph()));
    const Undoable start(session);
    for (int drag = 1; drag <= 2; ++drag) {
        for (int step = 1; step <= 20; ++step) {
            session.apply(command::Set{"resolution", std::to_string(drag + step / 20.0), true});
            session.poll();
        }
        CHECK(session.run(command::EndGesture()).options.resolution == drag + 1);
    }
    CHECK(session.history().position() == 2);
    CHECK(session.run(command::Undo()).options.resolution == 2);
    session.run(command::Undo());
    start.requireIn(session);
}

TEST_CASE("a refused command changes nothing") {
    BlockingSession session(openedOf(teamsGraph()));
    const Undoable start(session);
    for (const Command& command : std::vector<Command>{
             command::Undo(), command::Redo(), command::GoToStep{1}, command::StepFocus{-1},
             command::Set{"layout", "none"}, command::Set{"focus", "nobody"}, command::Set{"by", "height"},
             command::Set{"size-by", "team"}, command::Pin{NodeId(0), {0, 0}},
             command::Correct{{EditKind::Ungroup, {NodeId(0)}}}}) {
        CHECK_THROWS_AS(session.apply(command), Error);
    }
    // Only the worker finds out that there is nothing to split by.
    session.run(command::Correct{{EditKind::Split, {start.tree.parent[NodeId(0)]}}, methodNamed("given")});
    CHECK(session.takeNotices().at(0).severity == Severity::Refusal);
    CHECK(session.history().steps().size() == 1);
    CHECK(session.answered());
    start.requireIn(session);
}

TEST_CASE("a split that fails late takes no later step with it") {
    BlockingSession session(openedOf(teamsGraph()));
    const Undoable start(session);
    session.apply(command::Correct{{EditKind::Split, {start.tree.parent[NodeId(0)]}}, methodNamed("given")});
    session.run(command::Set{"labels", "2"});
    CHECK(session.options().labels == 2);
    CHECK(session.history().current().work.editSerial == 0);
    session.run(command::Undo());
    CHECK_FALSE(session.history().canUndo());
    start.requireIn(session);
}

TEST_CASE("a split that fails after it was kept does not count as a correction") {
    BlockingSession session(openedOf(teamsGraph()));
    const ClusterId cluster = session.snapshot()->hierarchy().parent(NodeId(0));
    session.apply(command::Correct{{EditKind::Split, {cluster}}, methodNamed("given")});
    session.apply(command::Set{"resolution", "2"});
    CHECK_FALSE(session.run(command::Restore{"Corrections 1"}).clustering->edited());
    CHECK(session.history().current().work.editSerial == 0);
}

TEST_CASE("undo and redo restore every step exactly") {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
        BlockingSession session(openedOf(teamsGraph()));
        Random random(seed + Catch::rngSeed());
        std::vector<Undoable> states{Undoable(session)};
        while (states.size() < 30) {
            session.attempt(randomChange(session.snapshot()->hierarchy(), random));
            session.run(command::EndGesture());
            if (session.history().position() == states.size()) states.emplace_back(session);
            states.back().requireIn(session);
        }
        const auto checkAfter = [&](const Command& command) {
            session.run(command);
            CAPTURE(seed, session.history().position(), session.history().current().title);
            states[session.history().position()].requireIn(session);
        };
        while (session.history().canUndo()) checkAfter(command::Undo());
        while (session.history().canRedo()) checkAfter(command::Redo());
        for (int jump = 0; jump < 10; ++jump) checkAfter(command::GoToStep{random.below(size32(states))});
    }
}

TEST_CASE("clustering again tells that corrections are kept, and undo brings them back") {
    BlockingSession session(openedOf(teamsGraph()));
    const Tree corrected = session.run(joinOfFirstTwo(session)).hierarchy().tree();
    CHECK(session.editEffect().has_value());
    CHECK(session.run(command::Set{"layout", "mds"}).hierarchy().tree() == corrected);
    CHECK(session.run(command::Set{"distance", "log"}).hierarchy().tree() == corrected);
    CHECK(session.takeNotices().empty());
    const Undoable before(session);

    CHECK_FALSE(session.run(command::Set{"resolution", "1.1"}).clustering->edited());
    CHECK_THAT(session.takeNotices().at(0).text, mentions("are kept"));
    session.run(command::Undo());
    before.requireIn(session);
}

TEST_CASE("a document brings back the arrangement and the place in it") {
    const std::string method = GENERATE("community", "similarity", "focus", "linkage", "given");
    CAPTURE(method);
    BlockingSession session(openedOf(teamsGraph(), {{"method", method}, {"by", "team"}, {"theme", "light"}}));
    const auto above = [&](int node) { return session.settle().hierarchy().parent(NodeId(node)); };
    session.run(command::Focus{above(30)});
    session.run(command::Correct{{EditKind::Group, {NodeId(0), NodeId(179)}}});
    session.run(command::Correct{{EditKind::Rename, {above(0)}, {}, "Odd <couple>"}});
    session.run(command::Close{above(0)});
    session.run(command::Dive{{above(0)}});

    const BlockingSession again(reopened(session));
    Undoable(session).requireIn(again);
    CHECK(again.options() == session.options());
    CHECK(again.focus() == session.focus());
    CHECK(again.navigation().dives == session.navigation().dives);
    CHECK(again.navigation().cut.members(*again.snapshot()->clustering) ==
          session.navigation().cut.members(*session.snapshot()->clustering));
}

TEST_CASE("a pin is work by hand: it outlives undo and a document") {
    BlockingSession session(openedOf(teamsGraph(), {{"layout", "spring"}}));
    const Pins pins{{NodeId(5), Point(0.25F, -0.5F)}};
    session.run(command::Pin{NodeId(5), pins.at(NodeId(5))});
    session.run(command::EndGesture());
    CHECK(session.history().current().saveSerial != 0);

    session.run(command::Set{"resolution", "2"});
    CHECK(BlockingSession(reopened(session, {}, "Corrections 1")).history().current().work.pins == pins);
    CHECK_THAT(session.takeNotices().at(0).text, mentions("dragged"));
    session.run(command::Undo());
    CHECK(session.history().current().work.pins == pins);
    CHECK(BlockingSession(reopened(session)).history().current().work.pins == pins);
}

TEST_CASE("undo returns to a drag that had not settled") {
    BlockingSession session(openedOf(teamsGraph(), {{"layout", "spring"}}));
    session.apply(command::Pin{NodeId(5), {0.25F, -0.5F}});
    session.run(command::Set{"layout", "nested"});
    CHECK(glm::distance(session.run(command::Undo()).placement->positions[NodeId(5)], Point(0.25F, -0.5F)) <
          1e-4F);
}

TEST_CASE("a new seed lays the springs out afresh") {
    BlockingSession session(openedOf(teamsGraph(), {{"layout", "spring"}, {"by", "team"}}));
    const BlockingSession direct(
        openedOf(teamsGraph(), {{"layout", "spring"}, {"by", "team"}, {"seed", "2"}}));
    CHECK(*session.snapshot()->placement != *direct.snapshot()->placement);
    CHECK(*session.run(command::Set{"seed", "2"}).placement == *direct.snapshot()->placement);
}

TEST_CASE("a graph's own labels may be asked for by name") {
    const OpenedFile sample = openFile({}, Options());
    CHECK(withDataChange(*sample.dataset, {.label = "label"}, {}).dataset->graph->label(NodeId(0)) ==
          sample.dataset->graph->label(NodeId(0)));
}

TEST_CASE("a rename leaves the selection alone") {
    BlockingSession session(openedOf(teamsGraph()));
    session.run(command::Select{{NodeId(179)}});
    session.run(
        command::Correct{{EditKind::Rename, {session.snapshot()->hierarchy().parent(NodeId(0))}, {}, "A"}});
    CHECK(session.navigation().selection == std::vector<Item>{NodeId(179)});
    CHECK_FALSE(session.editEffect().has_value());
}

TEST_CASE("an option that can have no effect gets a warning") {
    const auto warningsFor = [](const OptionTexts& words) {
        return openFile({{}, {}, words}, Options()).dataset->report.warnings;
    };
    CHECK_THAT(warningsFor({{"clusters", "3"}}).at(0),
               mentions("--clusters has no effect without --method linkage"));
    CHECK(warningsFor({{"clusters", "3"}, {"method", "linkage"}}).empty());
    CHECK(warningsFor({{"resolution", "3"}, {"k1", "4"}, {"focus", "JTable"}}).empty());
}

TEST_CASE("options given with a document redo only what they must") {
    BlockingSession session(openedOf(teamsGraph()));
    const Snapshot saved = session.run(joinOfFirstTwo(session));

    const BlockingSession laidOut(reopened(session, {{"layout", "circular"}}));
    CHECK(laidOut.snapshot()->hierarchy().tree() == saved.hierarchy().tree());
    CHECK(*laidOut.snapshot()->placement != *saved.placement);

    const BlockingSession clustered(reopened(session, {{"seed", "2"}}));
    CHECK_FALSE(clustered.snapshot()->clustering->edited());
    CHECK(clustered.keptClusterings().at(0).clustering->tree == saved.hierarchy().tree());
}

// Most telling under ThreadSanitizer.
TEST_CASE("a storm of commands that never wait leaves a consistent session") {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        CAPTURE(seed);
        BlockingSession session(openedOf(teamsGraph()));
        Random random(seed + Catch::rngSeed());
        for (int round = 1; round <= 220; ++round) {
            session.attempt(randomCommand(session, random));
            if (random.below(3) == 0)
                std::this_thread::sleep_for(std::chrono::microseconds(random.below(900)));
            if (random.below(2) == 0) session.poll();
            // The last rounds leave work running for the destructor.
            if (round % 25 != 0) continue;
            const Snapshot& snapshot = session.settle();
            CAPTURE(round, session.history().current().title);
            REQUIRE(session.answered());
            REQUIRE(invalidated(snapshot.options, session.options()) == Stage::Look);
            REQUIRE(snapshot.clustering->edited() == (session.history().current().work.editSerial != 0));
            REQUIRE(snapshot.placement->regions.size() == snapshot.hierarchy().clusterCount());
            REQUIRE(snapshot.hues->size() == snapshot.hierarchy().clusterCount());
            REQUIRE_NOTHROW(writeDocument(session.document(), [](std::string_view) {}));
        }
    }
}

TEST_CASE("one cluster of everything comes with advice") {
    const std::string method = GENERATE("community", "similarity");
    const Pairs clique{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
    const BlockingSession whole(openedOf(graphOf(4, clique), {{"method", method}}));
    CHECK_THAT(whole.snapshot()->clustering->problem,
               mentions(method == "community" ? "resolution" : "threshold"));
    const BlockingSession divided(openedOf(teamsGraph(), {{"method", method}}));
    CHECK(divided.snapshot()->clustering->problem.empty());
}

}  // namespace strata::test
