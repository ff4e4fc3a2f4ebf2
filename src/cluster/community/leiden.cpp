#include "cluster/community/leiden.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.hpp"
#include "cluster/community/moves.hpp"
#include "cluster/community/parts.hpp"
#include "cluster/community/refinement.hpp"
#include "hierarchy/partitions.hpp"

namespace strata::community {
namespace {

/// The settings of one pass up and down the coarser graphs.
struct PassSettings {
    bool refine = true;
    /// Quicker than a random order, but it makes runs with different seeds more alike.
    bool byDegree = true;
    /// So many of the finest graphs are first clustered at a higher resolution. Otherwise a few hubs gather
    /// large communities in the first sweeps, and no later move can part them.
    std::size_t sharpGraphs = 0;
    int sweepsUp;
    int sweepsDown;
    /// A division that is no better than this, at resolution 1, is given up for a single community.
    double leastModularity = -1;
};

/// The factor on the resolution in those graphs.
constexpr float kSharpness = 2.5;
/// The nodes of a large graph are clustered at so high a resolution that their communities need no
/// refinement. That halves the next graph, at about the same modularity.
constexpr float kDirectSharpness = 25;
constexpr std::size_t kFewestArcsToSkipRefining = 150'000;

constexpr PassSettings kFirstPass{.sharpGraphs = 2, .sweepsUp = 3, .sweepsDown = 8};
constexpr PassSettings kSlowPass{.sweepsUp = 8, .sweepsDown = 12};
constexpr PassSettings kFurtherPass{.sweepsUp = 4, .sweepsDown = 12};
constexpr PassSettings kVariedPass{.byDegree = false, .sweepsUp = 3, .sweepsDown = 12};
constexpr PassSettings kCareful{.sweepsUp = 6, .sweepsDown = 4, .leastModularity = 0.03};
constexpr PassSettings kQuick{.refine = false, .sweepsUp = 2, .sweepsDown = 1, .leastModularity = 0.03};

/// A coarser graph, and which of its vertices holds each vertex of the one before.
struct Contraction {
    Partition pieces;
    /// In which the vertices of the graph before were visited.
    std::vector<Vertex> order;
    Adjacency graph;
    std::vector<float> volumes;
};

/// With each vertex as a community. On the coarsest graph this spares a pass over the finest.
double modularityOfVertices(const ModularityGraph& network) {
    double total = 0;
    double squares = 0;
    for (const double volume : network.volumes) {
        total += volume;
        squares += volume * volume;
    }
    double between = 0;
    for (const Arc arc : network.graph.arcs) between += arc.weight;
    return 1 - between / total - squares / (total * total);
}

/// Looks for the communities of one graph, in one pass or more.
class CommunitySearch {
public:
    CommunitySearch(const Adjacency& graph, double resolution, Random random, const Progress& progress)
        : graph_(graph),
          volumes_(strengths(graph)),
          total_(std::accumulate(volumes_.begin(), volumes_.end(), 0.0)),
          penalty_(static_cast<float>(total_ > 0 ? resolution / total_ : 0)),
          labels_(singletons(graph.vertexCount()).partOf),
          random_(random),
          progress_(progress) {}

    /// Goes up through ever coarser graphs and down again. Returns the moves per vertex on the last step
    /// down.
    double pass(PassSettings settings) {
        if (total_ <= 0) return 0;
        while (coarsen(settings)) {
        }
        if (!(modularityOfVertices(coarsest()) >= settings.leastModularity)) {
            stack_.clear();
            labels_.assign(graph_.vertexCount(), 0);
        }
        std::size_t moves = 0;
        while (!stack_.empty()) {
            labels_ = composed(std::move(stack_.back().pieces), {std::move(labels_)}).partOf;
            const std::vector<Vertex> order = std::move(stack_.back().order);
            stack_.pop_back();
            moves = moveVertices(coarsest(), order, labels_, settings.sweepsDown, progress_);
            reportStep();
        }
        return static_cast<double>(moves) / graph_.vertexCount();
    }

    void restart() { labels_ = singletons(graph_.vertexCount()).partOf; }

    Partition result() && { return connectedPieces(graph_, {std::move(labels_), graph_.vertexCount()}); }

private:
    [[nodiscard]] ModularityGraph coarsest() const {
        if (stack_.empty()) return {graph_, volumes_, penalty_};
        return {stack_.back().graph, stack_.back().volumes, penalty_};
    }

    /// The number of steps is not known, so each counts for a share of what is left, by its graph's size.
    void reportStep() {
        constexpr std::size_t kFewestArcsToReport = 1'000'000;
        if (graph_.arcs.size() < kFewestArcsToReport) return;
        done_ += (1 - done_) / 2 * static_cast<float>(coarsest().graph.arcs.size()) /
                 static_cast<float>(graph_.arcs.size());
        progress_.report(done_);
    }

    /// Moves the vertices of the coarsest graph, and contracts it. Returns false if none joined another.
    bool coarsen(PassSettings& settings) {
        ModularityGraph network = coarsest();
        const bool sharp = stack_.size() < settings.sharpGraphs;
        const bool direct = sharp && stack_.empty() && graph_.arcs.size() >= kFewestArcsToSkipRefining;
        if (sharp) network.penalty *= direct ? kDirectSharpness : kSharpness;
        const std::uint32_t count = network.graph.vertexCount();
        std::vector<Vertex> order = visitingOrder(network.graph, random_, settings.byDegree);
        moveVertices(network, order, labels_, settings.sweepsUp, progress_);
        reportStep();
        const Partition communities = compacted(labels_, count);
        if (communities.partCount == count) {
            settings.sharpGraphs = 0;
            return sharp;
        }

        Partition pieces =
            settings.refine && !direct ? refined(network, order, communities, progress_) : communities;
        // Around a hub the refinement can stall, merging a few vertices per graph.
        if (count - pieces.partCount <= (count - communities.partCount) / 8) pieces = communities;
        labels_.resize(pieces.partCount);
        for (Vertex v = 0; v < count; ++v) labels_[pieces.partOf[v]] = communities.partOf[v];
        Adjacency graph = quotient(network.graph, pieces);
        std::vector<float> volumes = sumByPart(network.volumes, pieces);
        stack_.push_back({std::move(pieces), std::move(order), std::move(graph), std::move(volumes)});
        return true;
    }

    const Adjacency& graph_;
    std::vector<float> volumes_;
    double total_;
    float penalty_;
    std::vector<Contraction> stack_;
    /// Of the coarsest graph's vertices, and below their count.
    std::vector<std::uint32_t> labels_;
    Random random_;
    const Progress& progress_;
    float done_ = 0;
};

/// The mean squared degree over the square of the mean: 1 if all are equal, and high where there are hubs.
double degreeDispersion(const Adjacency& graph) {
    double squares = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) squares += std::pow(graph.degree(v), 2);
    return squares * graph.vertexCount() / std::pow(graph.arcs.size(), 2);
}

/// One pass, and more only for the two kinds of graph on which they were seen to gain half a percent.
Partition searchOnce(const Adjacency& graph, double resolution, std::size_t leastPasses, Random random,
                     const Progress& progress) {
    constexpr double kManyLateMoves = 0.15;
    constexpr double kLargeDispersion = 8;
    CommunitySearch search(graph, resolution, random, progress);
    const double lateMoves = search.pass(kFirstPass);
    if (graph.arcs.size() >= kFewestArcsToShare) {
        // So many late moves show weak communities, whose first pieces needed more sweeps to settle.
        const bool weak = lateMoves > kManyLateMoves;
        if (weak) {
            search.restart();
            search.pass(kSlowPass);
        }
        if (weak || degreeDispersion(graph) > kLargeDispersion)
            leastPasses = std::max<std::size_t>(leastPasses, 2);
    }
    for (std::size_t pass = 1; pass < leastPasses; ++pass) search.pass(kFurtherPass);
    return std::move(search).result();
}

}  // namespace

Partition leiden(const Adjacency& graph, double resolution, std::uint64_t seed, const Progress& progress,
                 std::size_t spareArcs) {
    // A small graph's result varies most from run to run, and further runs cost it only a few milliseconds.
    constexpr std::size_t kOverheadInArcs = 300;
    const std::size_t passes =
        std::clamp<std::size_t>(spareArcs / (graph.arcs.size() + kOverheadInArcs), 1, 24);
    constexpr std::size_t kPassesPerTry = 3;
    const std::size_t tries = (passes + kPassesPerTry - 1) / kPassesPerTry;
    if (tries == 1) return searchOnce(graph, resolution, passes, Random(seed), progress);

    std::vector<Partition> found(tries);
    std::vector<double> quality(tries);
    forEachBlock(tries, 1, [&](std::size_t at, std::size_t /*end*/) {
        if (at == 0) {
            found[at] = searchOnce(graph, resolution, kPassesPerTry, Random(seed), progress);
        } else {
            CommunitySearch search(graph, resolution, Random(seed, at), progress);
            for (std::size_t pass = 0; pass < kPassesPerTry; ++pass) search.pass(kVariedPass);
            found[at] = std::move(search).result();
        }
        quality[at] = modularity(graph, found[at], resolution);
    });
    return std::move(found[std::ranges::max_element(quality) - quality.begin()]);
}

Partition subcommunities(const Adjacency& graph, double resolution, SplitEffort effort, std::uint64_t seed,
                         const Progress& progress) {
    const Progress silent{progress.stop};
    CommunitySearch search(graph, resolution, Random(seed), silent);
    search.pass(effort == SplitEffort::Quick ? kQuick : kCareful);
    return std::move(search).result();
}

}  // namespace strata::community
