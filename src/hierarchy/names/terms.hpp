#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.hpp"
#include "graph/graph.hpp"

namespace strata {

/// The values of `--name-by` that are not columns.
inline constexpr std::string_view kNameByAuto = "auto";
inline constexpr std::string_view kNameByHub = "hub";

enum class TermKind : std::uint8_t {
    /// A whole cell of a column.
    Value,
    /// A package or folder, with all that lies below it; and the same with only what lies directly in it.
    Prefix,
    DirectPrefix,
    Word,
    WordPair
};

/// Something that several nodes have in common, and that could name a cluster.
struct Term {
    TermKind kind;
    /// As the graph spells it most often.
    std::string_view spelling;
    /// Of a value.
    const Attribute* column = nullptr;
    std::uint32_t nodeCount = 0;

    [[nodiscard]] bool isWords() const { return kind == TermKind::Word || kind == TermKind::WordPair; }
    /// Whether it is a value that means nothing without its column's name, such as 4 or "yes".
    [[nodiscard]] bool needsColumn() const;
    /// As it stands in a name.
    [[nodiscard]] std::string text() const;
};

using TermId = Id<struct TermTag>;

/// The terms of each node. It refers to the graph, which must outlive it.
class TermIndex {
public:
    /// With `auto`, the terms are the values of the text columns, the prefixes of the labels, and the words
    /// and word pairs of the labels and of title and keyword columns. With a column's name, they come from
    /// that column alone, and with `hub` there are none. Linear in that text. Throws Error for an unknown
    /// column.
    TermIndex(const Graph& graph, std::string_view nameBy, const Progress& progress = {});

    /// About how many bytes of text the constructor would read.
    static std::size_t textSize(const Graph& graph, std::string_view nameBy);

    [[nodiscard]] const std::string& nameBy() const { return nameBy_; }
    /// The column that `nameBy` names, or null.
    [[nodiscard]] const Attribute* chosenColumn() const { return chosenColumn_; }
    /// The column that names a cluster's members better than their labels do, or null.
    [[nodiscard]] const Attribute* titleColumn() const { return titleColumn_; }
    [[nodiscard]] const IdVector<TermId, Term>& terms() const { return terms_; }
    /// Each once. A term that only one node has is left out.
    [[nodiscard]] std::span<const TermId> termsOf(NodeId node) const {
        return {entries_.data() + offsets_[node.index], entries_.data() + offsets_[node.index + 1]};
    }
    [[nodiscard]] std::size_t entryCount() const { return entries_.size(); }

private:
    std::string nameBy_;
    const Attribute* chosenColumn_ = nullptr;
    const Attribute* titleColumn_ = nullptr;
    IdVector<TermId, Term> terms_;
    std::vector<std::size_t> offsets_{0};
    std::vector<TermId> entries_;
};

}  // namespace strata
