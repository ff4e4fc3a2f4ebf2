#pragma once

// Header only, so that the tests of the modules below the engine need not link it.
#include <chrono>
#include <thread>

#include "base/error.hpp"
#include "session/session.hpp"
#include "support/graphs.hpp"

namespace strata::test {

/// Nine groups of twenty nodes, with the text attribute "team" and the numeric one "age".
inline Graph teamsGraph() {
    Graph graph = graphOf(180, plantedPairs(9, 20, 5, 1, 7));
    graph.nodeAttributes = {{"team"}, {"age"}};
    for (const NodeId node : graph.nodes()) {
        graph.nodeAttributes[0].set(node.index, "team " + std::to_string(node.index / 20));
        graph.nodeAttributes[1].set(node.index, std::to_string(node.index % 50));
    }
    return graph;
}

inline OpenedFile openedOf(Graph graph, const OptionTexts& words = {}) {
    OpenedFile opened{std::make_shared<Dataset>()};
    opened.dataset->name = "test";
    opened.dataset->graph = std::make_shared<const Graph>(std::move(graph));
    prepareForViewing(*opened.dataset);
    for (const auto& [name, text] : words) setOption(opened.options, name, text);
    return opened;
}

/// A session that no frame loop drives.
class BlockingSession : public Session {
public:
    explicit BlockingSession(OpenedFile opened) : Session(std::move(opened), [] {}) { settle(); }

    const Snapshot& settle() {
        for (poll(); busy(); poll()) std::this_thread::sleep_for(std::chrono::microseconds(200));
        return *snapshot();
    }
    const Snapshot& run(const Command& command) {
        apply(command);
        return settle();
    }
    /// Returns whether the command was accepted. It does not wait.
    bool attempt(const Command& command) {
        try {
            apply(command);
            return true;
        } catch (const Error&) {
            return false;
        }
    }
};

}  // namespace strata::test
