#include "scene/theme.hpp"

#include <algorithm>

namespace strata {
namespace {

// The first seven hues follow Okabe and Ito's palette for colour-blind readers, adjusted for contrast with
// each background. The others, after Paul Tol's, differ from their nearest in lightness too.
constexpr Theme kDark{
    .background = rgb(0x0F1219),
    .plane = rgb(0x191E29),
    .rim = rgb(0x566380),
    .edge = rgb(0xC4CFE6),
    .text = rgb(0xF1F4FA),
    .quietText = rgb(0x96A1B8),
    .accent = rgb(0x6CB6FF),
    .warning = rgb(0xFF9585),
    .panel = rgb(0x161A23),
    .control = rgb(0x252C3B),
    .neutral = rgb(0x8591A8),
    .hues = {rgb(0x56B4E9), rgb(0xF0A420), rgb(0x1DBA8B), rgb(0xDA83B4), rgb(0xE9DE55), rgb(0xEA6A35),
             rgb(0x4C7FE8), rgb(0xA892F0), rgb(0x8FE3D8), rgb(0xA3C23A), rgb(0xFFB5B8), rgb(0xC19A74)},
    .ramp = {rgb(0x55489E), rgb(0x3777B5), rgb(0x22A699), rgb(0x7AD151), rgb(0xFDE725)},
};

constexpr Theme kLight{
    .background = rgb(0xFFFFFF),
    .plane = rgb(0xF5F6FA),
    .rim = rgb(0xA3ADC2),
    .edge = rgb(0x39435A),
    .text = rgb(0x151A26),
    .quietText = rgb(0x5C677D),
    .accent = rgb(0x1667C9),
    .warning = rgb(0xB92D1C),
    .panel = rgb(0xF1F3F8),
    .control = rgb(0xDDE2EC),
    .neutral = rgb(0x8A94A8),
    .hues = {rgb(0x2C9AD9), rgb(0xE09200), rgb(0x009A70), rgb(0xC8609C), rgb(0xB5A500), rgb(0xD5500A),
             rgb(0x2350BE), rgb(0x8465D8), rgb(0x35B5AE), rgb(0x64901C), rgb(0xEC838C), rgb(0x8F633B)},
    .ramp = {rgb(0xD9C420), rgb(0x5EBF55), rgb(0x1F988B), rgb(0x355F9D), rgb(0x440F64)},
};

}  // namespace

Color Theme::onRamp(float t) const {
    const float place = std::clamp(t, 0.0F, 0.999F) * static_cast<float>(ramp.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return mix(ramp[below], ramp[below + 1], place - static_cast<float>(below));
}

const Theme& themeOf(ThemeKind kind) {
    return kind == ThemeKind::Dark ? kDark : kLight;
}

}  // namespace strata
