#pragma once

#include "ui/columns/range_control.hpp"

namespace strata {

/// The controls of the node filter or of the edge filter. Each writes into the one expression, which can also
/// be typed.
class FilterControls {
public:
    explicit FilterControls(RowKind rows) : rows_(rows) {}

    void show(UiFrame& frame);

private:
    struct Loaded {
        std::shared_ptr<const Dataset> dataset;
        std::shared_ptr<const Column> column;
        Distribution spread;
    };
    /// The control of one column.
    struct Card {
        std::string name;
        /// The panels' worker fills it in.
        std::shared_ptr<std::optional<Loaded>> loaded = std::make_shared<std::optional<Loaded>>();
        RangeControl range;
        std::string query;
    };

    void apply(UiFrame& frame, const FilterTerms& terms, bool dragging = false) const;
    void expressionField(UiFrame& frame);
    void shortcuts(UiFrame& frame, FilterTerms terms);
    void columnChoice(UiFrame& frame);
    void addCard(const std::string& name);
    /// Null until the worker has it.
    const Loaded* load(UiFrame& frame, Card& card) const;
    /// Returns whether the user closed it.
    bool showCard(UiFrame& frame, Card& card, FilterTerms terms) const;
    void histogram(UiFrame& frame, Card& card, const Loaded& loaded, FilterTerms terms) const;
    void periodButtons(UiFrame& frame, const Loaded& loaded, FilterTerms terms) const;
    void tickBoxes(UiFrame& frame, Card& card, const Loaded& loaded, FilterTerms terms) const;

    RowKind rows_;
    /// The filter in force, and what the field holds.
    std::string filter_;
    std::string typed_;
    std::vector<Card> cards_;
};

class FilterPanel {
public:
    void show(UiFrame& frame);

private:
    FilterControls nodes_{RowKind::Nodes};
    FilterControls edges_{RowKind::Edges};
};

}  // namespace strata
