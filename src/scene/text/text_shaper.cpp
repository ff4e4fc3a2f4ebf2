#include "scene/text/text_shaper.hpp"

#include <fmt/core.h>
#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>

#include <cmath>
#include <cstring>
#include <unordered_map>

#include "platform/memory_guard.hpp"

namespace strata {
namespace {

/// Fontconfig takes a font that it has no memory to open for a missing one, and writes that to its cache,
/// where every other program then reads it. So it starts here, with room to spare, and not on Pango's thread.
void loadFontList() {
    constexpr std::size_t kRoom = std::size_t{32} << 20U;
    [[maybe_unused]] static const FcBool kLoaded = [] {
        platform::requireMemory(kRoom, "loading the fonts");
        return FcInit();
    }();
}

PangoFontMap* newFontMap() {
    loadFontList();
    return pango_cairo_font_map_new();
}

}  // namespace

struct TextShaper::Engine {
    template <class Object>
    using Owned = std::unique_ptr<Object, decltype(&g_object_unref)>;

    Owned<PangoFontMap> fonts{newFontMap(), g_object_unref};
    Owned<PangoContext> context{pango_font_map_create_context(fonts.get()), g_object_unref};
    Owned<PangoLayout> layout{pango_layout_new(context.get()), g_object_unref};
    std::unordered_map<std::string, float> widths;

    Engine() {
        // Without hinting, a text has the same width at every scale.
        cairo_font_options_t* options = cairo_font_options_create();
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
        pango_cairo_context_set_font_options(context.get(), options);
        cairo_font_options_destroy(options);
        pango_context_set_round_glyph_positions(context.get(), FALSE);
        pango_layout_set_single_paragraph_mode(layout.get(), TRUE);
    }

    PangoLayoutLine* shape(const std::string& text, Font font, float scale) const {
        PangoFontDescription* description = pango_font_description_new();
        pango_font_description_set_family_static(description, kFamilies.data());
        pango_font_description_set_weight(description,
                                          font.strong ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
        pango_font_description_set_absolute_size(description, font.size * scale * PANGO_SCALE);
        pango_layout_set_font_description(layout.get(), description);
        pango_font_description_free(description);
        gchar* valid = g_utf8_make_valid(text.data(), static_cast<gssize>(text.size()));
        pango_layout_set_text(layout.get(), valid, -1);
        g_free(valid);
        return pango_layout_get_line_readonly(layout.get(), 0);
    }
};

TextShaper::TextShaper() : engine_(std::make_unique<Engine>()) {}
TextShaper::~TextShaper() = default;

Point TextShaper::measure(const std::string& text, Font font) {
    constexpr std::size_t kMostCached = 50'000;
    if (engine_->widths.size() > kMostCached) engine_->widths.clear();
    const auto [cached, isNew] = engine_->widths.try_emplace(font.keyFor(text));
    if (isNew) {
        PangoRectangle extent;
        pango_layout_line_get_extents(engine_->shape(text, font, 1), nullptr, &extent);
        cached->second = static_cast<float>(extent.width) / PANGO_SCALE;
    }
    return {cached->second, font.size * 1.25F};
}

Text TextShaper::place(std::string text, Font font, Point at, Point anchor, Color color, Color halo) {
    const Point size = measure(text, font);
    const Point low = at - size * anchor;
    return {std::move(text), font, {low, low + size}, color, halo};
}

Mask TextShaper::rasterise(const std::string& text, Font font, float scale, int margin) {
    const Point size = measure(text, font) * scale;
    Mask mask{static_cast<int>(std::ceil(size.x)) + 2 * margin,
              static_cast<int>(std::ceil(size.y)) + 2 * margin};
    mask.width = cairo_format_stride_for_width(CAIRO_FORMAT_A8, mask.width);
    mask.coverage.resize(static_cast<std::size_t>(mask.width) * mask.height);
    cairo_surface_t* surface = cairo_image_surface_create_for_data(mask.coverage.data(), CAIRO_FORMAT_A8,
                                                                   mask.width, mask.height, mask.width);
    cairo_t* context = cairo_create(surface);
    cairo_move_to(context, margin, margin + std::round(static_cast<double>(baseline(font) * scale)));
    pango_cairo_show_layout_line(context, engine_->shape(text, font, scale));
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    return mask;
}

void TextShaper::draw(cairo_t* context, const Text& text) {
    PangoLayoutLine* line = engine_->shape(text.text, text.font, 1);
    const auto start = [&](Color color) {
        cairo_set_source_rgba(context, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
        cairo_move_to(context, text.box.low.x, text.box.low.y + baseline(text.font));
    };
    if (text.halo.a > 0) {
        start(text.halo);
        pango_cairo_layout_line_path(context, line);
        cairo_set_line_width(context, 2 * kHaloWidth);
        cairo_set_line_join(context, CAIRO_LINE_JOIN_ROUND);
        cairo_stroke(context);
    }
    start(text.color);
    pango_cairo_show_layout_line(context, line);
    cairo_new_path(context);
}

std::string fontFile(bool strong) {
    loadFontList();
    const std::string name = fmt::format("{}:weight={}", "Inter,Noto Sans,DejaVu Sans",
                                         strong ? FC_WEIGHT_SEMIBOLD : FC_WEIGHT_REGULAR);
    FcPattern* wanted = FcNameParse(reinterpret_cast<const FcChar8*>(name.c_str()));
    FcConfigSubstitute(nullptr, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result = FcResultNoMatch;
    FcPattern* found = FcFontMatch(nullptr, wanted, &result);
    FcChar8* file = nullptr;
    std::string path;
    if (found != nullptr && FcPatternGetString(found, FC_FILE, 0, &file) == FcResultMatch)
        path = reinterpret_cast<const char*>(file);
    if (found != nullptr) FcPatternDestroy(found);
    FcPatternDestroy(wanted);
    return path.ends_with(".ttf") || path.ends_with(".otf") ? path : "";
}

}  // namespace strata
