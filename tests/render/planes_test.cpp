// The shaders and the CPU draw the same planes.
#include <pugixml.hpp>

#include "render/figure/figure.hpp"
#include "render/gl/gl.hpp"
#include "render/pixels.hpp"
#include "scene/frame/plane_draw.hpp"
#include "support/scenes.hpp"

namespace strata::test {
namespace {

constexpr Box kPictureBox{{0, 0}, {640, 560}};
constexpr glm::ivec2 kPictureSize{640, 560};

using PlaneChange = std::function<void(PlaneDraw&)>;

DrawList withPlanesChanged(DrawList picture, const PlaneChange& change) {
    for (Layer& layer : picture.layers) {
        if (!layer.plane) continue;
        PlaneDraw plane = *layer.plane;
        change(plane);
        layer.plane = std::make_shared<const PlaneDraw>(std::move(plane));
    }
    return picture;
}

/// One part of the planes alone, on black.
DrawList onlyPart(DrawList picture, std::string_view part) {
    picture.background = rgb(0);
    std::erase_if(picture.layers, [](const Layer& layer) { return !layer.plane; });
    return withPlanesChanged(std::move(picture), [&](PlaneDraw& plane) {
        if (part != "regions") plane.shapes = makeTable<Shape>({});
        if (part != "walls") plane.walls = makeTable<Wall>({});
        if (part != "curves") plane.curveBatches.clear();
        if (part != "marks") plane.markBatches.clear();
        if (part != "rings") plane.ringBatches.clear();
        std::erase_if(plane.strokeBatches, [&](const StrokeBatch& batch) {
            return part != (batch.rising ? "inclusion links" : batch.arrowheads ? "arrowheads" : "edges");
        });
    });
}

/// One context for many pictures, since compiling the shaders takes longer than drawing.
struct BothPaths {
    Pixels draw(DrawList picture, DrawingPath path) {
        picture.path = path;
        picture.unchanged = false;
        renderer.draw(picture, {kPictureSize});
        REQUIRE(Renderer::takeError() == 0);
        return Renderer::readPixels(kPictureSize);
    }

    void compare(const DrawList& picture, std::initializer_list<std::string_view> parts) {
        for (const std::string_view part : parts) {
            CAPTURE(part);
            const Pixels gpu = draw(onlyPart(picture, part), DrawingPath::Gpu);
            const Pixels software = draw(onlyPart(picture, part), DrawingPath::Software);
            REQUIRE(inkIn(gpu) > 5);
            CHECK(inkIn(software) == Approx(inkIn(gpu)).epsilon(0.08));
            CHECK(inkIn(differenceOf(software, gpu)) < 0.2 * inkIn(gpu));
        }
    }

    Offscreen offscreen{kPictureSize};
    TextShaper textShaper;
    Renderer renderer{textShaper};
};

/// The mean column of the ink in one half of the picture, counted from that half's left side.
double meanColumn(const Pixels& pixels, int half) {
    double sum = 0;
    double weight = 0;
    for (std::size_t at = 0; at < pixels.size(); ++at) {
        const int column = static_cast<int>(at / 3) % kPictureSize.x - half * kPictureSize.x / 2;
        if (column < 0 || column >= kPictureSize.x / 2) continue;
        sum += column * pixels[at];
        weight += pixels[at];
    }
    return sum / weight;
}

}  // namespace

TEST_CASE("both paths draw every part of a plane, and draw it alike") {
    BothPaths paths;
    TestScene stage(paths.textShaper, openedOf(directedTeamsGraph(), {{"by", "team"}}), kPictureBox);
    paths.compare(stage.scene.settle(), {"regions", "marks", "edges", "inclusion links", "arrowheads"});

    INFO("with a cluster lit");
    stage.scene.hover(stage.session.snapshot()->hierarchy().parent(NodeId(0)));
    paths.compare(stage.scene.settle(), {"walls", "rings", "marks", "edges", "inclusion links"});

    INFO("with dashed borders");
    paths.compare(withPlanesChanged(stage.scene.settle(),
                                    [](PlaneDraw& plane) {
                                        std::vector<Shape> shapes = *plane.shapes;
                                        for (Shape& shape : shapes)
                                            std::tie(shape.fill.a, shape.pattern) = std::pair(0, 4);
                                        plane.shapes = makeTable(std::move(shapes));
                                    }),
                  {"regions"});

    INFO("with pies, and in the middle of a transition");
    stage.scene.hover(Item());
    stage.show(command::Set{"color-by", "team"});
    stage.ask(command::Set{"layout", "enclosure"});
    stage.scene.advance(0.1F);
    paths.compare(stage.scene.compose(), {"regions", "marks", "edges", "inclusion links"});

    INFO("with bundles, in the middle of a transition, and then with a node's edges arcing up");
    stage.show(command::Set{"edges", "bundled"});
    stage.ask(command::Set{"layout", "circular"});
    stage.scene.advance(0.1F);
    paths.compare(stage.scene.compose(), {"curves"});
    stage.scene.hover(NodeId(5));
    DrawList arcs = stage.scene.settle();
    arcs.layers.erase(arcs.layers.begin());
    paths.compare(arcs, {"curves"});
    stage.show(command::Set{"edges", "auto"});

    INFO("in windows");
    paths.compare(stage.show(command::Set{"view", "windows"}), {"regions", "marks", "edges"});
}

TEST_CASE("both paths cut what is behind the eye alike") {
    BothPaths paths;
    TestScene stage(paths.textShaper, openedOf(teamsGraph(), {{"by", "team"}}), kPictureBox);
    stage.scene.hover(stage.session.snapshot()->hierarchy().parent(NodeId(0)));
    // The eye is over the middle of the map, between two planes, and looks along the y axis.
    const auto seenFromWithin = [](float drop) {
        const Point middle = kPictureBox.centre();
        return Projection{glm::mat3({400, 0, 0}, {middle, 1}, {0, 400 * drop, 0}), 400};
    };
    DrawList picture = stage.scene.settle();
    picture.layers.resize(1);
    paths.compare(withPlanesChanged(picture,
                                    [&](PlaneDraw& plane) {
                                        plane.marks.projection = seenFromWithin(0.15F);
                                        plane.above.projection = seenFromWithin(-0.3F);
                                        plane.above.projection.matrix[2] -=
                                            0.5F * plane.above.projection.matrix[1];
                                        plane.fog = 1;
                                    }),
                  {"regions", "marks", "edges", "inclusion links"});
}

TEST_CASE("a large graph is drawn alike, and its tables are sent only once") {
    BothPaths paths;
    TestScene stage(paths.textShaper, openedOf(graphOf(30'000, plantedPairs(1000, 30, 4, 1, 5))),
                    kPictureBox);
    paths.compare(stage.scene.settle(), {"marks", "edges"});
    paths.draw(stage.show(command::Set{"detail", "full"}), DrawingPath::Gpu);
    const std::size_t atFirst = paths.renderer.tableBytesSent();
    CHECK(atFirst > 1'500'000);
    stage.scene.stack().turn(0.3F);
    stage.scene.advance(0.02F);
    paths.draw(stage.scene.compose(), DrawingPath::Gpu);
    CHECK(paths.renderer.tableBytesSent() - atFirst < 40'000);
}

TEST_CASE("in stereo the near plane and the far one are shifted opposite ways") {
    BothPaths paths;
    const DrawingPath path = GENERATE(DrawingPath::Gpu, DrawingPath::Software);
    TestScene stage(paths.textShaper, openedOf(teamsGraph(), {{"by", "team"}, {"stereo", "side-by-side"}}),
                    kPictureBox);
    const auto disparityOf = [&](std::size_t plane) {
        DrawList picture = onlyPart(stage.scene.settle(), "regions");
        picture.layers = {picture.layers[plane]};
        const Pixels pixels = paths.draw(picture, path);
        return meanColumn(pixels, 1) - meanColumn(pixels, 0);
    };
    // The right eye sees what is farther to the right.
    CHECK(disparityOf(0) > 0.3);
    CHECK(disparityOf(1) < -0.3);

    DrawList anaglyph = stage.show(command::Set{"stereo", "anaglyph"});
    const Pixels apart = paths.draw(anaglyph, path);
    anaglyph.parallax = 0;
    const Pixels difference = differenceOf(apart, paths.draw(anaglyph, path));
    std::array<int, 3> byChannel{};
    for (std::size_t at = 0; at < difference.size(); ++at) byChannel[at % 3] += difference[at];
    CHECK(byChannel[0] == 0);
    CHECK(std::min(byChannel[1], byChannel[2]) > 10'000);
}

TEST_CASE("a picture at rest is shown from a copy, until it changes") {
    BothPaths paths;
    TestScene stage(paths.textShaper, openedOf(teamsGraph()), kPictureBox);
    DrawList picture = stage.scene.settle();
    const Pixels whole = paths.draw(picture, DrawingPath::Auto);
    picture.unchanged = true;
    paths.renderer.draw(picture, {kPictureSize});
    Layer panel{kPictureBox};
    panel.fill(kPictureBox.grown(-100).corners(), rgb(0xFF0000));
    paths.renderer.draw(panel, {kPictureSize});
    picture.layers.clear();
    paths.renderer.draw(picture, {kPictureSize});
    CHECK(inkIn(differenceOf(Renderer::readPixels(kPictureSize), whole)) == 0);
    CHECK(inkIn(differenceOf(paths.draw(picture, DrawingPath::Auto), whole)) > 1000);
}

TEST_CASE("an SVG has a circle where the screen has each node, and needs no paint-order") {
    TextShaper textShaper;
    TestScene stage(textShaper, openedOf(teamsGraph()), kPictureBox);
    std::string svg;
    writeSvg(stage.scene.figure(), 1, [&](std::string_view bytes) { svg += bytes; });
    pugi::xml_document document;
    REQUIRE(document.load_string(svg.c_str()));
    std::vector<Point> circles;
    for (const pugi::xpath_node circle : document.select_nodes("//circle"))
        circles.emplace_back(circle.node().attribute("cx").as_float(),
                             circle.node().attribute("cy").as_float());
    for (const NodeId node : stage.session.dataset().graph->nodes()) {
        const Point pixel = stage.scene.screenPositionOf(node).pixel;
        REQUIRE(
            std::ranges::any_of(circles, [&](Point centre) { return glm::distance(centre, pixel) < 0.05F; }));
    }
    CHECK(document.select_nodes("//path").size() > stage.session.dataset().graph->adjacency.edgeCount());
    CHECK(document.select_nodes("//*[@paint-order] | //text[@stroke and @fill != 'none']").empty());
    CHECK(document.select_nodes("//defs/clipPath").size() == document.select_nodes("//clipPath").size());
}

TEST_CASE("the shaders also compile as WebGL 2") {
    const Offscreen offscreen({1, 1});
    for (int program = 0; program < static_cast<int>(ShaderProgram::Count); ++program) {
        CAPTURE(program);
        CHECK_NOTHROW(gl::Program(shaderSource(static_cast<ShaderProgram>(program), ShaderDialect::WebGl2)));
    }
}

}  // namespace strata::test
