#pragma once

#include "app/window/graph_view.hpp"

namespace strata {

/// A copy of what the user sees. Nothing in it changes, so any thread may make a picture from it.
struct ExportSource {
    /// The session must not be busy.
    static ExportSource of(const GraphView& graphView);

    /// Prepared for viewing.
    std::shared_ptr<const Dataset> dataset;
    Options options;
    Document document;
    /// What passes the filters, or else `dataset` again.
    std::shared_ptr<const Dataset> shown;
    /// For colours by stability; 0 for the default.
    int stabilityRuns = 0;
};

/// A view of its own for an export, whose size and options need not be the window's. It lives on one thread.
class ExportView {
public:
    /// Returns when the picture is at rest. Throws Error.
    ExportView(const ExportSource& source, const Box& viewport, FigureParts parts = {});

    [[nodiscard]] GraphView& graphView() { return graphView_; }
    [[nodiscard]] Scene& scene() { return graphView_.scene(); }
    [[nodiscard]] TextShaper& textShaper() { return textShaper_; }

private:
    TextShaper textShaper_;
    GraphView graphView_;
};

}  // namespace strata
