#pragma once

#include <cstdint>

namespace strata {

/// sRGB with straight alpha.
struct Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 0;

    /// The same colour with its opacity multiplied by `factor`, from 0 to 1.
    [[nodiscard]] constexpr Color faded(float factor) const {
        return {r, g, b, static_cast<std::uint8_t>(static_cast<float>(a) * (factor < 1 ? factor : 1))};
    }
    bool operator==(const Color&) const = default;
};

constexpr Color rgb(std::uint32_t hex) {
    return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U),
            static_cast<std::uint8_t>(hex), 255};
}

constexpr Color mix(Color from, Color to, float t) {
    const auto weight = static_cast<int>(t * 256);
    const auto channel = [weight](int x, int y) {
        return static_cast<std::uint8_t>(x + (y - x) * weight / 256);
    };
    return {channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b), channel(from.a, to.a)};
}

}  // namespace strata
