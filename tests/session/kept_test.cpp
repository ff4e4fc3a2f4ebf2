// Kept clusterings, names that follow their clusters, redo, and newer data.
#include "session/reopened.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"

namespace strata::test {
namespace {

using Texts = std::vector<std::string>;

Texts keptNames(const Session& session) {
    Texts names;
    for (const KeptEntry& entry : session.history().current().kept) names.push_back(entry.name);
    return names;
}

const Tree& treeOf(const Session& session) {
    return session.snapshot()->hierarchy().tree();
}

ClusterId clusterOf(const Session& session, std::string_view id) {
    return treeOf(session).parent[NodeId(session.snapshot()->graph().ids.find(id))];
}

std::string nameAt(const Session& session, std::string_view id) {
    return session.snapshot()->names().full(clusterOf(session, id));
}

void rename(BlockingSession& session, std::string_view id, const std::string& name) {
    session.run(command::Correct{{EditKind::Rename, {clusterOf(session, id)}, {}, name}});
}

Tree moveNode(BlockingSession& session, int node, std::string_view to) {
    session.run(command::Correct{{EditKind::Move, {NodeId(node)}, clusterOf(session, to)}});
    return treeOf(session);
}

/// The same clusters, and every name of `earlier` on its cluster.
bool holds(const Tree& tree, const Tree& earlier) {
    return tree.parent == earlier.parent && tree.level == earlier.level &&
           std::ranges::includes(tree.names, earlier.names);
}

/// Whether a user who has only the saved document can get each tree back.
bool canBringBack(const Session& session, std::vector<Tree> wanted) {
    BlockingSession later(reopened(session));
    const auto crossOff = [&] {
        std::erase_if(wanted, [&](const Tree& tree) { return holds(treeOf(later), tree); });
    };
    crossOff();
    for (const std::string& name : keptNames(later)) {
        later.run(command::Restore{name});
        crossOff();
    }
    return wanted.empty();
}

Command randomWork(const Session& session, Random& random) {
    const Texts names = keptNames(session);
    const std::string some = names.empty() ? "" : names[random.below(size32(names))];
    switch (random.below(16)) {
        case 0: return command::Keep{"k" + std::to_string(random.below(9))};
        case 1:
        case 2: return command::Restore{some};
        case 3: return command::Forget{some};
        case 4: return command::RenameKept{some, some + "'"};
        case 5:
        case 6: return command::Undo();
        case 7: return command::Redo();
        case 8: return command::OutlineFrom{NodeId(random.below(session.snapshot()->graph().nodeCount()))};
        case 9: return command::Set{"seed", std::to_string(random.below(4))};
        default: return randomChange(session.snapshot()->hierarchy(), random);
    }
}

}  // namespace

TEST_CASE("every correction that was not undone or dropped can be brought back") {
    const std::uint64_t seed = GENERATE(range(0U, 5U));
    Random random(seed + Catch::rngSeed());
    auto session = std::make_unique<BlockingSession>(openedOf(teamsGraph()));
    // For each step of the history, the last state of each line of corrections.
    std::vector<std::vector<Tree>> owed(1);
    for (int round = 1; round <= 60; ++round) {
        const Command command = randomWork(*session, random);
        const std::size_t from = session->history().position();
        std::vector<Tree> now = owed[from];
        Tree superseded = treeOf(*session);
        if (const auto* forget = std::get_if<command::Forget>(&command)) {
            for (const KeptClustering& kept : session->keptClusterings()) {
                if (kept.name == forget->name) superseded = kept.clustering->tree;
            }
        }
        if (!session->attempt(command)) continue;
        session->run(command::EndGesture());
        const History& history = session->history();
        CAPTURE(seed, round, history.current().title);
        if (history.position() > from && !std::holds_alternative<command::Redo>(command)) {
            const bool corrects = std::holds_alternative<command::Correct>(command);
            if (corrects || std::holds_alternative<command::Forget>(command))
                std::erase_if(now, [&](const Tree& tree) { return holds(superseded, tree); });
            if (corrects) now.push_back(treeOf(*session));
            owed.insert(owed.begin() + static_cast<std::ptrdiff_t>(from) + 1, now);
            owed.resize(history.steps().size());
        }
        if (round % 4 == 0) REQUIRE(canBringBack(*session, owed[history.position()]));
        if (random.below(12) == 0) {
            owed = {owed[history.position()]};
            session = std::make_unique<BlockingSession>(reopened(*session));
        }
    }
}

TEST_CASE("corrections are kept once, with their positions, and the user is told") {
    BlockingSession session(openedOf(teamsGraph()));
    const Tree corrected = moveNode(session, 5, "100");
    const Placement placement = *session.snapshot()->placement;
    for (const char* value : {"2", "3", "4"}) session.apply(command::Set{"resolution", value, true});
    session.run(command::EndGesture());
    CHECK(keptNames(session) == Texts{"Corrections 1"});
    CHECK_THAT(session.takeNotices().at(0).text, mentions("Corrections 1"));

    session.run(command::Restore{"Corrections 1"});
    CHECK(treeOf(session) == corrected);
    CHECK(*session.snapshot()->placement == placement);
    CHECK(session.options().resolution == 1);
    CHECK(session.run(command::Set{"layout", "circular"}).hierarchy().tree() == corrected);
    session.run(command::Set{"seed", "2"});
    CHECK(keptNames(session) == Texts{"Corrections 1"});
}

TEST_CASE("keeping, restoring, renaming and dropping are undone, and refuse bad names") {
    BlockingSession session(openedOf(teamsGraph()));
    // Keeping need not wait for the worker.
    session.apply(command::Set{"resolution", "8"});
    const Tree fine = session.run(command::Keep{"fine"}).hierarchy().tree();
    CHECK(fine == treeOf(BlockingSession(openedOf(teamsGraph(), {{"resolution", "8"}}))));
    for (const Command& bad :
         std::vector<Command>{command::Keep{"fine"}, command::Keep{" "}, command::Keep{"\xFF"},
                              command::Restore{"coarse"}, command::Forget{""}})
        CHECK_FALSE(session.attempt(bad));

    const Tree coarse = session.run(command::Set{"resolution", "1"}).hierarchy().tree();
    session.run(command::RenameKept{"fine", "finer"});
    CHECK(session.run(command::Restore{"finer"}).hierarchy().tree() == fine);
    session.run(command::Forget{"finer"});
    CHECK(keptNames(session).empty());
    session.run(command::Undo());
    CHECK(keptNames(session) == Texts{"finer"});
    CHECK(session.run(command::Undo()).hierarchy().tree() == coarse);
    session.run(command::Undo());
    CHECK(keptNames(session) == Texts{"fine"});
}

TEST_CASE("a name follows its cluster, and waits while there is none like it") {
    BlockingSession session(openedOf(teamsGraph(), {{"levels", "1"}}));
    rename(session, "30", "Mine");
    session.run(command::Set{"resolution", "1.01"});
    CHECK(nameAt(session, "30") == "Mine");
    session.run(command::Set{"by", "age"});
    CHECK(std::ranges::count(treeOf(session).names, "Mine", [](const auto& entry) { return entry.second; }) ==
          0);

    BlockingSession later(reopened(session));
    later.run(command::Forget{"Corrections 1"});
    later.run(command::Set{"by", "team"});
    CHECK(nameAt(later, "30") == "Mine");
    rename(later, "30", "");
    later.run(command::Set{"by", ""});
    CHECK(nameAt(later, "30") != "Mine");
}

TEST_CASE("an undone name does not follow, however quickly the user goes on") {
    BlockingSession session(openedOf(teamsGraph(), {{"levels", "1"}}));
    rename(session, "30", "Mine");
    session.apply(command::Undo());
    session.run(GENERATE(command::Set{"resolution", "1.01"}, command::Set{"layout", "circular"}));
    CHECK(nameAt(session, "30") != "Mine");
}

TEST_CASE("a name that was given after a clustering was kept follows when it is restored") {
    BlockingSession session(openedOf(teamsGraph(), {{"levels", "1"}}));
    rename(session, "30", "Then");
    session.run(command::Keep{"early"});
    rename(session, "30", "Now");
    rename(session, "100", "Later");
    session.run(command::Restore{"early"});
    CHECK(nameAt(session, "30") == "Then");
    CHECK(nameAt(session, "100") == "Later");
    CHECK(keptNames(session) == Texts{"early", "Corrections 1"});
}

TEST_CASE("looking around neither clears redo nor is undone") {
    BlockingSession session(openedOf(teamsGraph(), {{"method", GENERATE("community", "focus")}}));
    const Tree plain = treeOf(session);
    session.run(command::Correct{{EditKind::Group, {NodeId(0), NodeId(100)}}});
    const Tree corrected = treeOf(session);
    session.run(command::Undo());
    for (const Command& look :
         std::vector<Command>{command::Focus{NodeId(7)}, command::Set{"view", "flat"},
                              command::Set{"theme", "light"}, command::Set{"color-by", "team"}})
        session.run(look);
    CHECK(session.run(command::Redo()).hierarchy().tree() == corrected);
    CHECK(session.options().colorBy == "team");
    CHECK(session.run(command::GoToStep{0}).hierarchy().tree() == plain);
    CHECK(session.options().view == View::Flat);
    CHECK(session.options().theme == ThemeKind::Light);
    if (!session.options().method->startsFromFocus()) CHECK(session.focus() == NodeId(7));
}

TEST_CASE("an update is one step, and the older clustering can be restored over the newer data") {
    BlockingSession session(openedOf(teamsGraph(), {{"levels", "1"}, {"color-by", "team"}}));
    moveNode(session, 5, "100");
    rename(session, "100", "Mine");
    const Tree before = treeOf(session);
    session.run(command::Select{{NodeId(179), NodeId(3)}});
    session.run(command::Focus{NodeId(179)});

    // The last team is gone, and the others are listed in another order.
    Graph newer;
    for (int node = 159; node >= 0; --node) newer.ids.intern(std::to_string(node));
    const auto isGone = [](const Edge& edge) { return std::max(edge.source, edge.target).index >= 160; };
    for (const Edge& edge : teamsGraph().edges) {
        if (!isGone(edge))
            newer.edges.push_back({NodeId(159 - edge.source.index), NodeId(159 - edge.target.index)});
    }
    newer.adjacency = undirectedAdjacency(160, newer.edges);
    session.run(command::ReplaceData{openedOf(std::move(newer)).dataset, "Update", true});
    CHECK(session.snapshot()->graph().nodeCount() == 160);
    CHECK(nameAt(session, "5") == "Mine");
    CHECK(session.navigation().selection == std::vector<Item>{NodeId(159 - 3)});
    CHECK_FALSE(session.focus().valid());
    CHECK(session.options().colorBy.empty());

    BlockingSession later(reopened(session));
    moveNode(later, 159 - 5, "30");
    later.run(command::Restore{"Corrections 1"});
    CHECK(nameAt(later, "5") == "Mine");
    CHECK(session.run(command::Undo()).hierarchy().tree() == before);
    CHECK(session.options().colorBy == "team");
}

}  // namespace strata::test
