#include "pipeline/write_file.hpp"

#include <array>

#include "base/text_match.hpp"

namespace strata {

Document documentOf(const Snapshot& snapshot, const Options& options) {
    Document document;
    document.graph = snapshot.dataset->graph;
    document.hierarchy = {snapshot.clustering, &snapshot.hierarchy()};
    document.placement = snapshot.placement;
    for (const OptionSpec& spec : optionTable()) {
        if (!spec.local) document.options[std::string(spec.name)] = optionText(options, spec);
    }
    if (snapshot.hues) document.hues = *snapshot.hues;
    return document;
}

std::span<const std::string_view> dataEndings() {
    static constexpr std::array<std::string_view, 5> kEndings{".csv", ".json", ".graphml", ".gexf",
                                                              ".strata"};
    return kEndings;
}

std::string endingOf(const std::filesystem::path& path) {
    return folded(path.extension().string());
}

void writeData(std::string_view ending, const Snapshot& snapshot, const Document& document,
               const Sink& sink) {
    if (ending == ".strata") return writeDocument(document, sink);
    const Export what{snapshot.graph(), *snapshot.clustering->levels, snapshot.names(),
                      snapshot.placement.get(), decidingOptions(snapshot.options)};
    if (ending == ".json") return writeJson(what, sink);
    if (ending == ".graphml") return writeGraphml(what, sink);
    if (ending == ".gexf") return writeGexf(what, sink);
    writeCsv(what, sink);
}

}  // namespace strata
