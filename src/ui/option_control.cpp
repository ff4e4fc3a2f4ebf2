#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"

namespace strata {
namespace {

constexpr float kTitleWidth = 104;

void dragged(Frame& frame, const OptionSpec& spec, bool changed, std::string value) {
    if (changed) frame.emit(command::Set{std::string(spec.name), std::move(value), true});
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
}

ImGuiSliderFlags sliderFlags(const OptionSpec& spec) {
    return spec.range.logarithmic ? ImGuiSliderFlags_Logarithmic : ImGuiSliderFlags_None;
}

void realSlider(Frame& frame, const OptionSpec& spec, double value) {
    const char* format = spec.range.sliderHighest < 1 ? "%.4f" : "%.2f";
    const bool changed =
        ImGui::SliderScalar("##value", ImGuiDataType_Double, &value, &spec.range.sliderLowest,
                            &spec.range.sliderHighest, format, sliderFlags(spec));
    dragged(frame, spec, changed, fmt::format("{:.6g}", value));
}

void wholeSlider(Frame& frame, const OptionSpec& spec, std::int64_t whole) {
    auto value = static_cast<int>(whole);
    const char* format = spec.name == "clusters" && value == 0 ? "widest gap" : "%d";
    const bool changed =
        ImGui::SliderInt("##value", &value, static_cast<int>(spec.range.sliderLowest),
                         static_cast<int>(spec.range.sliderHighest), format, sliderFlags(spec));
    dragged(frame, spec, changed, std::to_string(value));
}

/// Steps through the values of k that the tree has.
void reachSlider(Frame& frame, const OptionSpec& spec, std::int64_t chosen) {
    std::vector<std::uint32_t> reaches;
    if (frame.hasPicture()) {
        for (const auto& [level, reach] : frame.snapshot().hierarchy().tree().reach) {
            if (reach != kUnlimitedReach) reaches.push_back(reach);
        }
    }
    const auto none = static_cast<int>(reaches.size());
    int at =
        chosen >= static_cast<std::int64_t>(spec.range.highest)
            ? none
            : std::max(static_cast<int>(std::ranges::upper_bound(reaches, chosen) - reaches.begin()) - 1, 0);
    const std::string shown = at == none ? "none" : fmt::format("k = {}", reaches[at]);
    const bool changed = ImGui::SliderInt("##value", &at, 0, none, shown.c_str(), ImGuiSliderFlags_NoInput);
    dragged(frame, spec, changed,
            at >= none ? fmt::format("{:.0f}", spec.range.highest) : std::to_string(reaches[at]));
}

/// `choices` pairs what is shown with what is set.
void choiceList(Frame& frame, const OptionSpec& spec, const std::string& value,
                const std::vector<std::pair<std::string, std::string>>& choices) {
    const auto current = std::ranges::find(choices, value, &std::pair<std::string, std::string>::second);
    if (!ImGui::BeginCombo("##value", current != choices.end() ? current->first.c_str() : value.c_str(),
                           ImGuiComboFlags_HeightLarge))
        return;
    for (const auto& [shown, text] : choices) {
        if (!row(frame, shown, {}, {}, text == value)) continue;
        frame.set(spec.name, text);
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

/// A click adds an attribute to the list, or takes it out.
void attributeList(Frame& frame, const OptionSpec& spec, const std::string& value) {
    if (!ImGui::BeginCombo("##value", value.empty() ? "nothing" : value.c_str(), ImGuiComboFlags_HeightLarge))
        return;
    const std::vector<std::string> chosen = splitList(value);
    for (const Attribute& attribute : frame.session().dataset().graph->nodeAttributes) {
        const bool listed = std::ranges::count(chosen, attribute.name) > 0;
        if (!row(frame, attribute.name, grouped(attribute.values.size()), {}, listed)) continue;
        std::string list;
        for (const std::string& name : chosen) list += name == attribute.name ? "" : name + ",";
        list += listed ? "" : attribute.name + ",";
        frame.set(spec.name, list.substr(0, list.size() - 1));
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

void textControl(Frame& frame, const OptionSpec& spec, const std::string& value) {
    if (spec.name == "by") return attributeList(frame, spec, value);
    std::vector<std::pair<std::string, std::string>> choices;
    for (const std::string_view choice : spec.choices) {
        const bool decided = spec.name == "method" || spec.name == "layout";
        if (!decided || (choice != "auto" && choice != "none")) choices.emplace_back(choice, choice);
    }
    if (spec.name == "split")
        choices = {{"nothing", ""}, {". (dot)", "."}, {"/ (slash)", "/"}, {": (colon)", ":"},
                   {"_", "_"},      {"-", "-"},       {"space", " "}};
    if (spec.name == "color-by") choices = {{"cluster", ""}, {"degree", "degree"}};
    if (spec.name == "size-by") choices = {{"degree", ""}};
    for (const Attribute& attribute : frame.session().dataset().graph->nodeAttributes) {
        const bool numeric = attribute.values.size() > 0 && parseNumber(attribute.values[0]);
        if (spec.name == "color-by" || (spec.name == "size-by" && numeric))
            choices.emplace_back(attribute.name, attribute.name);
    }
    choiceList(frame, spec, value, choices);
}

}  // namespace

void optionControl(Frame& frame, const OptionSpec& spec) {
    const std::string name(spec.name);
    const OptionValue value = spec.get(frame.session().options());
    ImGui::PushID(name.c_str());
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", std::string(spec.title).c_str());
    tooltip(spec.help);
    ImGui::SameLine(kTitleWidth);
    ImGui::SetNextItemWidth(-1);
    if (const auto* real = std::get_if<double>(&value)) {
        realSlider(frame, spec, *real);
    } else if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        (name == "outlined-k" ? reachSlider : wholeSlider)(frame, spec, *whole);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        textControl(frame, spec, *text);
    } else if (bool on = std::get<bool>(value); ImGui::Checkbox("##value", &on)) {
        frame.set(name, on ? "true" : "false");
    }
    frame.controls[name] = {lastItemBox().centre(), ImGui::IsItemVisible()};
    if (name == frame.wantedControl && !ImGui::IsItemVisible()) ImGui::SetScrollHereY();
    tooltip(spec.help);
    ImGui::PopID();
}

}  // namespace strata
