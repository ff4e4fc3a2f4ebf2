#include "app/export/export_view.hpp"

#include "pipeline/files/kept.hpp"
#include "pipeline/reruns.hpp"

namespace strata {
namespace {

OpenedFile reopened(const ExportSource& source) {
    // A session never changes its dataset.
    OpenedFile opened{std::const_pointer_cast<Dataset>(source.dataset), source.options, source.document,
                      shownClustering(source.document)};
    if (source.shown != source.dataset) opened.filtered = std::const_pointer_cast<Dataset>(source.shown);
    if (colorsByStability(source.options, *source.shown->graph)) opened.stabilityRuns = source.stabilityRuns;
    return opened;
}

}  // namespace

ExportSource ExportSource::of(const GraphView& graphView) {
    const Step& step = graphView.session().history().current();
    const Snapshot& snapshot = *graphView.session().snapshot();
    return {step.dataset, usableOptions(step.options, *step.dataset->graph), graphView.document(),
            snapshot.dataset, snapshot.stability ? snapshot.stability->runs : 0};
}

ExportView::ExportView(const ExportSource& source, const Box& viewport, FigureParts parts)
    : graphView_(reopened(source), textShaper_, [] {}) {
    scene().setParts(parts);
    scene().setViewport(viewport);
    graphView_.settle();
}

}  // namespace strata
