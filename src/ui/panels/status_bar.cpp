#include <fmt/core.h>

#include <algorithm>

#include "base/text_format.hpp"
#include "pipeline/filter.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

/// The note at the right end, with the way to see more, or less again. Returns where it begins.
float omissionNote(UiFrame& frame, float barWidth) {
    if (!frame.hasPicture()) return barWidth;
    const Omissions& omitted = frame.state.scene->omissions();
    const EdgeChoice edges = frame.session().options().edges;
    const bool all = edges == EdgeChoice::All || edges == EdgeChoice::Bundled;
    const char* buttonTitle = all                                   ? "Show fewer edges"
                              : omitted.edges > 0 || omitted.inBars ? "Show all edges"
                                                                    : "";
    const std::string text = omitted.text();
    const float width = ImGui::CalcTextSize(text.c_str()).x +
                        (*buttonTitle != 0 ? ImGui::CalcTextSize(buttonTitle).x + 24 : 0);
    const float left = barWidth - width - 14;
    if (left < barWidth / 4) return barWidth;
    const ImVec2 start = ImGui::GetCursorPos();
    ImGui::SetCursorPosX(left);
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%s", text.c_str());
    ImGui::SameLine();
    if (*buttonTitle != 0 && ImGui::Button(buttonTitle)) frame.set("edges", all ? "auto" : "bundled");
    ImGui::NewLine();
    ImGui::SetCursorPos(start);
    return left;
}

/// Text in line with the bar's buttons.
void barText(UiFrame& frame, std::string_view text, Face face, Color color, float width) {
    const float top = ImGui::GetCursorPosY();
    ImGui::SetCursorPosY(top + ImGui::GetStyle().FramePadding.y);
    userText(frame, text, face, color, std::max(width, 1.0F));
    ImGui::SameLine(0, 12);
    ImGui::SetCursorPosY(top);
}

void progressLine(UiFrame& frame, const std::string& text, float fraction) {
    ImGui::ProgressBar(fraction, {110, ImGui::GetFrameHeight()}, "");
    ImGui::SameLine();
    barText(frame, text, Face::Regular, {}, 400);
}

void selectionLine(UiFrame& frame, float right) {
    const std::vector<Item>& selection = frame.session().navigation().selection;
    const bool single = selection.size() == 1;
    barText(frame,
            (single ? truncated(frame.snapshot().names().brief(selection.front()), 28)
                    : withCommas(selection.size())) +
                " selected",
            Face::Strong, frame.theme.accent, 340);
    const float top = ImGui::GetCursorPosY();
    const auto button = [&](const char* title, Key key) {
        menuCommandButton(frame, title, key);
        ImGui::SetCursorPosY(top);
    };
    button("Group", keyFor('g'));
    button(single ? "Ungroup" : "Join", keyFor(single ? 'u' : 'j'));
    button("Dive in", Key::Enter);
    if (selection.size() == 2) {
        if (ImGui::Button("Edges between")) frame.emit(command::SelectLink{{selection[0], selection[1]}});
        ImGui::SameLine();
        ImGui::SetCursorPosY(top);
    }
    if (ImGui::Button("Clear")) frame.emit(command::Select());
    ImGui::SameLine(0, 12);
    ImGui::SetCursorPosY(top);
    barText(frame, "Drag the selection onto a cluster to move it there", Face::Regular, frame.theme.quietText,
            right - ImGui::GetCursorPosX());
}

void filterLine(UiFrame& frame) {
    barText(frame, "Filtered: " + filterSummary(frame.session().dataset()), Face::Strong, frame.theme.accent,
            400);
    const float top = ImGui::GetCursorPosY();
    if (ImGui::Button("Lift the filter")) {
        // As one gesture, so that it is one undo step.
        for (const char* name : {"filter", "edge-filter"}) frame.emit(command::Set{name, "", true});
        frame.emit(command::EndGesture());
    }
    ImGui::SameLine(0, 12);
    ImGui::SetCursorPosY(top);
}

/// Returns whether a measure is being computed for an option. Cancel takes that option back.
bool measureLine(UiFrame& frame) {
    const Session& session = frame.session();
    auto activity = session.dataset().columns().activity();
    if (!activity) activity = session.history().current().dataset->columns().activity();
    if (!activity) return false;
    progressLine(frame, "Computing " + activity->name, activity->fraction);
    const Options options = session.options();
    for (const char* name : {"color-by", "size-by", "filter"}) {
        if (optionText(options, optionSpec(name)).find(activity->name) == std::string::npos) continue;
        if (ImGui::Button("Cancel"))
            name == std::string_view("filter") ? frame.emit(command::Undo()) : frame.set(name, "");
        break;
    }
    return true;
}

/// What the user is waiting for; empty if nothing, or not for long yet.
std::string buildingStage(const UiFrame& frame) {
    const ViewerState& state = frame.state;
    if (frame.hasPicture() && state.scene->model()->clustering().isPreview)
        return "Preview. The exact result follows";
    if (state.session == nullptr || !state.slow) return "";
    if (state.session->building()) return state.session->answered() ? "Laying out" : "Clustering";
    // Most changes of the picture are quicker than one could read this.
    constexpr double kNoticeableSeconds = 1;
    return state.scene->building() && state.busySeconds > kNoticeableSeconds ? "Preparing the picture" : "";
}

void buildingLine(UiFrame& frame, const std::string& stage) {
    // The bar moves in steps, which in a huge graph are many seconds apart.
    constexpr double kLongSeconds = 3;
    const Session& session = frame.session();
    const bool timed = frame.state.busySeconds > kLongSeconds && !session.history().inGesture();
    progressLine(frame, timed ? fmt::format("{}  ·  {:.0f} s", stage, frame.state.busySeconds) : stage,
                 session.building() ? session.progress() : 1);
    if (!session.building() || session.history().inGesture()) return;
    if (!session.snapshot()) {
        if (ImGui::Button("Cancel")) frame.emit(action::CancelOpening());
    } else if (const auto step = session.stepAtRest(); step && ImGui::Button("Cancel")) {
        frame.emit(command::GoToStep{*step});
    }
}

const char* hintFor(View view) {
    if (view == View::Windows)
        return "Double-click a cluster to give it a window  ·  drag to pan  ·  F retiles  ·  F1 for all "
               "controls";
    if (view == View::Flat)
        return "Ctrl+click opens a cluster  ·  Ctrl+right-click closes it  ·  Tab returns to the stack  ·  "
               "F1 for all controls";
    return "Drag to orbit  ·  scroll to fly in  ·  click to focus  ·  double-click to dive in  ·  F1 for all "
           "controls";
}

}  // namespace

void statusBar(UiFrame& frame, const Box& box) {
    const ViewerState& state = frame.state;
    const bool selecting = frame.hasPicture() && !frame.session().navigation().selection.empty();
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(14, 4));
    ImGui::PushStyleColor(ImGuiCol_WindowBg,
                          toImGui(mix(frame.theme.panel, frame.theme.accent, selecting ? 0.16F : 0)));
    beginDocked("status", box, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(8, 2));
    const float right = omissionNote(frame, box.size().x) - 24;
    if (frame.hasPicture() && frame.session().dataset().unfiltered) filterLine(frame);
    const bool measuring =
        state.fileWork.empty() && state.session != nullptr && state.slow && measureLine(frame);
    if (measuring) {
        ImGui::NewLine();
    } else if (!state.fileWork.empty()) {
        progressLine(frame, state.fileWork, state.fileProgress);
        if (state.loading && ImGui::Button("Cancel")) frame.emit(action::CancelLoad());
        if (!state.loading && state.writingFilm && ImGui::Button("Cancel")) frame.emit(action::CancelSave());
    } else if (const std::string stage = buildingStage(frame); !stage.empty()) {
        buildingLine(frame, stage);
    } else if (const auto done =
                   state.session != nullptr ? state.session->stabilityProgress() : std::nullopt) {
        progressLine(frame, "Measuring stability", *done);
        if (ImGui::Button("Cancel")) frame.emit(command::MeasureStability{0});
    } else if (selecting) {
        selectionLine(frame, right);
    } else if (state.session != nullptr) {
        barText(frame, hintFor(state.session->options().view), Face::Regular, frame.theme.quietText,
                right - ImGui::GetCursorPosX());
    }
    ImGui::PopStyleVar();
    ImGui::End();
}

}  // namespace strata
