#include "render/gl/imgui_pass.hpp"

#include <backends/imgui_impl_opengl3.h>

#include "base/error.hpp"

namespace strata {

ImGuiPass::ImGuiPass() {
    if (!ImGui_ImplOpenGL3_Init("#version 330 core")) throw Error("Dear ImGui could not load OpenGL");
    ImGui_ImplOpenGL3_NewFrame();
}

ImGuiPass::~ImGuiPass() {
    ImGui_ImplOpenGL3_Shutdown();
}

void ImGuiPass::draw() const {
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace strata
