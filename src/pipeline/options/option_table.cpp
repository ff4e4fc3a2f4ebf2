#include <algorithm>
#include <limits>

#include "pipeline/options/options.hpp"

namespace strata {
namespace {

struct RowText {
    std::string_view name;
    std::string_view title;
    std::string_view help;
};

template <class Field, class Owner>
OptionSpec row(RowText text, Field Owner::*field, Stage stage, OptionRange range = {}) {
    using Stored = std::conditional_t<std::is_same_v<Field, int>, std::int64_t, Field>;
    OptionSpec spec{text.name, text.title, text.help, stage, range};
    spec.get = [field](const Options& options) { return OptionValue(Stored(options.*field)); };
    spec.put = [field](Options& options, const OptionValue& value) {
        options.*field = static_cast<Field>(std::get<Stored>(value));
    };
    return spec;
}

template <class Value>
struct NamedChoice {
    std::string_view name;
    std::string_view note;
    Value value{};
};

template <class Value, class Owner>
OptionSpec choiceAmong(RowText text, Value Owner::*field, Stage stage,
                       std::vector<NamedChoice<Value>> named) {
    OptionSpec spec{text.name, text.title, text.help, stage};
    for (const auto& [name, note, value] : named) {
        spec.choices.push_back(name);
        spec.choiceNotes.push_back(note);
    }
    spec.get = [field, named](const Options& options) {
        return std::string(std::ranges::find(named, options.*field, &NamedChoice<Value>::value)->name);
    };
    spec.put = [field, named](Options& options, const OptionValue& name) {
        options.*field =
            std::ranges::find(named, std::get<std::string>(name), &NamedChoice<Value>::name)->value;
    };
    return spec;
}

/// `named` lists the enumerators in their order.
template <class Enum, class Owner>
OptionSpec choice(RowText text, Enum Owner::*field, Stage stage, std::vector<NamedChoice<Enum>> named) {
    for (std::size_t at = 0; at < named.size(); ++at) named[at].value = static_cast<Enum>(at);
    return choiceAmong(text, field, stage, std::move(named));
}

/// A choice of one row of the method or layout table.
template <class Row, class Owner>
OptionSpec choice(RowText text, const Row* Owner::*field, Stage stage, std::span<const Row> table) {
    std::vector<NamedChoice<const Row*>> named;
    for (const Row& row : table) named.push_back({row.name, row.note, &row});
    return choiceAmong(text, field, stage, std::move(named));
}

OptionSpec local(OptionSpec spec) {
    spec.local = true;
    return spec;
}

std::vector<OptionSpec> methodRows() {
    constexpr Stage kStage = Stage::Cluster;
    return {
        choice(
            {"method", "Method", "How nodes are grouped. Automatic: the file's own groups, else community."},
            &Options::method, kStage, methodTable()),
        row({"resolution", "Resolution", "Higher gives more and smaller communities."}, &Options::resolution,
            kStage, {0.001, 1000, 0.1, 10, true}),
        row({"fan-out", "Fan-out", "About how many children a cluster has, and the most on the top level."},
            &Options::fanOut, kStage, {2, 100'000, 4, 200, true}),
        row({"balance", "Balance", "Trades modularity for siblings of similar size."}, &Options::balance,
            kStage, {0, 1}),
        row({"tau", "Threshold τ",
             "A seed's degree is at least this many standard deviations above the mean."},
            &Options::tau, kStage, {-100, 100, -1, 5}),
        row({"knn", "Reach", "The hops within which two seeds' neighbourhoods are compared."}, &Options::knn,
            kStage, {1, 100, 1, 5}),
        row({"max-clusters", "Most seeds",
             "The most seeds that are kept. A component without a seed is one more cluster."},
            &Options::maxClusters, kStage, {1, 1'000'000, 2, 2000, true}),
        row({"focus", "Focus",
             "The id or label of the node in focus. The focus method starts from it, or else from "
             "the node of highest degree."},
            &Options::focus, kStage),
        row({"clusters", "Clusters",
             "How many clusters level 1 has; 0 cuts the dendrogram where modularity is highest."},
            &Options::clusters, kStage, {0, 100'000'000, 0, 500, true}),
        choice({"distance", "Distance",
                "From similarity s: complement is 1 - s, and log is -ln s. Automatic: "
                "complement up to 300 nodes, unless they pile up."},
               &Options::distance, kStage,
               {{"auto", "by the size of the graph"},
                {"complement", "1 - similarity"},
                {"log", "-ln similarity"}}),
        choice({"linkage", "Linkage", "Ward makes compact clusters; single follows chains of near nodes."},
               &Options::linkage, kStage, {{"ward", "compact clusters"}, {"single", "chains of near nodes"}}),
        row({"by", "Group by", "Node attributes to group by, from coarse to fine, with commas between."},
            &Options::by, kStage),
        row({"split", "Split at",
             "Groups by the parts of labels such as java.awt.Frame, split at this character."},
            &Options::split, kStage),
        row({"levels", "Most levels", "The most levels between the nodes and the root."}, &Options::levels,
            kStage, {1, 1000, 1, 12}),
        row({"unweighted", "Ignore weights", "Counts every pair of neighbours once, whatever its weight."},
            &Options::unweighted, kStage),
        choice(
            {"weight-means", "Weight means",
             "Whether a large weight means near or far. Automatic: distance if the column is named like "
             "distance, length or cost."},
            &Options::weightMeans, kStage,
            {{"auto", "by the column's name"}, {"strength", "large is near"}, {"distance", "large is far"}}),
        choice(
            {"negative", "Negative",
             "Whether a negative edge keeps its ends apart or counts by its size. Automatic: size for Matrix "
             "Market files and where no weight is positive."},
            &Options::negative, kStage,
            {{"auto", "apart, if others are positive"},
             {"apart", "pushes its ends apart"},
             {"size", "ignore the sign"}}),
        row({"filter", "Filter", "Keeps only the nodes that pass, as in: state = \"CA\" or degree >= 50"},
            &Options::filter, kStage),
        row({"edge-filter", "Edge filter", "Keeps only the file's edges that pass, as in: weight > 100"},
            &Options::edgeFilter, kStage),
        row({"seed", "Seed", "Starts the random choices. The same seed gives the same result."},
            &Options::seed, kStage, {0, std::numeric_limits<int>::max(), 1, 100}),
    };
}

std::vector<OptionSpec> layoutRows() {
    constexpr Stage kStage = Stage::Layout;
    return {
        choice({"layout", "Layout",
                "How the map is drawn. Automatic: outline for the focus method, mds for linkage, "
                "else nested. Spring suits meshes and roads."},
               &Options::layout, kStage, layoutTable()),
        row({"k1", "Pattern below", "A lowest cluster of fewer nodes than this takes a fixed pattern."},
            &Options::k1, kStage, {0, 1000, 0, 20}),
        row({"k2", "Circle above", "A lowest cluster with more edges per node than this takes a circle."},
            &Options::k2, kStage, {0, 1e6, 0, 20}),
        row({"shrink", "Shrink", "How much of its children's weight a rectangle inherits."}, &Options::shrink,
            kStage, {0.01, 1}),
        row({"x", "X",
             "The node column for the horizontal position. Automatic: the file's own, x, or longitude."},
            &Options::x, kStage),
        row({"y", "Y",
             "The node column for the vertical position. Automatic: the file's own, y, or latitude."},
            &Options::y, kStage),
    };
}

std::vector<OptionSpec> lookRows() {
    constexpr Stage kStage = Stage::Look;
    return {
        choice({"view", "View", "All levels in 3D, one cut from above, or a window for each level."},
               &Options::view, kStage,
               {{"stack", "All levels in 3D"},
                {"flat", "One level from above, in which clusters can be opened"},
                {"windows", "A window for each level"}}),
        row({"planes", "Planes",
             "The levels that get a plane, such as 0,2,3. Automatic: up to four that differ."},
            &Options::planes, kStage),
        row({"spacing", "Plane spacing", "The distance between planes."}, &Options::spacing, kStage,
            {0.05, 10, 0.2, 2.5}),
        row({"outlined-k", "Outline k", "The k-clusters of this k are outlined inside the meta-nodes."},
            &Options::outlinedK, kStage, {0, 1e9, 0, 8}),
        choice({"edges", "Edges",
                "Automatic: those within clusters and the heaviest between. All: every original edge. "
                "Bundled: every edge, routed along the hierarchy."},
               &Options::edges, kStage,
               {{"auto", "few between clusters"},
                {"all", "every edge, straight"},
                {"bundled", "every edge, along the hierarchy"},
                {"none", "only those of what is lit"}}),
        row({"bundling", "Bundling",
             "How tightly bundled edges follow the hierarchy; 0 draws them straight."},
            &Options::bundling, kStage, {0, 1}),
        row({"directed-paths", "Follow direction",
             "A shortest path takes each edge only from its source to its target."},
            &Options::directedPaths, kStage),
        row({"min-similarity", "Min. similarity", "Hides edges whose ends are less similar than this."},
            &Options::minSimilarity, kStage, {0, 1, 0, 0.34, true}),
        row({"labels", "Labels", "How many labels show; 0 for none."}, &Options::labels, kStage,
            {0, 10, 0, 4}),
        row({"name-by", "Name by",
             "Where clusters get their names: auto, hub for their best-connected members, or a node "
             "attribute."},
            &Options::nameBy, kStage),
        row({"color-by", "Colour by",
             "A node attribute, degree or stability, to colour by instead of the clusters."},
            &Options::colorBy, kStage),
        row({"size-by", "Size by", "A numeric node attribute or a measure to size by instead of degree."},
            &Options::sizeBy, kStage),
        row({"palette", "Palette",
             "The colours of clusters, categories or a numeric scale: okabe-ito, tol-muted, viridis, plasma, "
             "blue-red, greys, or a list such as #1b9e77,#d95f02."},
            &Options::palette, kStage),
        row({"colors", "Chosen colours",
             "The colours of single categories or clusters, such as sales=#d95f02,JTable^2=#1b9e77."},
            &Options::colors, kStage),
        row({"title", "Title", "The title of figures and films."}, &Options::title, kStage),
        choice({"overlap", "New groups",
                "How a new group gets room: it shrinks, or it pushes its siblings aside."},
               &Options::overlap, kStage,
               {{"scale", "shrink the group"}, {"push", "push its siblings aside"}}),
        choice({"theme", "Theme", "Dark or light."}, &Options::theme, kStage, {{"dark"}, {"light"}}),
        choice({"detail", "Detail",
                "Full draws every node, edge and inclusion link in every frame, whatever it costs."},
               &Options::detail, kStage,
               {{"auto", "what stays quick"}, {"full", "everything, in every frame"}}),
        local(choice({"stereo", "Stereo", "A picture for each eye, in the viewer and in PNG figures."},
                     &Options::stereo, kStage,
                     {{"off", "one picture"},
                      {"side-by-side", "the left eye's on the left"},
                      {"anaglyph", "for red and cyan glasses"}})),
        local(choice(
            {"renderer", "Renderer", "Who projects the graph. Automatic: software, if there is no GPU."},
            &Options::renderer, kStage,
            {{"auto", "by the OpenGL driver"}, {"gpu", "the shaders"}, {"software", "the CPU"}})),
    };
}

}  // namespace

std::span<const OptionSpec> optionTable() {
    static const std::vector<OptionSpec> table = [] {
        std::vector<OptionSpec> rows = methodRows();
        for (const auto& more : {layoutRows(), lookRows()}) rows.insert(rows.end(), more.begin(), more.end());
        return rows;
    }();
    return table;
}

}  // namespace strata
