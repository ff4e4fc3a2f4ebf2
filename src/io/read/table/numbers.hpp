#pragma once

#include <optional>
#include <span>

#include "io/read/build/builder.hpp"

namespace strata::io {

/// A number as a spreadsheet may show it: with a decimal point or comma, and perhaps grouped in thousands.
bool looksLikeNumber(std::string_view cell);

/// Reads a table's weights. `1,234` may be a fraction or over a thousand, so such cells wait until the rest
/// of the column has shown which mark is the decimal one.
class WeightCells {
public:
    WeightCells(Input& input, GraphBuilder& builder);

    /// Empty for a missing value. `edge` is the index of the edge that the weight is for.
    std::optional<double> parse(std::string_view cell, std::size_t edge);
    /// The same, but only where `parse` has nothing more to learn from the cell; else empty.
    [[nodiscard]] std::optional<double> parseIfClear(std::string_view cell) const;
    /// Corrects the unclear weights, or fails if nothing shows which mark is decimal. Semicolons hint at
    /// decimal commas.
    void finish(char separator);

private:
    struct Mark {
        bool seenAsDecimal = false;
        std::vector<std::size_t> unclearEdges;
        std::string firstUnclear;
    };

    [[nodiscard]] std::optional<double> parsePlain(std::string_view cell) const;

    Input& input_;
    GraphBuilder& builder_;
    char asked_ = 0;
    Mark point_;
    Mark comma_;
};

}  // namespace strata::io
