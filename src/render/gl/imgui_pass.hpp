#pragma once

namespace strata {

/// Draws the current Dear ImGui context's last frame, through ImGui's own OpenGL back end.
class ImGuiPass {
public:
    /// The context's fonts must be loaded.
    ImGuiPass();
    ImGuiPass(const ImGuiPass&) = delete;
    ~ImGuiPass();

    void draw() const;
};

}  // namespace strata
