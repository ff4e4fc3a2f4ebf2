#include "ui/columns/filter_panel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text_format.hpp"
#include "base/text_match.hpp"
#include "graph/filter/bounds.hpp"
#include "pipeline/columns.hpp"
#include "pipeline/filter.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

const std::shared_ptr<const Dataset>& wholeDataset(const UiFrame& frame) {
    return frame.session().history().current().dataset;
}

/// The ends of the chosen range, under a histogram.
void rangeLabels(const Column& column, const ValueScale& scale, const ValueLimits& limits) {
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    const auto write = [](const std::string& text, bool limited) {
        limited ? ImGui::TextUnformatted(text.c_str()) : ImGui::TextDisabled("%s", text.c_str());
    };
    write(column.brief(std::max(limits.least, scale.lowest())), std::isfinite(limits.least));
    if (scale.logarithmic()) {
        ImGui::SameLine((right - ImGui::CalcTextSize("log scale").x) / 2);
        ImGui::TextDisabled("log scale");
    }
    const std::string high = column.brief(std::min(limits.greatest, scale.highest()));
    ImGui::SameLine(right - ImGui::CalcTextSize(high.c_str()).x);
    write(high, std::isfinite(limits.greatest));
}

/// Returns whether it was clicked.
bool tickBox(UiFrame& frame, std::string_view text, std::size_t count, bool ticked) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, 0));
    const bool boxClicked = ImGui::Checkbox("##tick", &ticked);
    ImGui::PopStyleVar();
    ImGui::SameLine();
    return row(frame, text, withCommas(count)) || boxClicked;
}

}  // namespace

void FilterControls::apply(UiFrame& frame, const FilterTerms& terms, bool dragging) const {
    if (terms.text() != filter_)
        frame.emit(command::Set{rows_ == RowKind::Nodes ? "filter" : "edge-filter", terms.text(), dragging});
}

void FilterControls::expressionField(UiFrame& frame) {
    const bool ofNodes = rows_ == RowKind::Nodes;
    const char* const option = ofNodes ? "filter" : "edge-filter";
    if (const std::string now = optionText(frame.session().options(), optionSpec(option)); now != filter_)
        typed_ = filter_ = now;
    ImGui::SetNextItemWidth(-1);
    if (textField(frame, "##expression", ofNodes ? "Or type: degree >= 5" : "Or type: weight > 1", typed_))
        frame.set(option, typed_);
    frame.controls[option] = {lastItemBox().centre(), ImGui::IsItemVisible()};
    tooltip(
        "Compare columns by = != < <= > >= or ~ (contains), with text in quotes. Join with and, or, not. "
        "Enter applies it.");
}

void FilterControls::shortcuts(UiFrame& frame, FilterTerms terms) {
    const Graph& whole = *wholeDataset(frame)->graph;
    const std::set<std::string> largest{"1"};
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(4, 1));
    if (bool on = terms.values("component") == largest;
        measureNamed(whole, "component") != nullptr && ImGui::Checkbox("Largest component", &on)) {
        terms.setLimits("component", on ? "1" : "", on ? "1" : "");
        apply(frame, terms);
    }
    const std::string focus = frame.session().options().focus;
    bool near = terms.within() != nullptr;
    ImGui::BeginDisabled(!near && focus.empty());
    if (ImGui::Checkbox("Near the focus", &near)) {
        near ? terms.setWithin(1, focus) : terms.clearWithin();
        apply(frame, terms);
    }
    ImGui::EndDisabled();
    ImGui::PopStyleVar();
    tooltip("Click a node first. This keeps the nodes within a few hops of it.");
    if (terms.within() == nullptr) return;
    ImGui::SameLine();
    auto hops = static_cast<int>(terms.within()->hops);
    if (slider(frame, hops, 1, 6, {.format = hops == 1 ? "%d hop" : "%d hops"})) {
        terms.setWithin(std::max(hops, 0), terms.within()->value);
        apply(frame, terms, true);
    }
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
}

void FilterControls::addCard(const std::string& name) {
    const auto isSame = [&](const Card& card) { return equalIgnoringCase(card.name, name); };
    if (std::ranges::none_of(cards_, isSame)) cards_.push_back({name});
}

void FilterControls::columnChoice(UiFrame& frame) {
    if (!beginList(frame, rows_ == RowKind::Nodes ? "Filter nodes by…" : "Filter edges by…", 0, 330)) return;
    const Graph& graph = *wholeDataset(frame)->graph;
    for (const std::string& name : columnNames(graph, rows_)) {
        const NodeMeasure* measure = rows_ == RowKind::Nodes ? measureNamed(graph, name) : nullptr;
        const bool isWeight = rows_ == RowKind::Edges && name == "weight";
        if (measure != nullptr ? measure->compute == nullptr || !measure->suits(graph)
                               : isWeight && !graph.weighted)
            continue;
        const Attribute* attribute =
            findAttribute(rows_ == RowKind::Nodes ? graph.nodeAttributes : graph.edgeAttributes, name);
        std::string_view hint = attribute != nullptr ? nameOf(likelyTypeOf(*attribute)) : "";
        if (measure != nullptr) hint = measure->note;
        if (isWeight) hint = graph.weightName;
        if (!row(frame, name, hint)) continue;
        addCard(name);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

const FilterControls::Loaded* FilterControls::load(UiFrame& frame, Card& card) const {
    const std::shared_ptr<const Dataset>& dataset = wholeDataset(frame);
    if (*card.loaded && (*card.loaded)->dataset == dataset) return &**card.loaded;
    if (frame.worker.busy()) return nullptr;
    frame.worker.request(
        [&worker = frame.worker, dataset, rows = rows_, name = card.name,
         slot = card.loaded](const Progress& progress) {
            const Graph& graph = *dataset->graph;
            Loaded loaded{dataset, dataset->columns().get(rows, name, progress)};
            loaded.spread = distributionOf(*loaded.column,
                                           rows == RowKind::Nodes ? graph.nodeCount() : graph.edges.size());
            worker.post([slot, loaded] { *slot = loaded; });
        },
        [dataset, slot = card.loaded](const std::string& /*cause*/) { *slot = Loaded{dataset}; });
    return nullptr;
}

void FilterControls::histogram(UiFrame& frame, Card& card, const Loaded& loaded, FilterTerms terms) const {
    const Column& column = *loaded.column;
    const ValueScale& scale = loaded.spread.scale;
    const ValueLimits limits = terms.limits(column);
    if (const auto handles = card.range.show(frame, loaded.spread, limits)) {
        terms.setLimits(column.name, handles->low <= 0 ? "" : boundText(column.type, scale, handles->low),
                        handles->high >= 1 ? "" : boundText(column.type, scale, handles->high));
        apply(frame, terms, true);
    }
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
    rangeLabels(column, scale, limits);
    if (column.type == ColumnType::Date) periodButtons(frame, loaded, terms);
    if (!column.caveat.empty()) note(asSentence(column.caveat));
    if (loaded.spread.missing > 0)
        note(fmt::format("{} without a value, which any limit leaves out.",
                         withCommas(loaded.spread.missing)));
}

void FilterControls::periodButtons(UiFrame& frame, const Loaded& loaded, FilterTerms terms) const {
    const ValueScale& scale = loaded.spread.scale;
    const TimeUnit unit = steppingUnit(scale);
    const char* const noun = unit == TimeUnit::Year ? "year" : unit == TimeUnit::Month ? "month" : "day";
    const float width = (ImGui::GetContentRegionAvail().x - 4) / 2;
    for (const int direction : {-1, 1}) {
        if (direction > 0) ImGui::SameLine(0, 4);
        if (!ImGui::Button(fmt::format("{} {}", direction < 0 ? "Previous" : "Next", noun).c_str(),
                           {width, 0}))
            continue;
        const std::string period = steppedPeriod(scale, terms.limits(*loaded.column), direction);
        terms.setLimits(loaded.column->name, period, period);
        apply(frame, terms);
    }
}

void FilterControls::tickBoxes(UiFrame& frame, Card& card, const Loaded& loaded, FilterTerms terms) const {
    constexpr std::size_t kRowsInSight = 7;
    const Distribution& spread = loaded.spread;
    const bool scrolls = spread.categories.size() > kRowsInSight;
    if (scrolls) {
        ImGui::SetNextItemWidth(-1);
        textField(frame, "##find", "Find a value", card.query);
        ImGui::BeginChild("values", {0, kRowsInSight * ImGui::GetTextLineHeightWithSpacing()});
    }
    std::set<std::string> ticked = terms.values(card.name);
    const auto offer = [&](const std::string& value, std::size_t count, int id) {
        ImGui::PushID(id);
        if (tickBox(frame, value.empty() ? "(missing)" : std::string_view(value), count,
                    ticked.contains(value))) {
            if (ticked.erase(value) == 0) ticked.insert(value);
            terms.setValues(loaded.column->name, ticked);
            apply(frame, terms);
        }
        ImGui::PopID();
    };
    const std::string wanted = folded(card.query);
    for (std::size_t at = 0; at < spread.categories.size(); ++at) {
        const Distribution::Category& category = spread.categories[at];
        if (wanted.empty() || folded(category.value).find(wanted) != std::string::npos)
            offer(category.value, category.count, static_cast<int>(at));
    }
    if (spread.missing > 0) offer("", spread.missing, -1);
    if (scrolls) ImGui::EndChild();
    if (spread.unlistedCategories > 0)
        note(fmt::format("{} are too rare to list. Type them in the field below.",
                         counted(spread.unlistedCategories, "value")));
}

bool FilterControls::showCard(UiFrame& frame, Card& card, FilterTerms terms) const {
    ImGui::Separator();
    const bool closed = closeButton(frame);
    userText(frame, card.name, Face::Strong, {}, ImGui::GetContentRegionAvail().x - 24);
    const Loaded* loaded = load(frame, card);
    if (loaded == nullptr) {
        ImGui::ProgressBar(frame.worker.fraction(), {-1, 4}, "");
        if (closed) frame.worker.cancel();
    } else if (!loaded->column) {
        note("This column cannot be shown.");
    } else if (loaded->spread.bins.empty()) {
        tickBoxes(frame, card, *loaded, terms);
    } else {
        histogram(frame, card, *loaded, terms);
    }
    if (!closed) return false;
    terms.clear(card.name);
    apply(frame, terms);
    return true;
}

void FilterControls::show(UiFrame& frame) {
    const bool ofNodes = rows_ == RowKind::Nodes;
    const Options options = frame.session().options();
    const FilterTerms terms(ofNodes ? options.filter : options.edgeFilter);
    for (const std::string& name : terms.columns()) {
        if (name != "component") addCard(name);
    }
    ImGui::PushID(ofNodes ? "nodes" : "edges");
    heading(ofNodes ? "Nodes" : "Edges");
    if (ofNodes) shortcuts(frame, terms);
    for (auto card = cards_.begin(); card != cards_.end();) {
        ImGui::PushID(card->loaded.get());
        const bool gone =
            !hasColumn(*wholeDataset(frame)->graph, rows_, card->name) || showCard(frame, *card, terms);
        card = gone ? cards_.erase(card) : card + 1;
        ImGui::PopID();
    }
    columnChoice(frame);
    expressionField(frame);
    ImGui::PopID();
}

void FilterPanel::show(UiFrame& frame) {
    nodes_.show(frame);
    edges_.show(frame);
    ImGui::Dummy({0, 2});
    note(
        "What passes is clustered again. Nothing is deleted, and corrections come back when the filter is "
        "lifted.");
}

}  // namespace strata
