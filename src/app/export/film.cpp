#include "app/export/film.hpp"

#include <cmath>
#include <thread>

#include "app/export/page_figure.hpp"
#include "base/error.hpp"
#include "render/figure/film_encoder.hpp"
#include "scene/flight/flight_style.hpp"

namespace strata {
namespace {

constexpr float kTourSeconds = 14;
constexpr float kSecondsPerBookmark = 4;
/// The share of a bookmark's time that the flight to it takes. For the rest the camera holds still.
constexpr float kTravelShare = 0.6F;
/// The shares of a tour at which the turn ends and the descent does.
constexpr float kTurnEnds = 0.36F;
constexpr float kDescentEnds = 0.93F;

/// Sets the scene for a frame, given how much of the film has passed, and returns how many seconds the
/// scene's own animations should advance.
using Director = std::function<float(float share)>;

Director tourDirector(ExportView& view, float frameSeconds) {
    const Snapshot& snapshot = *view.graphView().session().snapshot();
    const Item focus = view.graphView().session().focus();
    const StackShape shape = view.scene().constStack().shape();
    const Item top = shape.model.diveTransform.pieces().front().cluster;
    const bool focusShows =
        focus.valid() && view.graphView().session().navigation().isInView(snapshot.hierarchy(), focus);
    const Plane& finest = shape.finestPlane();
    const NodeId goal = snapshot.names().hub(focusShows ? focus : top);
    const Point onMap = finest.marks[finest.cutGraph->entryAt(snapshot.hierarchy().rank(goal))].at;
    const float turnEnds = shape.flat() ? 0.05F : kTurnEnds;
    const float turn = shape.flat() ? 0 : 2 * kPi;
    return [=, &view, way = wayDownTo(shape, shape.overview(), onMap)](float share) {
        const float along =
            static_cast<float>(way.size() - 1) *
            std::lerp(smoothStep(turnEnds, kDescentEnds, share),
                      std::clamp((share - turnEnds) / (kDescentEnds - turnEnds), 0.0F, 1.0F), 0.5F);
        const auto at = static_cast<std::size_t>(along);
        Viewpoint viewpoint =
            blend(way[at], way[std::min(at + 1, way.size() - 1)], along - static_cast<float>(at));
        viewpoint.yaw += turn * smoothStep(0, turnEnds, share);
        view.scene().stack().moveTo(viewpoint);
        return frameSeconds;
    };
}

void goAndWaitForModel(ExportView& view, const std::string& bookmark) {
    GraphView& graphView = view.graphView();
    graphView.perform(command::GoToBookmark{bookmark});
    for (graphView.poll(); graphView.busy(); graphView.poll()) {
        view.scene().advance(0);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

Director bookmarkDirector(ExportView& view, std::vector<Bookmark> stops, float seconds, float frameSeconds) {
    // The film starts at the first of several bookmarks, and flies to a single one from the overview.
    view.scene().fit();
    if (stops.size() > 1) {
        goAndWaitForModel(view, stops.front().name);
        stops.erase(stops.begin());
    }
    view.graphView().settle();
    // The first view is held as long as each later one.
    const float legs = static_cast<float>(stops.size()) + 1 - kTravelShare;
    const float speed = style::kFlightSeconds / (kTravelShare * seconds / legs);
    return [=, &view, next = std::size_t{0}](float share) mutable {
        for (; next < stops.size() && share * legs >= static_cast<float>(next) + 1 - kTravelShare; ++next)
            goAndWaitForModel(view, stops[next].name);
        return frameSeconds * speed;
    };
}

}  // namespace

void writeFilm(std::string_view ending, ExportSource source, const FilmSettings& settings,
               const Progress& progress, const Sink& sink) {
    if (source.shown->graph->nodeCount() == 0) throw Error("the graph has no nodes to make a film of");
    const glm::ivec2 size =
        settings.size.value_or(ending == ".gif" ? glm::ivec2(800, 450) : glm::ivec2(1920, 1080));
    // A larger film is the same picture, sharper. A small one keeps its text large enough to read.
    const float scale =
        settings.scale > 0 ? settings.scale : std::max(static_cast<float>(size.y) / 800, 0.8F);
    FilmEncoder encoder(ending, size, scale);

    const std::vector<Bookmark> bookmarks = source.document.bookmarks;
    const float seconds = settings.seconds > 0 ? settings.seconds
                          : bookmarks.empty()  ? kTourSeconds
                                               : kSecondsPerBookmark * static_cast<float>(bookmarks.size());
    source.document.view.erase("camera");
    if (source.options.view == View::Windows) source.options.view = View::Stack;
    ExportView view(source, {{0, titleHeight(source.options)},
                             glm::max(Point(size) / scale, titleHeight(source.options) + 1)});

    const float frameSeconds = 1 / static_cast<float>(encoder.framesPerSecond());
    const auto frames = static_cast<int>(std::max(std::round(seconds / frameSeconds), 2.0F));
    const Director direct = bookmarks.empty() ? tourDirector(view, frameSeconds)
                                              : bookmarkDirector(view, bookmarks, seconds, frameSeconds);
    for (int frame = 0; frame < frames; ++frame) {
        const float share = static_cast<float>(frame) / static_cast<float>(frames - 1);
        progress.report(share);
        view.scene().advance(direct(share));
        DrawList picture = view.scene().figure();
        addTitle(picture, source.options, view.textShaper());
        encoder.add(picture);
    }
    encoder.finish(sink);
}

}  // namespace strata
