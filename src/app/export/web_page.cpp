#include "app/export/web_page.hpp"

#include <fmt/format.h>

#include "graph/lookup.hpp"
#include "render/page/page.hpp"

namespace strata {
namespace {

/// A page has neither dives nor a flat view. A camera that was made in one gives way to a flight to its
/// subject.
PageBookmark forPage(const Bookmark& bookmark, const StackShape& shape) {
    const auto firstOf = [&](const std::vector<StoredItem>& items) {
        if (items.empty()) return Item();
        const NodeId node(shape.model.snapshot().graph().ids.find(items.front().id));
        return ItemRef{node, items.front().level}.in(shape.model.hierarchy());
    };
    PageBookmark made{bookmark.name, bookmark.note, std::nullopt, firstOf(bookmark.focus)};
    const bool inStack = !bookmark.options.contains("view") || bookmark.options.at("view") == "stack";
    if (!inStack || !bookmark.dived.empty()) {
        made.framed = made.focus.valid() ? made.focus : firstOf(bookmark.dived);
    } else if (const auto camera = decodeCamera(shape, bookmark.camera)) {
        made.viewpoint = camera->viewpoint;
    }
    return made;
}

}  // namespace

std::vector<std::string> allColumnNames(const Graph& graph) {
    std::vector<std::string> names;
    names.reserve(graph.nodeAttributes.size());
    for (const Attribute& attribute : graph.nodeAttributes) names.push_back(attribute.name);
    return names;
}

std::string pageLimitNote(const ExportSource& source) {
    std::vector<std::string_view> lost;
    if (source.options.edges == EdgeChoice::Bundled) lost.emplace_back("bundles");
    if (source.document.view.contains("dive")) lost.emplace_back("a dive");
    if (source.options.view != View::Stack) lost.emplace_back("another view");
    if (lost.empty()) return "";
    return fmt::format("A web page shows the whole stack with straight edges, and cannot show {}.",
                       fmt::join(lost, " or "));
}

void writeWebPage(ExportSource source, const std::vector<std::string>& columns, const Sink& sink) {
    constexpr Box kStillPicture{{0, 0}, {1100, 800}};
    Options& options = source.options;
    options.view = View::Stack;
    options.stereo = Stereo::Off;
    options.detail = Detail::Auto;
    if (options.edges == EdgeChoice::Bundled) options.edges = EdgeChoice::Auto;
    if (!options.method->startsFromFocus()) options.focus.clear();
    source.document.view.clear();
    ExportView view(source, kStillPicture);
    const DrawList overview = view.scene().figure();

    PageContent content{view.scene().constStack().shape(), overview,
                        options.title.empty() ? source.dataset->name : options.title};
    for (const std::string& name : columns)
        content.columns.push_back(&requireAttribute(content.shape.model.snapshot().graph(), name));
    for (const Bookmark& bookmark : source.document.bookmarks)
        content.bookmarks.push_back(forPage(bookmark, content.shape));
    writePage(content, sink);
}

}  // namespace strata
