#include "app/cli/batch.hpp"

#include <fmt/format.h>

#include <chrono>
#include <nlohmann/json.hpp>

#include "app/cli/comparison_text.hpp"
#include "app/export/film.hpp"
#include "app/export/page_figure.hpp"
#include "app/export/web_page.hpp"
#include "base/error.hpp"
#include "base/text_format.hpp"
#include "graph/lookup.hpp"
#include "graph/traversal.hpp"
#include "pipeline/files/extract.hpp"
#include "pipeline/files/kept.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/filter.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/reruns.hpp"
#include "platform/system.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/film_encoder.hpp"

namespace strata {
namespace {

/// Times the stages, and on a terminal shows how far a long one is.
class Stages {
public:
    template <class Work>
    auto run(const char* key, const char* title, Work&& work) {
        using Clock = std::chrono::steady_clock;
        const auto start = Clock::now();
        std::atomic<int> shown = -1;
        Progress progress;
        if (platform::errorsGoToTerminal()) {
            progress.listener = [&](float fraction) {
                const auto percent = static_cast<int>(100 * fraction);
                if (Clock::now() - start > std::chrono::milliseconds(300) &&
                    shown.exchange(percent) != percent)
                    fmt::print(stderr, "\r{} {}%\x1b[K", title, percent);
            };
        }
        auto result = work(progress);
        if (shown >= 0) fmt::print(stderr, "\r\x1b[K");
        seconds_[key] = std::chrono::duration<double>(Clock::now() - start).count();
        return result;
    }

    void print() const { fmt::print(stderr, "{}\n", seconds_.dump()); }

private:
    nlohmann::ordered_json seconds_{{"read", 0.0}, {"cluster", 0.0}, {"layout", 0.0}};
};

void writeTo(const std::filesystem::path& path, const OpenedFile& opened,
             const std::function<void(const Sink&)>& produce) {
    path.empty() ? writeToStandardOutput(produce) : opened.files.write(path, produce);
}

std::string infoText(const Dataset& dataset, bool json) {
    const Graph& graph = *dataset.graph;
    std::vector<std::string> attributes;
    for (const Attribute& attribute : graph.nodeAttributes) attributes.push_back(attribute.name);
    const nlohmann::ordered_json info{{"format", dataset.report.format},
                                      {"nodes", graph.nodeCount()},
                                      {"edges", graph.adjacency.edgeCount()},
                                      {"loops", dataset.report.loops},
                                      {"repeated", dataset.report.repeated},
                                      {"components", connectedComponents(graph.adjacency).partCount},
                                      {"directed", graph.directed},
                                      {"weighted", graph.weighted},
                                      {"groups", graph.fileGroups.groups.size()},
                                      {"attributes", attributes},
                                      {"notes", dataset.report.notes},
                                      {"warnings", dataset.report.warnings}};
    if (json) return info.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";

    std::string text;
    const auto add = [&](std::string_view key, std::string_view value) {
        text += fmt::format("{:<12}{}\n", key, truncated(value, 2000));
    };
    for (const auto& [key, value] : info.items()) {
        if (value.is_number()) add(key, withCommas(value.get<std::size_t>()));
        if (value.is_boolean()) add(key, value.get<bool>() ? "yes" : "no");
        if (value.is_string()) add(key, value.get<std::string>());
    }
    if (!attributes.empty()) add("attributes", fmt::format("{}", fmt::join(attributes, ", ")));
    if (graph.directed) add("note", "An edge and its reverse count as one edge and one repeat");
    for (const std::string& note : dataset.report.notes) add("note", note);
    for (const std::string& warning : dataset.report.warnings) add("warning", warning);
    return text;
}

/// Takes from a document whatever it has, and works out the rest.
Snapshot complete(const OpenedFile& opened, Stages& stages) {
    Pipeline pipeline(opened.shown(), Pipeline::Purpose::Export);
    Snapshot snapshot{.dataset = opened.shown(), .options = resolved(opened.options, *opened.dataset->graph)};
    const Options& options = snapshot.options;
    std::shared_ptr<const StoredClustering> stored;
    snapshot.clustering = stages.run("cluster", "Clustering", [&](const Progress& progress) {
        if (!opened.start.clustering) return pipeline.cluster(options, opened.followingNames, progress);
        stored = pipeline.fitted(opened.start.clustering, options, progress);
        return pipeline.adopt(*stored, opened.followingNames, options, progress);
    });
    snapshot.placement = stages.run("layout", "Laying out", [&](const Progress& progress) {
        return pipeline.placementOf(stored ? stored->placement : nullptr, *snapshot.clustering, options,
                                    progress);
    });
    if (stored) snapshot.hues = {stored, &stored->hues};
    return snapshot;
}

/// The snapshot with all else that the opened document held.
Document documentAfter(const OpenedFile& opened, const Snapshot& snapshot) {
    Document document = documentOf(snapshot, opened.options, opened.document.value_or(Document()));
    for (const NodeId node : opened.start.pins) document.view["pins"].push_back(node.index);
    return document;
}

void compare(const Invocation& invocation, OpenedFile& opened, Stages& stages) {
    // First, so that a wrong name fails before the clustering.
    const auto kept = opened.document ? std::span<const KeptClustering>(opened.document->kept)
                                      : std::span<const KeptClustering>();
    const Reference reference = findReference(*opened.shown()->graph, invocation.with, kept, {});
    opened.options.layout = layoutNamed("none");
    opened.options.nameBy = kNameByHub;
    const Scores scores = scoreLevels(complete(opened, stages).hierarchy(), reference, {});
    writeToStandardOutput(
        [&](const Sink& sink) { sink(comparisonText(scores, reference, invocation.json)); });
}

void renderWebPage(const Invocation& invocation, const OpenedFiles& files, const ExportSource& source) {
    const Graph& graph = *source.shown->graph;
    const std::vector<std::string> columns = !invocation.columns ? allColumnNames(graph)
                                             : invocation.columns == "none"
                                                 ? std::vector<std::string>()
                                                 : attributeList(graph, *invocation.columns);
    files.write(invocation.output, [&](const Sink& sink) { writeWebPage(source, columns, sink); });
    if (const std::string note = pageLimitNote(source); !note.empty())
        fmt::print(stderr, "strata: {}\n", note);
    if (!invocation.columns && !columns.empty()) {
        fmt::print(stderr, "strata: the page holds every node column: {}. --columns chooses which.\n",
                   truncated(fmt::format("{}", fmt::join(columns, ", ")), 2000));
    }
}

void render(const Invocation& invocation, const OpenedFile& opened, Document document, Stages& stages) {
    const Point size = invocation.size.value_or(invocation.figure == Figure::Vat ? glm::ivec2(1200, 1200)
                                                                                 : glm::ivec2(1600, 1200));
    // A larger figure is the same picture, sharper.
    const float scale =
        invocation.scale > 0 ? invocation.scale : std::max(1.0F, std::sqrt(size.x * size.y / (1600 * 1200)));
    for (const std::string& level : splitList(opened.options.planes)) {
        if (parseNumber(level) > document.hierarchy->topLevel().index)
            fmt::print(stderr, "strata: warning: --planes: there is no level {}; the top one is {}\n", level,
                       document.hierarchy->topLevel().index);
    }
    prepareForViewing(*opened.dataset);
    const ExportSource source{opened.dataset, opened.options, std::move(document), opened.shown(),
                              opened.stabilityRuns};
    const std::string ending = endingOf(invocation.output);
    if (opened.options.stereo != Stereo::Off && (ending == ".svg" || ending == ".pdf"))
        throw UsageError("an SVG or a PDF cannot be in stereo; write a .png");
    if (ending == ".html") return renderWebPage(invocation, opened.files, source);
    if (isFilm(invocation.output)) {
        const FilmSettings settings{invocation.size, invocation.scale, invocation.seconds};
        stages.run("film", "Filming", [&](const Progress& progress) {
            opened.files.write(invocation.output, [&](const Sink& sink) {
                writeFilm(ending, source, settings, progress, sink);
            });
            return true;
        });
        return;
    }
    const bool onPaper = invocation.page.paper.has_value();
    const ScaledFigure made = figureForPage(source, invocation.figure, invocation.page, size / scale,
                                            onPaper && invocation.scale == 0 ? 1 : scale);
    opened.files.write(invocation.output,
                       [&](const Sink& sink) { writeFigure(ending, made.picture, made.scale, sink); });
}

}  // namespace

void runBatch(const Invocation& invocation) {
    Stages stages;
    OpenedFile opened = stages.run(
        "read", "Reading", [&](const Progress& progress) { return openFile(invocation.open, {}, progress); });
    if (const std::string problem = emptyFilterProblem(*opened.shown(), opened.options); !problem.empty())
        throw Error(problem);
    if (invocation.subcommand == Subcommand::Info) {
        writeToStandardOutput([&](const Sink& sink) { sink(infoText(*opened.shown(), invocation.json)); });
    } else {
        for (const std::string& warning : opened.dataset->report.warnings)
            fmt::print(stderr, "strata: warning: {}\n", truncated(warning, 2000));
        for (const std::string& note : opened.notes)
            fmt::print(stderr, "strata: {}\n", truncated(note, 2000));
    }
    if (invocation.subcommand == Subcommand::Compare) compare(invocation, opened, stages);
    if (invocation.subcommand == Subcommand::Similarity)
        writeTo(invocation.output, opened,
                [&](const Sink& sink) { writeSimilarityMatrix(*opened.shown()->graph, sink); });
    if (invocation.subcommand == Subcommand::Cluster || invocation.subcommand == Subcommand::Render) {
        Snapshot snapshot = complete(opened, stages);
        Document document = documentAfter(opened, snapshot);
        if (const std::string warning = chanceWarning(snapshot.clustering->evidence); !warning.empty())
            fmt::print(stderr, "strata: warning: {}\n", warning);
        if (invocation.subcommand == Subcommand::Cluster && opened.stabilityRuns > 0) {
            snapshot.stability =
                stages.run("stability", "Measuring stability", [&](const Progress& progress) {
                    return stabilityOf(snapshot, opened.stabilityRuns, progress);
                });
        }
        if (invocation.subcommand == Subcommand::Render) {
            render(invocation, opened, std::move(document), stages);
        } else {
            writeTo(invocation.output, opened, [&](const Sink& sink) {
                writeChosen(endingOf(invocation.output), snapshot, document,
                            {.measures = invocation.open.measures}, sink);
            });
        }
    }
    if (invocation.timings) stages.print();
}

}  // namespace strata
