// Opening and saving while the workers are busy, with no window. Worth running under ThreadSanitizer.
#include "app/desk.hpp"

#include <fstream>
#include <thread>

#include "app/running.hpp"
#include "engine/lookup.hpp"
#include "graph/error.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"

namespace strata::test {

namespace {

/// A desk that no frame loop drives.
struct PatientDesk {
    void run(const auto& action) {
        desk.perform(action);
        settle();
    }
    void command(const Command& command) {
        desk.workspace()->perform(command);
        settle();
    }
    void settle() {
        while (desk.poll(true) || desk.busyWithFiles() || desk.workspace()->busy()) {
            if (desk.workspace() != nullptr) desk.workspace()->scene().poll();
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
    }
    [[nodiscard]] ViewerState state() const {
        ViewerState described;
        desk.describe(described);
        return described;
    }
    [[nodiscard]] const Snapshot& snapshot() const { return *desk.workspace()->session().snapshot(); }

    TeamsFolder folder;
    Typesetter typesetter;
    std::string told;
    Desk desk{typesetter, [] {}, [this](const Notice& notice) { told += notice.text; }, {}, false};
};

}  // namespace

TEST_CASE("a desk knows when saving would replace a document's corrections") {
    PatientDesk patient;
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    patient.command(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    CHECK(patient.state().unsavedStep.has_value());
    patient.run(action::Save{patient.folder.path / "saved.strata"});
    CHECK_FALSE((patient.state().unsavedStep || patient.state().documentIsRicher));
    patient.command(command::Set{"resolution", "2"});
    CHECK(patient.state().documentIsRicher);
    patient.command(command::Undo());
    CHECK_FALSE(patient.state().documentIsRicher);
}

TEST_CASE("a bad file that is picked or dropped is told of, and the graph stays") {
    PatientDesk patient;
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    const std::string text =
        GENERATE("", "a,\"b\nc,d\n", "<html>", "graph [ node", "\xC0\xED\xFF,\xDE\xF0\xE0\n");
    std::ofstream(patient.folder.path / "bad.csv") << text;
    patient.run(action::Inspect{{patient.folder.path / "bad.csv"}});
    CHECK_THAT(patient.told, mentions("bad.csv"));
    CHECK(patient.snapshot().graph().nodeCount() == 180);
}

TEST_CASE("a dragged node does not stand in for corrections that were set aside") {
    PatientDesk patient;
    const std::filesystem::path document = patient.folder.path / "saved.strata";
    patient.run(action::Load{{patient.folder.path / "teams.csv", {}, {{"layout", "spring"}}}});
    patient.command(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    const bool saved = GENERATE(false, true);
    if (saved) patient.run(action::Save{document});
    patient.command(command::Set{"resolution", "2"});
    patient.command(command::Pin{NodeId(5), {0, 0}});
    CHECK(patient.state().unsavedStep == (saved ? 3U : 1U));
    CHECK(patient.state().documentIsRicher == saved);
    if (saved) {
        patient.run(action::Load{{document, {}, {{"resolution", "3"}}}});
        CHECK(patient.state().documentPath.empty());
    }
    patient.run(action::Quit{true});
}

TEST_CASE("a node table and new labels join a graph without disturbing its corrections") {
    PatientDesk patient;
    const std::filesystem::path& folder = patient.folder.path;
    patient.run(action::Load{{folder / "teams.csv"}});
    patient.command(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    const bool saved = GENERATE(false, true);
    if (saved) {
        patient.run(action::Save{folder / "saved.strata"});
        patient.run(action::Load{{folder / "saved.strata"}});
    }
    const Snapshot before = patient.snapshot();
    patient.run(action::Inspect{{folder / "ages.csv"}});
    patient.run(action::Amend{{.label = "team"}});

    const Graph& graph = patient.snapshot().graph();
    const NodeId node = findNode(graph, "77");
    CHECK(requireAttribute(graph, "age").text(node.index) == "27");
    CHECK(graph.label(node) == "team 3");
    CHECK(patient.snapshot().hierarchy().tree() == before.hierarchy().tree());
    CHECK(*patient.snapshot().placement == *before.placement);
    CHECK(patient.state().unsavedStep.has_value() == !saved);
    CHECK(patient.state().documentPath.empty() == !saved);
    std::ofstream(folder / "renamed.csv") << "id,team\n77,Reds\n";
    patient.run(action::Amend{{folder / "renamed.csv"}});
    CHECK(patient.snapshot().graph().label(node) == "Reds");
    patient.run(action::Quit{true});
}

TEST_CASE("in a storm of loads, saves and commands, the last load wins and every save opens") {
    PatientDesk patient;
    Desk& desk = patient.desk;
    const TeamsFolder& folder = patient.folder;
    const OpenRequest table{folder.path / "teams.csv", {.nodeTable = folder.path / "ages.csv"}};
    const OpenRequest document{folder.path / "saved.strata"};
    const auto actAtRandom = [&](Random& random) {
        Workspace& workspace = *desk.workspace();
        const std::uint32_t roll = random.below(40);
        if (roll < 3) return desk.perform(action::Load{std::array{table, document, OpenRequest()}[roll]});
        if (roll == 3) return desk.perform(action::CancelLoad());
        if (roll == 5) return desk.perform(action::Amend{{.label = "id"}});
        if (roll == 4) return desk.perform(action::Save{document.path});
        if (workspace.session().snapshot()) workspace.perform(randomCommand(workspace.session(), random));
    };

    patient.run(action::Load{table});
    Random random(Catch::rngSeed());
    for (int storm = 0; storm < 12; ++storm) {
        patient.run(action::Save{document.path});
        for (int round = 0; round < 80; ++round) {
            try {
                actAtRandom(random);
            } catch (const Error&) {
                continue;
            }
            std::this_thread::sleep_for(std::chrono::microseconds(random.below(1500)));
            desk.poll(true);
            desk.workspace()->scene().poll();
        }
        const OpenRequest& last = storm % 2 == 0 ? table : document;
        patient.run(action::Load{last});
        REQUIRE(desk.workspace()->session().dataset().path == last.path);
        REQUIRE(desk.workspace()->session().history().steps().size() == 1);
        REQUIRE(desk.workspace()->session().answered());
    }
    desk.perform(action::Quit{true});
}

}  // namespace strata::test
