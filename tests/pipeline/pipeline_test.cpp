// The engine's parts that need no worker: options, search, the cut, summaries and hues.
#include <fmt/core.h>

#include <map>
#include <set>

#include "base/random.hpp"
#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/lookup.hpp"
#include "pipeline/hues.hpp"
#include "pipeline/options/choices.hpp"
#include "pipeline/summaries.hpp"
#include "session/details/item_details.hpp"
#include "support/catch.hpp"
#include "support/sessions.hpp"

namespace strata::test {
namespace {

std::vector<std::string> validTexts(const OptionSpec& spec) {
    if (!spec.choices.empty()) return {spec.choices.begin(), spec.choices.end()};
    const OptionValue kind = spec.get(Options());
    if (std::holds_alternative<bool>(kind)) return {"true", "false"};
    if (spec.name == "planes") return {"", "0,2"};
    if (spec.name == "palette") return {"", "viridis", "#1b9e77,#d95f02"};
    if (spec.name == "colors") return {"", "Zoë, a b=#d95f02"};
    if (std::holds_alternative<std::string>(kind)) return {"", "Zoë, a b"};
    const OptionRange& range = spec.range;
    const double between = std::lerp(range.sliderLowest, range.sliderHighest, 1.0 / 3);
    if (std::holds_alternative<double>(kind))
        return {fmt::format("{}", range.lowest), fmt::format("{}", between),
                fmt::format("{}", range.highest)};
    return {fmt::format("{:.0f}", range.lowest), fmt::format("{:.0f}", between),
            fmt::format("{:.0f}", range.highest)};
}

/// Node 0 is a hub, and node 5 the next best connected.
Graph peopleGraph() {
    Graph graph = graphOf(8, {{0, 1}, {0, 2}, {0, 3}, {0, 5}, {5, 6}, {5, 7}});
    const std::array labels{"Joanna", "Ann",          "Annette", "Émile Zola",
                            "Łódź",   "Mary Annable", "STRASSE", "java.awt.Frame"};
    for (std::size_t node = 0; node < labels.size(); ++node) graph.labels.set(node, labels[node]);
    graph.nodeAttributes = {{"city"}};
    graph.nodeAttributes[0].set(7, "Cannes");
    return graph;
}

std::vector<std::uint32_t> matchesOf(const SearchIndex& index, std::string_view query) {
    std::vector<std::uint32_t> found;
    for (const NodeId node : index.find(query, 100)) found.push_back(node.index);
    return found;
}

Clustering randomClustering(std::uint32_t nodeCount, int levelCount, std::uint64_t seed) {
    const auto graph =
        std::make_shared<const Graph>(graphOf(nodeCount, randomPairs(nodeCount, 3 * nodeCount, seed)));
    Clustering clustering(graph, levelsOf(graph->adjacency, randomHierarchy(nodeCount, levelCount, seed)));
    clustering.summaries = summariseLevels(
        *clustering.levels, judgeLevels(clustering.levels->graph(), clustering.hierarchy(), {}),
        NodeTraits(graph->adjacency));
    return clustering;
}

/// A cut as the plain table of what stands for each node.
class NaiveCut {
public:
    NaiveCut(const Hierarchy& hierarchy, LevelId level) : hierarchy_(hierarchy) {
        for (const NodeId node : hierarchy.order()) shown_.push_back(hierarchy.entryOn(level, node));
    }

    void open(ClusterId cluster) {
        for (const NodeId node : hierarchy_.order()) {
            Item& shown = shown_[hierarchy_.rank(node)];
            while (hierarchy_.contains(shown, cluster)) {
                Item child = node;
                while (Item(hierarchy_.parent(child)) != shown) child = hierarchy_.parent(child);
                shown = child;
            }
        }
    }
    void close(ClusterId cluster) {
        for (Item& shown : shown_) {
            if (hierarchy_.contains(cluster, shown)) shown = cluster;
        }
    }
    [[nodiscard]] std::vector<Item> members() const {
        std::vector<Item> items;
        std::ranges::unique_copy(shown_, std::back_inserter(items));
        return items;
    }

private:
    const Hierarchy& hierarchy_;
    std::vector<Item> shown_;
};

std::uint8_t hueOf(const Snapshot& snapshot, NodeId node) {
    return (*snapshot.hues)[snapshot.hierarchy().parent(node)];
}

}  // namespace

TEST_CASE("every option reads back what it writes, and touches no other") {
    for (const OptionSpec& spec : optionTable()) {
        CHECK(&optionSpec(spec.name) == &spec);
        for (const std::string& text : validTexts(spec)) {
            CAPTURE(spec.name, text);
            Options options;
            setOption(options, spec.name, text);
            CHECK(optionText(options, spec) == text);
            setOption(options, spec.name, optionText(Options(), spec));
            CHECK(options == Options());
        }
    }
}

TEST_CASE("a bad option is refused with a reason and changes nothing") {
    Options options;
    for (const OptionSpec& spec : optionTable()) {
        if (spec.range.lowest == spec.range.highest) continue;
        for (const std::string& text :
             {fmt::format("{}", spec.range.lowest - 1), std::string("nan"),
              fmt::format("{}", spec.range.highest + 1), std::string("2x"), std::string()}) {
            CHECK_THROWS_WITH(setOption(options, spec.name, text), mentions(std::string(spec.name)));
        }
    }
    CHECK_THROWS_WITH(setOption(options, "fan-out", "2.5"), mentions("whole number"));
    CHECK_THROWS_WITH(setOption(options, "unweighted", "maybe"), mentions("true or false"));
    CHECK_THROWS_WITH(setOption(options, "planes", "top"), mentions("level numbers"));
    CHECK_THROWS_WITH(setOption(options, "method", "comunity"), mentions("did you mean 'community'"));
    CHECK_THROWS_WITH(setOption(options, "resoltuion", "1"), mentions("did you mean 'resolution'"));
    CHECK(options == Options());
}

TEST_CASE("a change invalidates only the stages that it feeds") {
    const Graph graph = teamsGraph();
    const auto stageOf = [&](const char* layout, const char* name, const char* value) {
        Options before;
        setOption(before, "layout", layout);
        Options after = before;
        setOption(after, name, value);
        return invalidated(resolved(before, graph), resolved(after, graph));
    };
    CHECK(stageOf("auto", "resolution", "2") == Stage::Cluster);
    CHECK(stageOf("auto", "by", "team") == Stage::Cluster);
    CHECK(stageOf("auto", "layout", "spring") == Stage::Layout);
    CHECK(stageOf("enclosure", "size-by", "age") == Stage::Layout);
    CHECK(stageOf("mds", "distance", "log") == Stage::Layout);
    CHECK(stageOf("auto", "size-by", "age") == Stage::Look);
    CHECK(stageOf("auto", "tau", "2") == Stage::Look);
    CHECK(stageOf("auto", "method", "community") == Stage::Look);
}

TEST_CASE("whatever a list offers can be set, and is then the one in force") {
    const Graph graph = teamsGraph();
    std::size_t offered = 0;
    for (const OptionSpec& spec : optionTable()) {
        for (const Choice& choice : choicesFor(spec, Options(), graph)) {
            CAPTURE(spec.name, choice.title);
            Options options;
            setOption(options, spec.name, choice.value);
            CHECK_NOTHROW(checkOptions(options, graph));
            for (const Choice& after : choicesFor(spec, options, graph))
                CHECK(after.chosen == (after.title == choice.title));
            ++offered;
        }
    }
    CHECK(offered > 30);
    Options byAge;
    byAge.by = "age";
    const std::vector<Choice> grouping = choicesFor(optionSpec("by"), byAge, graph);
    CHECK(grouping[0].value == "age,team");
    CHECK(grouping[1].value.empty());
}

TEST_CASE("a level gets no plane if it repeats its neighbour or is one blob") {
    const auto planesOf = [](const std::vector<LevelSummary>& summaries, PlaneUse use = PlaneUse::Stack) {
        std::vector<std::uint32_t> planes;
        for (const LevelId level : shownLevels(summaries, "", LevelId(summaries.size()), use))
            planes.push_back(level.index);
        return planes;
    };
    using Planes = std::vector<std::uint32_t>;
    const LevelSummary nodes{1000, {}, 0.001};
    CHECK(planesOf({nodes, {100, {}, 0.01}, {10, {}, 0.1}}) == Planes{0, 1, 2});
    CHECK(planesOf({nodes, {950, {}, 0.0011}, {10, {}, 0.1}}) == Planes{0, 2});
    CHECK(planesOf({nodes, {100, {}, 0.01}, {10, {}, 0.9}}, PlaneUse::Windows) == Planes{0, 1, 2});
    CHECK(planesOf({nodes, {410, {}, 0.005}, {400, {}, 0.06}}) == Planes{0, 1, 2});
    CHECK(planesOf({nodes, {100, {}, 0.01}, {10, {}, 0.9}}) == Planes{0, 1});
    CHECK(planesOf({nodes, {10, {}, 0.9}}) == Planes{0, 1});
}

TEST_CASE("an edit's effect is told of the level that changed, wherever levels were inserted") {
    const std::vector<LevelSummary> before{{1000}, {100, 0.72}, {20, 0.84}};
    const auto effectOf = [&](const std::vector<LevelSummary>& after) {
        const EditEffect effect = effectOfEdit(before, after).value();
        return std::tuple(effect.level.index, effect.before, effect.after);
    };
    CHECK(effectOf({{1000}, {100, 0.72}, {20, 0.84}, {19, 0.83}}) == std::tuple(3U, 0.84, 0.83));
    CHECK(effectOf({{1000}, {99, 0.71}, {20, 0.80}}) == std::tuple(2U, 0.84, 0.80));
    CHECK(effectOf({{1000}, {130, 0.71}, {70, 0.80}}) == std::tuple(2U, 0.84, 0.80));
    CHECK_FALSE(effectOfEdit(before, before).has_value());
}

TEST_CASE("search ignores case and accents") {
    const Graph graph = peopleGraph();
    const SearchIndex index(graph);
    using Nodes = std::vector<std::uint32_t>;
    for (const char* query : {"emile", "ÉMILE", "E\u0301mile z"}) CHECK(matchesOf(index, query) == Nodes{3});
    CHECK(matchesOf(index, "lodz") == Nodes{4});
    CHECK(matchesOf(index, "straße") == Nodes{6});
    CHECK(matchesOf(index, "6") == Nodes{6});
    for (const char* query : {"", "annaann", "\xFF"}) CHECK(matchesOf(index, query).empty());
}

TEST_CASE("search treats space, underscore and hyphen alike, and both apostrophes") {
    Graph graph = graphOf(2, {});
    graph.labels.set(0, "Jean-Luc_Picard");
    graph.labels.set(1, "Crohn’s disease");
    const SearchIndex index(graph);
    for (const char* query : {"jean luc picard", "jean_luc-pic"})
        CHECK(matchesOf(index, query) == std::vector<std::uint32_t>{0});
    for (const char* query : {"crohn's_d", "Crohn’s"})
        CHECK(matchesOf(index, query) == std::vector<std::uint32_t>{1});
}

TEST_CASE("search ranks a whole name, then starts, parts and attributes") {
    const Graph graph = peopleGraph();
    CHECK(matchesOf(SearchIndex(graph), "ann") == std::vector<std::uint32_t>{1, 5, 2, 0, 7});
}

TEST_CASE("a node is found by id, label or last part, or else the nearest are named") {
    const Graph graph = peopleGraph();
    CHECK(findNode(graph, "2") == NodeId(2));
    CHECK(findNode(graph, "Ann") == NodeId(1));
    CHECK(findNode(graph, "Frame") == NodeId(7));
    CHECK_THROWS_WITH(findNode(graph, "Fraem"), mentions("nearest are 'java.awt.Frame'"));
    CHECK_THROWS_WITH(findNode(graph, "zola"), mentions("nearest are 'Émile Zola'"));
    CHECK_THROWS_WITH(requireAttribute(graph, "citty"), mentions("did you mean 'city'"));
}

TEST_CASE("only plain web addresses are handed to a browser") {
    CHECK(isWebAddress("https://example.org/a?b=c"));
    for (const char* text : {"", "notes.txt", "mailto:a@example.org", "see https://example.org"})
        CHECK_FALSE(isWebAddress(text));
}

TEST_CASE("opening and closing agree with a naive cut") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        const Clustering clustering = randomClustering(120, 4, seed);
        const Hierarchy& hierarchy = clustering.hierarchy();
        Random random(seed);
        Cut cut{LevelId(random.below(hierarchy.rootLevel().index))};
        NaiveCut naive(hierarchy, *cut.level);
        for (int step = 0; step < 60; ++step) {
            const ClusterId cluster = hierarchy.topDown()[1 + random.below(hierarchy.clusterCount() - 1)];
            if (random.below(2) == 0) {
                cut.open(clustering, cluster);
                naive.open(cluster);
            } else {
                cut.close(clustering, cluster);
                naive.close(cluster);
            }
            CAPTURE(seed, step);
            REQUIRE(cut.members(clustering) == naive.members());
        }
        CHECK_THROWS_AS(cut.open(clustering, NodeId(0)), Error);
        CHECK_THROWS_AS(cut.close(clustering, hierarchy.root()), Error);
    }
}

TEST_CASE("a level's summary is its partition's size and modularity") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Clustering clustering = randomClustering(200, 5, seed);
        const Hierarchy& hierarchy = clustering.hierarchy();
        REQUIRE(clustering.summaries.size() == hierarchy.rootLevel().index);
        for (std::uint32_t level = 1; level < clustering.summaries.size(); ++level) {
            Partition partition{std::vector<std::uint32_t>(hierarchy.nodeCount())};
            for (const Item entry : hierarchy.entries(LevelId(level))) {
                for (const NodeId node : hierarchy.members(entry))
                    partition.partOf[node.index] = partition.partCount;
                ++partition.partCount;
            }
            CHECK(clustering.summaries[level].count == partition.partCount);
            CHECK(clustering.summaries[level].modularity.value_or(-1) ==
                  Approx(modularity(clustering.graph->adjacency, partition)).margin(1e-9));
        }
    }
}

TEST_CASE("top clusters differ in hue, and keep it through a re-clustering") {
    BlockingSession session(openedOf(teamsGraph(), {{"by", "team"}}));
    const Snapshot before = session.settle();
    std::set<std::uint8_t> hues;
    for (const NodeId node : before.graph().nodes()) hues.insert(hueOf(before, node));
    CHECK(hues.size() == 9);

    const Snapshot after = session.run(command::Set{"method", "community"});
    REQUIRE(after.clustering != before.clustering);
    int kept = 0;
    for (const NodeId node : before.graph().nodes()) kept += hueOf(before, node) == hueOf(after, node);
    CHECK(kept > 170);

    // Not merely because the same rule gives the same hues.
    Snapshot turned = before;
    Hues next = *before.hues;
    for (std::uint8_t& hue : next) hue = static_cast<std::uint8_t>((hue + 5) % kHueCount);
    turned.hues = std::make_shared<const Hues>(next);
    const Hues inherited = assignHues(before.graph(), *before.clustering->levels, *before.placement, &turned);
    for (const ClusterId cluster : before.hierarchy().topDown().subspan(1))
        CHECK(inherited[cluster] == next[cluster]);
}

TEST_CASE("clusters that come from one of a single hue get many, though they are not the root's children") {
    Graph graph = graphOf(602, plantedPairs(30, 20, 5, 1, 7));
    graph.nodeAttributes = {{"part"}, {"team"}};
    for (const NodeId node : graph.nodes()) {
        graph.nodeAttributes[0].set(node.index, node.index < 600 ? "most" : "rest");
        graph.nodeAttributes[1].set(node.index, std::to_string(node.index / 20));
    }
    BlockingSession session(openedOf(std::move(graph), {{"by", "part"}}));
    const Snapshot after = session.run(command::Set{"by", "part,team"});
    std::map<std::uint8_t, int> nodesOfHue;
    for (const NodeId node : after.graph().nodes()) ++nodesOfHue[hueOf(after, node)];
    for (const auto& [hue, count] : nodesOfHue) CHECK(count < 250);
}

}  // namespace strata::test
