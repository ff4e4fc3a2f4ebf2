#pragma once

#include <fmt/core.h>

#include "io/read/read.hpp"
#include "support/scratch_folder.hpp"

namespace strata::test {

inline ReadResult readText(std::string_view text, const ReadOptions& options = {},
                           std::string name = "input") {
    return readGraph(sourceFromMemory(std::move(name), text), options);
}

/// Such as "a>b:2 b-c:1", by label. Weights show only in a weighted graph.
inline std::string edgesOf(const Graph& graph) {
    std::string text;
    for (const Edge& edge : graph.edges) {
        text += fmt::format("{}{}{}{}", text.empty() ? "" : " ", graph.label(edge.source),
                            edge.directed ? '>' : '-', graph.label(edge.target));
        if (graph.weighted) text += fmt::format(":{}", edge.weight);
    }
    return text;
}

inline std::string edgesIn(std::string_view text, const ReadOptions& options = {}) {
    return edgesOf(readText(text, options).graph);
}

inline std::string warningsOf(const ReadResult& result) {
    std::string text;
    for (const std::string& warning : result.report.warnings) text.append(warning).append("\n");
    return text;
}

inline std::string cellOf(const std::vector<Attribute>& attributes, std::string_view name, std::size_t row) {
    const Attribute* attribute = findAttribute(attributes, name);
    return attribute == nullptr ? "(no such attribute)" : std::string(attribute->text(row));
}

}  // namespace strata::test
