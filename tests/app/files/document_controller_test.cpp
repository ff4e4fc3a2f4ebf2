// Opening and saving while the workers are busy, with no window. Worth running under ThreadSanitizer.
#include "app/files/document_controller.hpp"

#include <fstream>
#include <thread>

#include "app/running.hpp"
#include "base/error.hpp"
#include "graph/lookup.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"

namespace strata::test {

namespace {

/// A document controller that no frame loop drives.
struct PatientDocumentController {
    void run(const auto& action) {
        documentController.perform(action);
        settle();
    }
    void command(const Command& command) {
        documentController.graphView()->perform(command);
        settle();
    }
    void settle() {
        while (documentController.poll(true) || documentController.busyWithFiles() ||
               documentController.graphView()->busy()) {
            if (documentController.graphView() != nullptr) documentController.graphView()->scene().poll();
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
    }
    [[nodiscard]] ViewerState state() const {
        ViewerState described;
        documentController.describe(described);
        return described;
    }
    [[nodiscard]] const Snapshot& snapshot() const {
        return *documentController.graphView()->session().snapshot();
    }

    TeamsFolder folder;
    TextShaper textShaper;
    std::string told;
    DocumentController documentController{
        textShaper, [] {}, [this](const Notice& notice) { told += notice.text; }, {}, false};
};

}  // namespace

TEST_CASE("corrections are unsaved until a document holds them, also after clustering again") {
    PatientDocumentController patient;
    const std::filesystem::path document = patient.folder.path / "saved.strata";
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    patient.command(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    patient.command(command::Set{"resolution", "2"});
    CHECK(patient.state().unsaved);
    patient.run(action::Save{document});
    patient.command(command::Undo());
    CHECK_FALSE(patient.state().unsaved);
    patient.run(action::Load{{document, {}, {{"resolution", "3"}}}});
    CHECK_FALSE(patient.state().unsaved);
    patient.command(command::Forget{"Corrections 1"});
    CHECK(patient.state().unsaved);
    patient.run(action::Quit{true});
}

TEST_CASE("a queued export is written before another file opens") {
    PatientDocumentController patient;
    const std::filesystem::path table = patient.folder.path / "clusters.csv";
    patient.run(action::Load{{patient.folder.path / "teams.csv", {.source = "target", .target = "source"}}});
    patient.documentController.perform(action::Save{patient.folder.path / "figure.svg"});
    patient.documentController.perform(action::Save{table});
    patient.documentController.perform(action::Load{{patient.folder.path / "ages.csv"}});
    // A figure waits for the picture to rest, which gives the other file time to be read.
    for (int turn = 0; turn < 100; ++turn) {
        patient.documentController.poll(false);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    patient.settle();
    CHECK(std::filesystem::exists(patient.folder.path / "figure.svg"));
    CHECK(std::filesystem::exists(table));
    CHECK(patient.snapshot().dataset->name == "ages.csv");
    CHECK(patient.state().recentFiles[1].read.source == "target");
}

TEST_CASE("a film can be cancelled while it waits for the clustering") {
    PatientDocumentController patient;
    const std::filesystem::path film = patient.folder.path / "film.gif";
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    patient.documentController.perform(action::Save{.path = film, .film = {glm::ivec2(64, 64), 0, 0.1F}});
    patient.run(action::CancelSave());
    CHECK_FALSE(std::filesystem::exists(film));
    CHECK(patient.told.empty());
}

TEST_CASE("the user hears what of the view a web page cannot show") {
    PatientDocumentController patient;
    patient.run(action::Load{{patient.folder.path / "teams.csv", {}, {{"edges", "bundled"}}}});
    patient.command(command::Dive{{NodeId(7)}});
    patient.run(action::Save{patient.folder.path / "page.html"});
    CHECK_THAT(patient.told, mentions("cannot show bundles or a dive") && mentions("Saved"));
}

TEST_CASE("of two viewers of one document, the second cannot replace what the first saved") {
    PatientDocumentController first;
    PatientDocumentController second;
    const std::filesystem::path document = first.folder.path / "saved.strata";
    first.run(action::Load{{first.folder.path / "teams.csv"}});
    first.run(action::Save{document});
    second.run(action::Load{{document}});
    for (PatientDocumentController* viewer : {&first, &second}) {
        viewer->command(command::Keep{viewer == &first ? "first" : "second"});
        viewer->run(action::Save{document});
    }
    CHECK_THAT(first.told, !mentions("changed on disk"));
    CHECK_THAT(second.told, mentions("changed on disk"));
    CHECK(second.state().unsaved);
    CHECK(openFile({document}, {}).document->kept.at(0).name == "first");
    second.run(action::Quit{true});
}

TEST_CASE("a bad file that is picked or dropped is told of, and the graph stays") {
    PatientDocumentController patient;
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    const std::string text =
        GENERATE("", "a,\"b\nc,d\n", "<html>", "graph [ node", "\xC0\xED\xFF,\xDE\xF0\xE0\n");
    std::ofstream(patient.folder.path / "bad.csv") << text;
    patient.run(action::Inspect{{patient.folder.path / "bad.csv"}});
    CHECK_THAT(patient.told, mentions("bad.csv"));
    CHECK(patient.snapshot().graph().nodeCount() == 180);
}

TEST_CASE("a node table and new labels join a graph without disturbing its corrections") {
    PatientDocumentController patient;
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
    patient.run(action::ChangeData{{.label = "team"}});

    const Graph& graph = patient.snapshot().graph();
    const NodeId node = findNode(graph, "77");
    CHECK(requireAttribute(graph, "age").text(node.index) == "27");
    CHECK(graph.label(node) == "team 3");
    CHECK(patient.snapshot().hierarchy().tree() == before.hierarchy().tree());
    CHECK(*patient.snapshot().placement == *before.placement);
    CHECK(patient.state().unsaved == !saved);
    CHECK(patient.state().documentPath.empty() == !saved);
    std::ofstream(folder / "renamed.csv") << "id,team\n77,Reds\n";
    patient.run(action::ChangeData{{folder / "renamed.csv"}});
    CHECK(patient.snapshot().graph().label(node) == "Reds");
    patient.run(action::Quit{true});
}

TEST_CASE("cancelling the first clustering closes the graph, and a later one does not") {
    PatientDocumentController patient;
    DocumentController& documentController = patient.documentController;
    patient.run(action::Load{{patient.folder.path / "teams.csv"}});
    patient.run(action::CancelOpening());
    REQUIRE(documentController.graphView() != nullptr);

    documentController.perform(action::Load());
    while (documentController.busyWithFiles()) documentController.poll(true);
    // The worker may have been quicker than this thread.
    const bool clustered = documentController.graphView()->session().snapshot() != nullptr;
    documentController.perform(action::CancelOpening());
    documentController.poll(true);
    CHECK((documentController.graphView() != nullptr) == clustered);
}

TEST_CASE("in a storm of loads, saves and commands, the last load wins and every save opens") {
    PatientDocumentController patient;
    DocumentController& documentController = patient.documentController;
    const TeamsFolder& folder = patient.folder;
    const OpenRequest table{folder.path / "teams.csv", {.nodeTable = folder.path / "ages.csv"}};
    const OpenRequest document{folder.path / "saved.strata"};
    const auto actAtRandom = [&](Random& random) {
        GraphView& graphView = *documentController.graphView();
        const std::uint32_t roll = random.below(40);
        if (roll < 3)
            return documentController.perform(action::Load{std::array{table, document, OpenRequest()}[roll]});
        if (roll == 3) return documentController.perform(action::CancelLoad());
        if (roll == 5) return documentController.perform(action::ChangeData{{.label = "id"}});
        if (roll == 4) return documentController.perform(action::Save{document.path});
        if (graphView.session().snapshot()) graphView.perform(randomCommand(graphView.session(), random));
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
            documentController.poll(true);
            documentController.graphView()->scene().poll();
        }
        const OpenRequest& last = storm % 2 == 0 ? table : document;
        patient.run(action::Load{last});
        REQUIRE(documentController.graphView()->session().dataset().path == last.path);
        REQUIRE(documentController.graphView()->session().history().steps().size() == 1);
        REQUIRE(documentController.graphView()->session().answered());
    }
    documentController.perform(action::Quit{true});
}

}  // namespace strata::test
