#include "ui/screen_text.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include <array>
#include <cmath>
#include <map>

namespace strata::test {
namespace {

struct FontGlyph {
    ImFont* font;
    const ImFontGlyph* glyph;
};

/// By two opposite corners in the font atlas.
using GlyphsByCorners = std::map<std::array<float, 4>, FontGlyph>;

GlyphsByCorners atlasGlyphs() {
    GlyphsByCorners glyphs;
    for (ImFont* font : ImGui::GetIO().Fonts->Fonts) {
        for (const ImFontGlyph& glyph : font->Glyphs) {
            if (glyph.Visible != 0) glyphs[{glyph.U0, glyph.V0, glyph.U1, glyph.V1}] = {font, &glyph};
        }
    }
    return glyphs;
}

/// Spaces are not drawn, so they are inferred from the gap before a glyph.
void appendGlyph(std::vector<ScreenText>& lines, FontGlyph drawn, Point corner) {
    const Point pen = corner - Point(drawn.glyph->X0, drawn.glyph->Y0);
    const bool sameLine = !lines.empty() && std::abs(lines.back().box.low.y - pen.y) < 0.1F;
    const float spaces = sameLine ? (pen.x - lines.back().box.high.x) / drawn.font->GetCharAdvance(' ') : -1;
    if (spaces < -0.01F || spaces > 2.01F || std::abs(spaces - std::round(spaces)) > 0.01F) {
        lines.push_back({"", {pen, pen}});
    } else {
        lines.back().text.append(static_cast<std::size_t>(std::lround(spaces)), ' ');
    }
    const std::array<ImWchar, 2> letter{static_cast<ImWchar>(drawn.glyph->Codepoint), 0};
    std::array<char, 8> bytes{};
    ImTextStrToUtf8(bytes.data(), bytes.size(), letter.data(), nullptr);
    lines.back().text += bytes.data();
    lines.back().box.high = pen + Point(drawn.glyph->AdvanceX, drawn.font->FontSize);
}

}  // namespace

std::vector<ScreenText> textOnScreen() {
    const GlyphsByCorners glyphs = atlasGlyphs();
    const ImDrawData& frame = *ImGui::GetDrawData();
    std::vector<ScreenText> lines;
    for (int list = 0; list < frame.CmdListsCount; ++list) {
        const ImDrawList& drawing = *frame.CmdLists[list];
        for (const ImDrawCmd& command : drawing.CmdBuffer) {
            const Box clip{{command.ClipRect.x, command.ClipRect.y},
                           {command.ClipRect.z, command.ClipRect.w}};
            const auto vertex = [&](unsigned index) {
                const ImDrawIdx number = drawing.IdxBuffer[static_cast<int>(command.IdxOffset + index)];
                return drawing.VtxBuffer[static_cast<int>(command.VtxOffset + number)];
            };
            for (unsigned triangle = 0; triangle < command.ElemCount; triangle += 3) {
                const ImDrawVert low = vertex(triangle);
                const ImDrawVert high = vertex(triangle + 2);
                const auto found = glyphs.find({low.uv.x, low.uv.y, high.uv.x, high.uv.y});
                if (found != glyphs.end() &&
                    clip.overlaps({{low.pos.x, low.pos.y}, {high.pos.x, high.pos.y}}))
                    appendGlyph(lines, found->second, {low.pos.x, low.pos.y});
            }
        }
    }
    return lines;
}

}  // namespace strata::test
