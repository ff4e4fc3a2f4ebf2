#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text_format.hpp"
#include "hierarchy/names/node_labels.hpp"
#include "pipeline/summaries.hpp"
#include "scene/text/captions.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

enum class Section { Clusters, Layout, Appearance, More, Elsewhere };

/// Where an option's control goes. A new row of the table lands with its stage.
Section sectionOf(const OptionSpec& spec) {
    const auto among = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, spec.name) > 0;
    };
    if (among({"focus", "view", "planes", "spacing", "theme"})) return Section::Elsewhere;
    if (among(
            {"unweighted", "seed", "k1", "k2", "overlap", "detail", "renderer", "directed-paths", "levels"}))
        return Section::More;
    if (among({"filter", "edge-filter", "colors", "title"})) return Section::Elsewhere;
    if (among({"weight-means", "negative"})) return Section::More;
    if (among({"outlined-k"})) return Section::Clusters;
    if (among({"color-by"})) return Section::Layout;
    return spec.stage == Stage::Cluster  ? Section::Clusters
           : spec.stage == Stage::Layout ? Section::Layout
                                         : Section::Appearance;
}

void controlsOf(UiFrame& frame, Section group) {
    const Options options = frame.session().options();
    for (const OptionSpec& spec : optionTable()) {
        const bool ofWeights = spec.name == "weight-means" || spec.name == "negative";
        if (ofWeights && !frame.session().dataset().graph->weighted) continue;
        if (spec.name == "bundling" && options.edges != EdgeChoice::Bundled) continue;
        // Choosing both axes is the way to the coordinates layout for a file that has no positions.
        const bool spareAxis = (spec.name == "x" || spec.name == "y") && !spec.applies(options);
        if (spareAxis ? group == Section::More : sectionOf(spec) == group && spec.applies(options))
            optionControl(frame, spec);
    }
}

void foldedControls(UiFrame& frame, const char* title, Section group) {
    const bool wanted =
        !frame.controlToReveal.empty() && sectionOf(optionSpec(frame.controlToReveal)) == group;
    if (section(frame, title, wanted)) controlsOf(frame, group);
}

void degreeHistogram(UiFrame& frame) {
    const DegreeCounts& degrees = frame.session().dataset().degrees;
    const double threshold = degrees.mean + frame.session().options().tau * degrees.deviation;
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, 52});
    tooltip(
        "How many nodes have each degree, on logarithmic axes. Those right of the line may become seeds.");
    const Box box = lastItemBox();
    const auto xOf = [&](double degree) {
        const double share =
            std::log1p(std::max(degree, 0.0)) / std::log1p(static_cast<double>(degrees.nodes.size()));
        return box.low.x + box.size().x * static_cast<float>(std::min(share, 1.0));
    };
    const auto most = static_cast<float>(*std::ranges::max_element(degrees.nodes));
    Layer& layer = frame.canvas.add();
    for (std::size_t degree = 0; degree < degrees.nodes.size(); ++degree) {
        if (degrees.nodes[degree] == 0) continue;
        const auto value = static_cast<double>(degree);
        const float top = box.high.y - box.size().y * std::log1p(static_cast<float>(degrees.nodes[degree])) /
                                           std::log1p(most);
        const Box bar{{xOf(value), top}, {std::max(xOf(value + 1) - 1, xOf(value) + 1), box.high.y}};
        layer.fill(bar.corners(), value >= threshold ? frame.theme.accent : frame.theme.rim);
    }
    const float line = xOf(std::ceil(threshold));
    layer.line({line, box.low.y}, {line, box.high.y}, 1.5F, frame.theme.text);
    note(fmt::format("Seeds have degree {:.0f} or more.", std::max(std::ceil(threshold), 0.0)));
}

/// For labels such as `java.awt.Frame`.
void splitOffer(UiFrame& frame) {
    const char separator = NodeLabels(frame.snapshot().graph()).separator();
    if (separator != 0 && ImGui::Button(fmt::format("Split the labels at “{}”", separator).c_str()))
        frame.set("split", std::string(1, separator));
}

void methodNotes(UiFrame& frame) {
    const Method& method = *frame.session().options().method;
    const bool large = frame.session().dataset().graph->nodeCount() > kExactNodeLimit;
    if (method.reads("tau")) degreeHistogram(frame);
    if (large && !method.approximation.empty() && section(frame, "Approximate at this size"))
        note(std::string(method.approximation));
    if (method.startsFromFocus()) note("Click a node to see the graph from there.");
    if (frame.hasPicture() && !frame.snapshot().clustering->problem.empty()) {
        wrappedUserText(frame, asSentence(frame.snapshot().clustering->problem),
                        ImGui::GetContentRegionAvail().x, 6, Face::Regular, frame.theme.warning);
        if (method.reads("split")) splitOffer(frame);
    }
}

void viewChoice(UiFrame& frame) {
    const OptionSpec& spec = optionSpec("view");
    const float width = (ImGui::GetContentRegionAvail().x - 8) / 3;
    const std::array titles{"Stack", "Flat", "Windows"};
    for (std::size_t view = 0; view < titles.size(); ++view) {
        if (view > 0) ImGui::SameLine(0, 4);
        if (segment(frame, titles[view], frame.session().options().view == static_cast<View>(view), width))
            frame.set("view", std::string(spec.choices[view]));
        tooltip(spec.choiceNotes[view]);
    }
}

}  // namespace

void tunePanel(UiFrame& frame) {
    controlsOf(frame, Section::Clusters);
    methodNotes(frame);
    ImGui::Dummy({0, 2});
    controlsOf(frame, Section::Layout);

    heading("Levels");
    viewChoice(frame);
    // Above the table, whose length changes, so that the slider does not move during a drag.
    if (frame.session().options().view == View::Stack) optionControl(frame, optionSpec("spacing"));
    if (frame.hasPicture()) levelList(frame);
    foldedControls(frame, "Appearance", Section::Appearance);
    foldedControls(frame, "More options", Section::More);
}

}  // namespace strata
