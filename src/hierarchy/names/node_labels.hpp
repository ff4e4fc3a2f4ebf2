#pragma once

#include <string>
#include <string_view>

#include "graph/graph.hpp"

namespace strata {

/// The parts of the nodes' labels, where those are dotted names, paths or URLs. It refers to the graph.
class NodeLabels {
public:
    /// Looks at a sample of the labels, and at all of them only if they are URLs.
    explicit NodeLabels(const Graph& graph);

    /// What divides the parts of labels such as `java.awt.Frame`, or 0 when they are plain.
    [[nodiscard]] char separator() const { return separator_; }
    /// The label without what all URLs begin with, and without a closing separator.
    [[nodiscard]] std::string_view distinctPart(NodeId node) const;
    /// `java.awt` for `java.awt.Frame`. Empty for a plain label.
    [[nodiscard]] std::string_view qualifier(NodeId node) const;
    /// `Frame` for `java.awt.Frame`. Where the last parts would repeat, as `index.html` does, it is the
    /// distinct part.
    [[nodiscard]] std::string_view shortLabel(NodeId node) const;

private:
    const Graph& graph_;
    char separator_ = 0;
    bool lastPartsDiffer_ = false;
    /// What all URLs share after their scheme, up to a slash.
    std::string_view sharedStart_;
};

/// `java.awt` for `java.awt.Frame`; empty for a single part.
std::string_view withoutLastPart(std::string_view path, char separator);

/// The text with escapes such as %C3%A9 decoded. Text that has spaces, or would not decode to printable
/// UTF-8, is not percent-encoded and stays as it is.
std::string percentDecoded(std::string_view text);

/// At most so many characters, with an ellipsis after the last whole word that fits.
std::string shortenedAtWord(std::string_view text, std::size_t mostCharacters);

std::size_t characterCount(std::string_view text);

}  // namespace strata
