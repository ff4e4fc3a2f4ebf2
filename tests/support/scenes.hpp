#pragma once

// Header only, so that the tests of the modules below the scene need not link it.
#include "scene/frame/flatten.hpp"
#include "scene/scene.hpp"
#include "support/sessions.hpp"

namespace strata::test {

inline constexpr Box kSceneViewport{{280, 24}, {1180, 724}};

/// A session with its scene, as the viewer pairs them.
struct TestScene {
    TestScene(TextShaper& textShaper, OpenedFile opened, const Box& viewport = kSceneViewport)
        : session(std::move(opened)), scene(textShaper, [] {}) {
        scene.setViewport(viewport);
        ask(command::EndGesture());
        scene.settle();
    }

    void follow() {
        scene.show({session.snapshot(), session.options(), session.navigation(), session.focus()});
    }
    /// Returns when the picture is about to glide to the result.
    void ask(const Command& command) {
        session.run(command);
        follow();
        for (scene.advance(0); scene.building(); scene.advance(0)) std::this_thread::yield();
    }
    const DrawList& show(const Command& command) {
        ask(command);
        return scene.settle();
    }

    BlockingSession session;
    Scene scene;
};

/// With its planes projected on the CPU.
inline DrawList flatPicture(DrawList picture) {
    for (Layer& layer : picture.layers) layer = flattened(layer);
    return picture;
}

/// `teamsGraph`, with each edge pointing from its first end to its second.
inline Graph directedTeamsGraph() {
    Graph graph = teamsGraph();
    graph.directed = true;
    graph.edges.update([&](Edge& edge) { edge.directed = true; });
    return graph;
}

}  // namespace strata::test
