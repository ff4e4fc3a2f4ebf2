#include <cairo-pdf.h>

#include <memory>

#include "base/error.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/shapes.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {
namespace {

using CairoSurface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;
using CairoPattern = std::unique_ptr<cairo_pattern_t, decltype(&cairo_pattern_destroy)>;

class PdfWriter {
public:
    explicit PdfWriter(cairo_t* context) : context_(context) {}

    void polygon(std::span<const Point> corners, Color color) {
        for (const Point corner : corners) cairo_line_to(context_, corner.x, corner.y);
        ink(color);
        cairo_fill(context_);
    }
    void image(const RampImage& image) {
        std::vector<std::uint32_t> pixels;
        for (const Color color : image.colors())
            pixels.push_back(std::uint32_t{color.r} << 16U | std::uint32_t{color.g} << 8U | color.b);
        const auto side = static_cast<int>(image.side);
        const CairoSurface source(
            cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.data()),
                                                CAIRO_FORMAT_RGB24, side, side, 4 * side),
            cairo_surface_destroy);
        cairo_save(context_);
        cairo_translate(context_, image.box.low.x, image.box.low.y);
        cairo_scale(context_, image.box.size().x / static_cast<double>(side),
                    image.box.size().y / static_cast<double>(side));
        cairo_set_source_surface(context_, source.get(), 0, 0);
        cairo_pattern_set_filter(cairo_get_source(context_), CAIRO_FILTER_NEAREST);
        cairo_paint(context_);
        cairo_restore(context_);
        // This makes cairo copy the pixels, which are about to go.
        cairo_surface_finish(source.get());
    }
    void line(const Line& line) {
        cairo_move_to(context_, line.from.x, line.from.y);
        cairo_line_to(context_, line.to.x, line.to.y);
        stroke(line.color, line.width);
    }
    void bezier(const Bezier& bezier) {
        const auto& [a, b, c, d] = bezier.points;
        cairo_move_to(context_, a.x, a.y);
        cairo_curve_to(context_, b.x, b.y, c.x, c.y, d.x, d.y);
        stroke(bezier.color, bezier.width);
    }
    void circle(const Dot& dot) {
        trace(dot);
        ink(dot.color);
        cairo_fill(context_);
    }
    void ring(const Dot& dot, float width) {
        trace(dot);
        stroke(dot.color, width);
    }
    void shading(const Dot& dot) {
        const auto gradient = [&](Point centre, double from, double grey, double inner, double outer) {
            const CairoPattern pattern(
                cairo_pattern_create_radial(centre.x, centre.y, 0, centre.x, centre.y, dot.radius),
                cairo_pattern_destroy);
            cairo_pattern_add_color_stop_rgba(pattern.get(), from, grey, grey, grey,
                                              inner * dot.color.a / 255);
            cairo_pattern_add_color_stop_rgba(pattern.get(), 1, grey, grey, grey, outer * dot.color.a / 255);
            cairo_set_source(context_, pattern.get());
            trace(dot);
            cairo_fill(context_);
        };
        gradient(dot.centre + kGlintOffset * dot.radius, 0, 1, style::kGlintOpacity, 0);
        gradient(dot.centre, style::kRimFrom, 0, 0, style::kRimOpacity);
    }
    void text(const Text& text) { textShaper_.draw(context_, text); }

private:
    void ink(Color color) {
        cairo_set_source_rgba(context_, color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0);
    }
    void trace(const Dot& dot) { cairo_arc(context_, dot.centre.x, dot.centre.y, dot.radius, 0, 2 * kPi); }
    void stroke(Color color, float width) {
        ink(color);
        cairo_set_line_width(context_, width);
        cairo_stroke(context_);
    }

    cairo_t* context_;
    TextShaper textShaper_;
};

}  // namespace

void writePdf(const DrawList& picture, float scale, const Sink& sink) {
    constexpr double kPointsPerPixel = 0.75;
    std::string bytes;
    const auto collect = [](void* into, const unsigned char* data, unsigned size) {
        static_cast<std::string*>(into)->append(data, data + size);
        return CAIRO_STATUS_SUCCESS;
    };
    const double factor = scale * (picture.dotsPerInch > 0 ? 72.0 / picture.dotsPerInch : kPointsPerPixel);
    const Box bounds = monoBounds(picture);
    const Point size = bounds.size();
    const CairoSurface surface(
        cairo_pdf_surface_create_for_stream(collect, &bytes, size.x * factor, size.y * factor),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context(cairo_create(surface.get()),
                                                                     cairo_destroy);
    cairo_scale(context.get(), factor, factor);
    cairo_translate(context.get(), -bounds.low.x, -bounds.low.y);

    PdfWriter pdf(context.get());
    pdf.polygon(bounds.corners(), picture.background);
    for (const Layer& layer : picture.layers) {
        if (layer.clip.empty()) continue;
        cairo_rectangle(context.get(), layer.clip.low.x, layer.clip.low.y, layer.clip.size().x,
                        layer.clip.size().y);
        cairo_clip(context.get());
        traceLayer(layer, pdf);
        cairo_reset_clip(context.get());
    }
    cairo_surface_finish(surface.get());
    for (const cairo_status_t status : {cairo_status(context.get()), cairo_surface_status(surface.get())}) {
        if (status != CAIRO_STATUS_SUCCESS)
            throw Error(std::string("cannot make a PDF: ") + cairo_status_to_string(status));
    }
    sink(bytes);
}

}  // namespace strata
