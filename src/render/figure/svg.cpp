#include <fmt/format.h>

#include <utility>

#include "render/figure/figure.hpp"
#include "render/figure/markup.hpp"
#include "render/figure/paper.hpp"
#include "render/figure/shapes.hpp"
#include "scene/text/text_shaper.hpp"

namespace strata {
namespace {

std::string svgPaint(std::string_view property, Color color) {
    std::string paint = fmt::format(R"({}="{}")", property, hexColor(color));
    return color.a == 255 ? paint
                          : fmt::format(R"({} {}-opacity="{:.3f}")", paint, property, color.a / 255.0);
}

class SvgWriter {
public:
    explicit SvgWriter(const Sink& sink) : sink_(sink) {}

    template <class... Values>
    void write(fmt::format_string<Values...> format, Values&&... values) {
        fmt::format_to(std::back_inserter(buffer_), format, std::forward<Values>(values)...);
        if (buffer_.size() > 1U << 16U) flush();
    }
    void flush() { sink_(std::exchange(buffer_, {})); }

    void polygon(std::span<const Point> corners, Color color) {
        write("<polygon points=\"");
        for (const Point corner : corners) write("{:.2f},{:.2f} ", corner.x, corner.y);
        write("\" {}/>\n", svgPaint("fill", color));
    }
    void image(const RampImage& image) {
        const std::string png = encodePng(image.colors(), image.side);
        write("<image {} style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,{}\"/>\n",
              frame(image.box), base64(png));
    }
    void line(const Line& line) {
        write("<path d=\"M{:.2f} {:.2f}L{:.2f} {:.2f}\" stroke-width=\"{:.3g}\" {}/>\n", line.from.x,
              line.from.y, line.to.x, line.to.y, line.width, svgPaint("stroke", line.color));
    }
    void bezier(const Bezier& bezier) {
        const auto& [a, b, c, d] = bezier.points;
        write(
            "<path d=\"M{:.2f} {:.2f}C{:.1f} {:.1f} {:.1f} {:.1f} {:.2f} {:.2f}\" fill=\"none\" "
            "stroke-width=\"{:.3g}\" {}/>\n",
            a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, bezier.width, svgPaint("stroke", bezier.color));
    }
    void circle(const Dot& dot) { circleWith(dot, svgPaint("fill", dot.color)); }
    void ring(const Dot& dot, float width) {
        circleWith(dot, fmt::format(R"(fill="none" stroke-width="{:.3g}" {})", width,
                                    svgPaint("stroke", dot.color)));
    }
    void shading(const Dot& dot) {
        for (const char* gradient : {"glint", "rim"})
            circleWith(
                dot, fmt::format("fill=\"url(#{})\" fill-opacity=\"{:.2f}\"", gradient, dot.color.a / 255.0));
    }
    /// The halo is a copy under the letters, since many programs ignore `paint-order`.
    void text(const Text& text) {
        const auto writeWith = [&](const std::string& paint) {
            write("<text x=\"{:.2f}\" y=\"{:.2f}\" font-size=\"{}\"{} {}>{}</text>\n", text.box.centre().x,
                  text.box.low.y + TextShaper::baseline(text.font), text.font.size,
                  text.font.strong ? " font-weight=\"600\"" : "", paint, markupText(text.text));
        };
        if (text.halo.a > 0) {
            writeWith(fmt::format(R"(aria-hidden="true" fill="none" {} stroke-width="{}")",
                                  svgPaint("stroke", text.halo), 2 * TextShaper::kHaloWidth));
        }
        writeWith(svgPaint("fill", text.color));
    }

    static std::string frame(const Box& box) {
        return fmt::format(R"(x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}")", box.low.x, box.low.y,
                           box.size().x, box.size().y);
    }

private:
    void circleWith(const Dot& dot, const std::string& paint) {
        write("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n", dot.centre.x, dot.centre.y,
              dot.radius, paint);
    }

    const Sink& sink_;
    std::string buffer_;
};

}  // namespace

void writeSvg(const DrawList& picture, float scale, const Sink& sink) {
    const Box bounds = monoBounds(picture);
    const Point size = bounds.size();
    const auto length = [&](float logical) {
        return picture.dotsPerInch > 0
                   ? fmt::format("{:.5g}mm", logical * scale / picture.dotsPerInch * kMillimetresPerInch)
                   : fmt::format("{:.0f}", logical * scale);
    };
    SvgWriter svg(sink);
    svg.write(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{}" height="{}" viewBox="{} {} {} {}"
 font-family="{}" text-anchor="middle" stroke-linejoin="round" xml:space="preserve">
)",
              length(size.x), length(size.y), bounds.low.x, bounds.low.y, size.x, size.y,
              TextShaper::kFamilies);
    svg.write(
        R"(<defs>
<radialGradient id="glint" cx="{}" cy="{}" r="0.5"><stop stop-color="#fff" stop-opacity="{}"/><stop offset="1" stop-color="#fff" stop-opacity="0"/></radialGradient>
<radialGradient id="rim"><stop offset="{}" stop-opacity="0"/><stop offset="1" stop-opacity="{}"/></radialGradient>
)",
        0.5F + kGlintOffset.x / 2, 0.5F + kGlintOffset.y / 2, style::kGlintOpacity, style::kRimFrom,
        style::kRimOpacity);
    for (std::size_t at = 0; at < picture.layers.size(); ++at) {
        if (picture.layers[at].clip.empty()) continue;
        svg.write("<clipPath id=\"clip{}\"><rect {}/></clipPath>\n", at,
                  SvgWriter::frame(picture.layers[at].clip));
    }
    svg.write("</defs>\n<rect {} {}/>\n", SvgWriter::frame(bounds), svgPaint("fill", picture.background));
    for (std::size_t at = 0; at < picture.layers.size(); ++at) {
        if (picture.layers[at].clip.empty()) continue;
        svg.write("<g clip-path=\"url(#clip{})\">\n", at);
        traceLayer(picture.layers[at], svg);
        svg.write("</g>\n");
    }
    svg.write("</svg>\n");
    svg.flush();
}

}  // namespace strata
