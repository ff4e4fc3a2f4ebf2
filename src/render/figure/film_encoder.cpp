#include "render/figure/film_encoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "pipeline/files/write_file.hpp"
#include "platform/filter_process.hpp"
#include "render/gl/offscreen.hpp"
#include "render/gl/renderer.hpp"

namespace strata {

struct FilmFormat {
    std::string_view ending;
    int framesPerSecond;
    std::vector<std::string> outputFlags;
};

namespace {

const FilmFormat& filmFormat(std::string_view ending) {
    // Players take a film without colour tags for BT.709, and ffmpeg would make it in BT.601.
    constexpr const char* kToVideoColors = "scale=out_color_matrix=bt709,format=yuv420p";
    // A palette for each frame spares ffmpeg from holding all frames in memory.
    constexpr const char* kToPalette =
        "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none";
    static const std::array<FilmFormat, 3> formats{{
        {".mp4",
         30,
         {"-vf", kToVideoColors, "-colorspace", "bt709", "-c:v", "libx264", "-crf", "20", "-movflags",
          "+faststart", "-f", "mp4"}},
        {".webm",
         30,
         {"-vf", kToVideoColors, "-colorspace", "bt709", "-c:v", "libvpx-vp9", "-crf", "30", "-b:v", "0",
          "-cpu-used", "4", "-f", "webm"}},
        {".gif", 20, {"-vf", kToPalette, "-f", "gif"}},
    }};
    return *std::ranges::find(formats, ending, &FilmFormat::ending);
}

platform::FilterProcess startFfmpeg(const FilmFormat& format, glm::ivec2 size) {
    std::vector<std::string> words{"ffmpeg",
                                   "-loglevel",
                                   "error",
                                   "-y",
                                   "-f",
                                   "rawvideo",
                                   "-pixel_format",
                                   "rgb24",
                                   "-video_size",
                                   fmt::format("{}x{}", size.x, size.y),
                                   "-framerate",
                                   std::to_string(format.framesPerSecond),
                                   "-i",
                                   "pipe:0"};
    words.insert(words.end(), format.outputFlags.begin(), format.outputFlags.end());
    words.emplace_back(platform::FilterProcess::kOutputPath);
    try {
        return platform::FilterProcess(std::move(words));
    } catch (const platform::ProgramMissing&) {
        throw Error(
            "a film needs the program ffmpeg. On Debian or Ubuntu, install it with: sudo apt install ffmpeg");
    }
}

}  // namespace

std::span<const std::string_view> filmEndings() {
    static constexpr std::array<std::string_view, 3> kEndings{".mp4", ".webm", ".gif"};
    return kEndings;
}

bool isFilm(const std::filesystem::path& path) {
    return std::ranges::count(filmEndings(), endingOf(path)) > 0;
}

struct FilmEncoder::Parts {
    Parts(const FilmFormat& ofFormat, Target ofTarget) : format(ofFormat), target(ofTarget) {}

    const FilmFormat& format;
    Target target;
    platform::FilterProcess ffmpeg = startFfmpeg(format, target.size);
    Offscreen offscreen{target.size};
    TextShaper textShaper;
    Renderer renderer{textShaper};
};

FilmEncoder::FilmEncoder(std::string_view ending, glm::ivec2 size, float scale) {
    if (std::max(size.x, size.y) > kLargestFilmSide)
        throw Error(fmt::format("a film of {} by {} pixels is too large; the limit is {} a side", size.x,
                                size.y, kLargestFilmSide));
    parts_ = std::make_unique<Parts>(filmFormat(ending), Target{size / 2 * 2, scale});
}

FilmEncoder::~FilmEncoder() = default;

int FilmEncoder::framesPerSecond() const {
    return parts_->format.framesPerSecond;
}

void FilmEncoder::add(const DrawList& picture) {
    parts_->renderer.draw(picture, parts_->target);
    const std::vector<std::uint8_t> pixels = Renderer::readPixels(parts_->target.size);
    parts_->ffmpeg.write({reinterpret_cast<const char*>(pixels.data()), pixels.size()});
}

void FilmEncoder::finish(const Sink& sink) {
    parts_->ffmpeg.finish(sink);
}

}  // namespace strata
