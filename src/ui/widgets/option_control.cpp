#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "pipeline/options/choices.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

constexpr float kTitleWidth = 104;

void emitDrag(UiFrame& frame, const OptionSpec& spec, bool changed, std::string value) {
    if (changed) frame.emit(command::Set{std::string(spec.name), std::move(value), true});
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
}

void realSlider(UiFrame& frame, const OptionSpec& spec, double value) {
    const OptionRange& range = spec.range;
    const bool changed = slider(frame, value, range.sliderLowest, range.sliderHighest,
                                {range.sliderHighest < 1 ? "%.4f" : "%.2f", range.logarithmic});
    emitDrag(frame, spec, changed, fmt::format("{:.6g}", value));
}

void wholeSlider(UiFrame& frame, const OptionSpec& spec, std::int64_t whole) {
    const OptionRange& range = spec.range;
    auto value = static_cast<int>(whole);
    const bool changed =
        slider(frame, value, static_cast<int>(range.sliderLowest), static_cast<int>(range.sliderHighest),
               {spec.name == "clusters" && value == 0 ? "best cut" : "%d", range.logarithmic});
    emitDrag(frame, spec, changed, std::to_string(value));
}

/// Steps through the values of k that the tree has, and then to none.
void reachSlider(UiFrame& frame, const OptionSpec& spec, std::int64_t chosen) {
    std::vector<std::uint32_t> reaches;
    if (frame.hasPicture()) reaches = finiteReaches(frame.snapshot().hierarchy().tree());
    const auto none = static_cast<int>(reaches.size());
    int at =
        chosen >= static_cast<std::int64_t>(spec.range.highest)
            ? none
            : std::max(static_cast<int>(std::ranges::upper_bound(reaches, chosen) - reaches.begin()) - 1, 0);
    const std::string shown = at == none ? "none" : fmt::format("k = {}", reaches[at]);
    ImGui::BeginDisabled(reaches.empty());
    const bool changed = slider(frame, at, 0, none, {.format = shown.c_str(), .typable = false});
    ImGui::EndDisabled();
    emitDrag(frame, spec, changed,
             at >= none ? fmt::format("{:.0f}", spec.range.highest) : std::to_string(reaches[at]));
}

void choiceList(UiFrame& frame, const OptionSpec& spec) {
    constexpr float kListWidth = 310;
    const Options options = frame.session().options();
    const Graph& graph = *frame.session().dataset().graph;
    if (!beginList(frame, shownValue(spec, options, graph), 0, kListWidth)) return;
    const std::vector<Choice> choices = choicesFor(spec, options, graph);
    if (choices.empty()) note("The nodes have no attributes. File › Add a node table gives them some.");
    for (const Choice& choice : choices) {
        if (!row(frame, choice.title, choice.note, {}, choice.chosen)) continue;
        frame.set(spec.name, choice.value);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

}  // namespace

void optionControl(UiFrame& frame, const OptionSpec& spec) {
    const std::string name(spec.name);
    const OptionValue value = spec.get(frame.session().options());
    ImGui::PushID(name.c_str());
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", std::string(spec.title).c_str());
    tooltip(spec.help);
    ImGui::SameLine(kTitleWidth);
    if (const auto* real = std::get_if<double>(&value)) {
        realSlider(frame, spec, *real);
    } else if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        (name == "outlined-k" ? reachSlider : wholeSlider)(frame, spec, *whole);
    } else if (std::holds_alternative<std::string>(value)) {
        choiceList(frame, spec);
    } else if (bool on = std::get<bool>(value); ImGui::Checkbox("##value", &on)) {
        frame.set(name, on ? "true" : "false");
    }
    frame.controls[name] = {lastItemBox().centre(), ImGui::IsItemVisible()};
    if (name == frame.controlToReveal && !ImGui::IsItemVisible()) ImGui::SetScrollHereY();
    tooltip(spec.help);
    ImGui::PopID();
}

}  // namespace strata
