#include "support/catch.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

OpenedFile groupsInGroups() {
    Pairs pairs = plantedPairs(32, 20, 4, 0, 1);
    std::ranges::copy(plantedPairs(8, 80, 2, 1, 2), std::back_inserter(pairs));
    return openedOf(graphOf(640, pairs));
}

/// Previews a graph of any size.
struct PreviewingSession : Session {
    PreviewingSession()
        : Session(
              groupsInGroups(), [] {}, 0) {
        settle();
    }

    void settle() {
        for (poll(); busy(); poll()) std::this_thread::yield();
    }
    /// Returns at the preview. Its picture lags, so the exact result has not been started.
    void drag(const char* resolution) {
        apply(command::Set{"resolution", resolution, true});
        for (poll(); !answered() && !(preview() && preview()->generation == generation()); poll())
            std::this_thread::yield();
        REQUIRE(preview());
    }
};

}  // namespace

TEST_CASE("previews leave no trace in the exact result or the history") {
    PreviewingSession session;
    const auto start = session.snapshot();
    for (const char* value : {"0.6", "1.4", "0.8"}) {
        session.drag(value);
        CHECK(session.preview()->options.resolution == std::stod(value));
        CHECK(session.snapshot()->clustering == start->clustering);
        CHECK(session.busy());
    }
    session.apply(command::EndGesture());
    session.settle();
    CHECK_FALSE(session.preview());
    CHECK(session.history().steps().size() == 2);

    BlockingSession direct(groupsInGroups());
    const Snapshot& expected = direct.run(command::Set{"resolution", "0.8"});
    CHECK(session.snapshot()->hierarchy().tree() == expected.hierarchy().tree());
    CHECK(*session.snapshot()->placement == *expected.placement);
    CHECK(*session.snapshot()->hues == *expected.hues);
}

TEST_CASE("a preview cannot be corrected or kept, and undo takes it away") {
    PreviewingSession session;
    const Tree start = session.snapshot()->hierarchy().tree();
    session.drag("1.4");
    CHECK_THROWS_AS(session.apply(command::Correct{{EditKind::Ungroup, {start.parent[NodeId(0)]}}}), Error);
    session.apply(command::Keep{"finer"});
    session.settle();
    BlockingSession direct(groupsInGroups());
    CHECK(session.keptClusterings().at(0).clustering->tree ==
          direct.run(command::Set{"resolution", "1.4"}).hierarchy().tree());

    session.drag("0.7");
    session.apply(command::GoToStep{0});
    session.settle();
    CHECK_FALSE(session.preview());
    CHECK(session.snapshot()->hierarchy().tree() == start);
}

TEST_CASE("a given name shows in the preview, and its correction is kept") {
    PreviewingSession session;
    const ClusterId cluster = session.snapshot()->hierarchy().parent(NodeId(0));
    session.apply(command::Correct{{.kind = EditKind::Rename, .items = {cluster}, .name = "First"}});
    session.settle();
    session.drag("1.2");
    CHECK(session.preview()->names().full(session.preview()->hierarchy().parent(NodeId(0))) == "First");
    session.settle();
    CHECK(session.keptClusterings().size() == 1);
}

}  // namespace strata::test
