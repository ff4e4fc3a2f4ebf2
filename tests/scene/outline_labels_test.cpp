#include <set>

#include "support/catch.hpp"
#include "support/scenes.hpp"

namespace strata::test {

TEST_CASE("the outline of a small graph shows a part of every long title") {
    Graph graph = graphOf(60, plantedPairs(4, 15, 2, 1, 3));
    for (const NodeId node : graph.nodes())
        graph.labels.set(node.index, "T" + std::to_string(100 + node.index) + " is a page with a long title");
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(std::move(graph), {{"method", "focus"}, {"view", "flat"}}),
                    {{0, 0}, {1300, 850}});
    std::set<std::string> starts;
    for (const Layer& layer : stage.scene.settle().layers) {
        for (const auto& label : layer.texts) {
            if (label.text.starts_with("T1")) starts.insert(label.text.substr(0, 4));
        }
    }
    CHECK(starts.size() == 60);
}

}  // namespace strata::test
