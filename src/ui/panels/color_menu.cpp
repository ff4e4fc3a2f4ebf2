#include "pipeline/options/palettes.hpp"
#include "scene/model/user_colors.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {
namespace {

/// What the item's colour stands for: its category, or else its cluster. Empty under a numeric scale.
std::string colorKeyFor(const UiFrame& frame, Item item) {
    const Model& model = *frame.state.scene->model();
    if (&model.clustering() != frame.snapshot().clustering.get()) return "";
    if (model.itemStyles.hasCategories())
        return model.itemStyles.mainCategory(model.hierarchy().members(item));
    const ClusterId cluster = item.isCluster() ? item.cluster() : model.hierarchy().parent(item);
    const bool byCluster =
        frame.session().options().colorBy.empty() && !model.hierarchy().tree().focus.valid();
    return byCluster && cluster != model.hierarchy().root() ? colorKeyOf(frame.snapshot(), cluster) : "";
}

}  // namespace

void colorMenu(UiFrame& frame, Item item) {
    const std::string key = colorKeyFor(frame, item);
    const bool category = frame.state.scene->model()->itemStyles.hasCategories();
    if (!ImGui::BeginMenu(category ? "Colour of the category" : "Colour of the cluster", !key.empty()))
        return;
    const Options options = frame.session().options();
    const auto chosen = chosenColors(options);
    if (category) userText(frame, key, Face::Strong, {}, 200);
    ImVec4 color = toImGui(chosen.contains(key) ? chosen.at(key) : frame.colorOf(item));
    ImGui::SetNextItemWidth(200);
    // A held picker reports a change in every frame, because we round its colour to bytes.
    const bool heldStill = ImGui::IsMouseDown(ImGuiMouseButton_Left) &&
                           !ImGui::IsMouseClicked(ImGuiMouseButton_Left) &&
                           toPoint(ImGui::GetIO().MouseDelta) == Point(0);
    if (ImGui::ColorPicker3("##colour", &color.x,
                            ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_DisplayHex) &&
        !heldStill) {
        const auto byte = [](float share) { return static_cast<std::uint32_t>(std::lround(share * 255)); };
        const std::uint32_t picked = byte(color.x) << 16U | byte(color.y) << 8U | byte(color.z);
        frame.emit(command::Set{"colors", withChosenColor(options.colors, key, picked), true});
    }
    if (ImGui::IsItemDeactivated()) frame.emit(command::EndGesture());
    if (ImGui::MenuItem("Automatic", nullptr, false, chosen.contains(key)))
        frame.set("colors", withChosenColor(options.colors, key, std::nullopt));
    ImGui::EndMenu();
}

}  // namespace strata
