#include <png.h>

#include <algorithm>
#include <pugixml.hpp>

#include "base/error.hpp"
#include "base/random.hpp"
#include "render/figure/figure.hpp"
#include "render/pixels.hpp"

namespace strata::test {
namespace {

constexpr Color kWhite = rgb(0xFFFFFF);

DrawList blackPicture(Point size) {
    return {{Point(0), size}, rgb(0), {Layer{{Point(0), size}}}};
}

/// Adds enough invisible marks for the software path to use its own raster.
DrawList padded(DrawList picture) {
    picture.layers[0].specks.resize(picture.layers[0].specks.size() + 300, {Point(0), 1, {}});
    return picture;
}

void scatterFineMarks(Layer& layer, const Box& box, int count) {
    Random random(1);
    const auto anywhere = [&] { return box.low + box.size() * Point{random.unit(), random.unit()}; };
    for (int mark = 0; mark < count; ++mark) {
        const Color color = rgb(random.below(1U << 24U) | 0x404040U).faded(0.3F + 0.7F * random.unit());
        const Point from = anywhere();
        const Point to = anywhere();
        layer.line(from, to, 0.5F + random.unit(), color);
        layer.specks.push_back({anywhere(), 0.5F + 2 * random.unit(), color});
    }
}

std::string fileOf(std::string_view ending, const DrawList& picture, float scale = 1) {
    std::string file;
    writeFigure(ending, picture, scale, [&](std::string_view bytes) { file += bytes; });
    return file;
}

Pixels decodedPng(const std::string& file) {
    png_image image{.version = PNG_IMAGE_VERSION};
    REQUIRE(png_image_begin_read_from_memory(&image, file.data(), file.size()) != 0);
    image.format = PNG_FORMAT_RGB;
    Pixels pixels(std::size_t{3} * image.width * image.height);
    REQUIRE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) != 0);
    return pixels;
}

DrawList captioned(const std::string& text) {
    DrawList picture = blackPicture({400, 60});
    picture.layers[0].texts.push_back(TextShaper().place(text, {20}, {200, 30}, Point(0.5F), kWhite));
    return picture;
}

}  // namespace

TEST_CASE("the CPU and OpenGL draw fine marks alike") {
    const float scale = GENERATE(1.0F, 2.0F);
    DrawList picture = blackPicture({300, 200});
    picture.layers[0].clip = {{20, 10}, {270, 180}};
    scatterFineMarks(picture.layers[0], picture.bounds.grown(30), 80);
    const Pixels cpu = drawn(padded(picture), DrawingPath::Software, scale);
    const Pixels gl = drawn(picture, DrawingPath::Gpu, scale);
    CAPTURE(scale);
    REQUIRE(inkIn(gl) > 1000);
    CHECK(inkIn(cpu) == Approx(inkIn(gl)).epsilon(0.05));
    CHECK(inkIn(differenceOf(cpu, gl)) < 0.15 * inkIn(gl));
}

TEST_CASE("marks cover the area that geometry gives them") {
    const DrawingPath path = GENERATE(DrawingPath::Software, DrawingPath::Gpu);
    const auto inkOf = [&](const std::function<void(Layer&)>& paint) {
        DrawList picture = blackPicture({100, 100});
        paint(picture.layers[0]);
        return inkIn(drawn(padded(picture), path));
    };
    const Point centre(50.3F, 49.6F);
    const auto near = [](double area) { return Approx(area).epsilon(0.03); };
    CAPTURE(path);
    CHECK(inkOf([&](Layer& l) { l.specks = {{centre, 2.5F, kWhite}}; }) == near(kPi * 2.5 * 2.5));
    // A ball is shaded, but a ring wider than its radius is a plain disc.
    CHECK(inkOf([&](Layer& l) { l.discs = {{centre, 30, kWhite, 31}}; }) == near(kPi * 30 * 30));
    CHECK(inkOf([&](Layer& l) { l.discs = {{centre, 30, kWhite, 4}}; }) == near(kPi * (30 * 30 - 26 * 26)));
    CHECK(inkOf([&](Layer& l) { l.discs = {{centre, 40, kWhite, 41, 0.25F, 0.5F}}; }) == near(kPi * 400));
    for (const float width : {0.5F, 1.0F, 4.0F})
        CHECK(inkOf([&](Layer& l) { l.line({10, 20}, {90, 80}, width, kWhite); }) == near(100 * width));
    CHECK(inkOf([&](Layer& l) { l.fill(Box{{-9, 70}, {20, 200}}.corners(), kWhite); }) == near(20 * 30));
}

TEST_CASE("text in any script draws ink") {
    const std::string text = GENERATE("Strata", "東京都", "서울", "القاهرة", "ירושלים");
    CAPTURE(text);
    DrawList picture = captioned(text);
    const double ink = inkIn(drawn(picture));
    CHECK(ink > 50);
    picture.layers[0].clip = picture.layers[0].texts[0].box.grown(2);
    CHECK(inkIn(drawn(picture)) == Approx(ink).epsilon(0.02));
}

TEST_CASE("a label that looks like markup stays text") {
    const std::string text = GENERATE("<b>bold</b>", "a & b &amp; \"c\"", "]]><!--", "%s {0}", "東京");
    pugi::xml_document svg;
    REQUIRE(svg.load_string(fileOf(".svg", captioned(text)).c_str()));
    const pugi::xpath_node_set texts = svg.select_nodes("//text");
    REQUIRE(texts.size() == 1);
    CHECK(texts[0].node().child_value() == text);
    CHECK(TextShaper().measure("<i>" + text + "</i>", {}).x > TextShaper().measure(text, {}).x + 20);
}

TEST_CASE("a PDF is written whole, and a failed write is told") {
    DrawList picture = captioned("Strata");
    scatterFineMarks(picture.layers[0], picture.bounds, 500);
    const std::string pdf = fileOf(".pdf", picture);
    CHECK(pdf.starts_with("%PDF-"));
    CHECK(pdf.ends_with("%%EOF\n"));
    CHECK(pdf.size() > fileOf(".pdf", captioned("Strata")).size() + 5000);
    for (const std::string_view ending : figureEndings()) {
        CHECK_THROWS_WITH(writeFigure(ending, picture, 1, [](std::string_view) { throw Error("disk full"); }),
                          mentions("disk full"));
    }
}

TEST_CASE("a PNG drawn in tiles has no seam") {
    // Tiles meet at x = 4096 and at y = 1024.
    const Point size = GENERATE(Point(2100, 60), Point(120, 560));
    const int marks = GENERATE(20, 400);
    CAPTURE(size.x, marks);
    DrawList picture = blackPicture(size);
    Layer& layer = picture.layers[0];
    const Point seam = glm::min(size - 30.0F, Point(2048, 512));
    scatterFineMarks(layer, Box{seam, seam}.grown(40), marks);
    layer.fill(regularPolygon(seam, 28, 7), rgb(0x204060));
    layer.line(seam - 25.0F, seam + 25.0F, 3, kWhite);
    layer.discs.push_back({seam + 2.0F, 9, rgb(0xE08030)});
    layer.texts.push_back(TextShaper().place("Seam", {14}, seam, Point(0.5F), kWhite, rgb(0)));
    const Pixels difference =
        differenceOf(decodedPng(fileOf(".png", picture, 2)), drawn(picture, DrawingPath::Auto, 2));
    CHECK(int{std::ranges::max(difference)} <= 6);
    CHECK_THROWS_WITH(fileOf(".png", picture, 40), mentions("too large"));
}

}  // namespace strata::test
