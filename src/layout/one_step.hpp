#pragma once

#include <functional>

#include "layout/layout.hpp"

namespace strata {

/// A layout that has nothing to show on the way: its only step calls `place`.
inline std::unique_ptr<Layout> layoutInOneStep(std::function<Placement(const Progress&)> place) {
    struct OneStep final : Layout {
        std::function<Placement(const Progress&)> place;
        Placement result;

        bool step(const Progress& progress) override {
            result = place(progress);
            return false;
        }
        const Placement& placement() override { return result; }
    };
    auto layout = std::make_unique<OneStep>();
    layout->place = std::move(place);
    return layout;
}

}  // namespace strata
