#include "pipeline/files/write_file.hpp"

#include <array>

#include "base/text_match.hpp"
#include "io/read/text/unicode.hpp"

namespace strata {

StoredOptions storedOptions(const Options& options) {
    StoredOptions stored;
    for (const OptionSpec& spec : optionTable()) {
        if (!spec.local) stored[std::string(spec.name)] = optionText(options, spec);
    }
    return stored;
}

Options optionsFrom(const StoredOptions& stored) {
    Options options;
    // A document that lacks this option was clustered by the sizes of its weights.
    options.negative = NegativeWeights::Size;
    for (const auto& [name, text] : stored) setOption(options, name, text);
    return options;
}

Document documentOf(const Snapshot& snapshot, const Options& options, Document document) {
    const Dataset& shown = *snapshot.dataset;
    document.graph = shown.unfiltered ? shown.unfiltered->graph : shown.graph;
    document.shownIds = shown.graph->nodeCount() < document.graph->nodeCount() ? shown.filteredIds : nullptr;
    const ReadReport& report = (shown.unfiltered ? *shown.unfiltered : shown).report;
    document.siteFolder.reset();
    if (report.isSite) document.siteFolder = io::madeValid(report.siteFolder.string());
    document.hierarchy = {snapshot.clustering, &snapshot.hierarchy()};
    document.placement = snapshot.placement;
    document.options = storedOptions(options);
    document.names = snapshot.clustering->userNames;
    document.hues = snapshot.hues ? *snapshot.hues : Hues();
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
    const Export what{
        snapshot.graph(),         *snapshot.clustering->levels,      snapshot.names(),
        snapshot.placement.get(), decidingOptions(snapshot.options), snapshot.clustering->evidence,
        snapshot.stability.get()};
    if (ending == ".json") return writeJson(what, sink);
    if (ending == ".graphml") return writeGraphml(what, sink);
    if (ending == ".gexf") return writeGexf(what, sink);
    writeCsv(what, sink);
}

}  // namespace strata
