#include <algorithm>

#include "ui/panels.hpp"
#include "ui/widgets.hpp"

namespace strata {
namespace {

void progressLine(Frame& frame, const std::string& text, float fraction) {
    ImGui::ProgressBar(fraction, {110, ImGui::GetTextLineHeight()}, "");
    ImGui::SameLine();
    userText(frame, text, Face::Regular, {}, 400);
}

std::string omissionText(const Frame& frame) {
    const Omissions& omitted = frame.state.scene->omissions();
    if (omitted.nodes) return "Some nodes and edges are left out until you come nearer";
    if (!omitted.edges)
        return frame.session().options().minSimilarity > 0 ? "Edges between dissimilar nodes are hidden" : "";
    return frame.session().options().edges == EdgeChoice::All ? "Edges are thinned while things move"
                                                              : "Most edges between clusters are left out";
}

const char* hintFor(View view) {
    if (view == View::Windows)
        return "Double-click a cluster to give it a window  ·  drag to pan  ·  F retiles  ·  F1 for all "
               "controls";
    if (view == View::Flat)
        return "Ctrl+click opens a cluster  ·  Ctrl+right-click closes it  ·  Tab returns to the stack  ·  "
               "F1 for all controls";
    return "Drag to orbit  ·  scroll to zoom  ·  click to focus  ·  double-click to dive in  ·  F1 for all "
           "controls";
}

}  // namespace

void statusBar(Frame& frame, const Box& box) {
    const ViewerState& state = frame.state;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(14, 5));
    beginDocked("status", box, ImGuiWindowFlags_NoScrollbar);
    ImGui::PopStyleVar();
    const std::string omitted = frame.hasPicture() ? omissionText(frame) : "";
    const float omittedAt = box.size().x - ImGui::CalcTextSize(omitted.c_str()).x - 14;
    if (!state.fileWork.empty()) {
        progressLine(frame, state.fileWork, state.fileProgress);
        ImGui::SameLine();
        if (state.loading && ImGui::SmallButton("Cancel")) frame.emit(action::CancelLoad());
    } else if (state.session != nullptr && state.session->busy() && state.slow) {
        progressLine(frame, state.session->answered() ? "Laying out" : "Clustering",
                     state.session->progress());
    } else if (state.session != nullptr) {
        userText(frame, hintFor(state.session->options().view), Face::Regular, frame.theme.quietText,
                 std::max(omittedAt - 40, 1.0F));
    }
    ImGui::SameLine(omittedAt);
    ImGui::TextDisabled("%s", omitted.c_str());
    ImGui::End();
}

}  // namespace strata
