#include "render/page/page.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/text_format.hpp"
#include "embedded/camera_js.hpp"
#include "embedded/data_js.hpp"
#include "embedded/draw_js.hpp"
#include "embedded/labels_js.hpp"
#include "embedded/main_js.hpp"
#include "embedded/page_html.hpp"
#include "embedded/panel_js.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/markup.hpp"
#include "render/page/page_data.hpp"

namespace strata {
namespace {

std::string deflated(std::string_view bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                 bytes.size()) != Z_OK)
        throw Error("there is not enough memory to compress the page");
    packed.resize(size);
    return packed;
}

std::string cssColors(const Theme& theme) {
    std::string css = &theme == &themeOf(ThemeKind::Dark) ? "color-scheme: dark; " : "";
    for (const auto& [name, color] : {std::pair("background", theme.background),
                                      {"panel", theme.panel},
                                      {"control", theme.control},
                                      {"text", theme.text},
                                      {"quiet", theme.quietText},
                                      {"accent", theme.accent}})
        css += fmt::format("--{}: {}; ", name, hexColor(color));
    return css;
}

}  // namespace

void writePage(const PageContent& content, const Sink& sink) {
    const Model& model = content.shape.model;
    const Graph& graph = model.snapshot().graph();
    if (graph.nodeCount() == 0) throw Error("the graph has no nodes to put on a page");
    const PageData data = pageData(content);
    std::string still;
    writePng(content.overview, 1, [&](std::string_view bytes) { still += bytes; });
    using namespace embedded;
    const std::map<std::string_view, std::string> parts{
        {"title", markupText(content.title)},
        {"summary", counted(graph.nodeCount(), "node") + ", " + counted(graph.adjacency.edgeCount(), "edge")},
        {"omitted",
         markupText(data.omitted + "Not every edge is drawn at rest. Point at a node to see its own.")},
        {"colors", cssColors(themeOf(model.request.options.theme))},
        {"still", base64(still)},
        {"data", base64(deflated(data.bytes))},
        {"script",
         fmt::format("{}\n{}\n{}\n{}\n{}\n{}", data_js, camera_js, draw_js, labels_js, panel_js, main_js)}};

    // One pass over the template, so that no part is searched for the names of others.
    std::string_view rest = page_html;
    for (std::size_t at = rest.find('@'); at != std::string_view::npos; at = rest.find('@', at)) {
        const auto part = parts.find(rest.substr(at + 1, rest.find('@', at + 1) - at - 1));
        if (part == parts.end()) {
            ++at;
            continue;
        }
        sink(rest.substr(0, at));
        sink(part->second);
        rest.remove_prefix(std::exchange(at, 0) + part->first.size() + 2);
    }
    sink(rest);
}

}  // namespace strata
