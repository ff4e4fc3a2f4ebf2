#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "layout/layouts.hpp"
#include "pipeline/options/options.hpp"

namespace strata {

struct StepResult;

/// A node, or the cluster that holds it on a level. Unlike a ClusterId, it still means something in another
/// hierarchy.
struct ItemRef {
    NodeId node;
    LevelId level{0};

    [[nodiscard]] Item in(const Hierarchy& hierarchy) const {
        return node.valid() ? hierarchy.entryOn(std::min(level, hierarchy.topLevel()), node) : Item();
    }
    bool operator==(const ItemRef&) const = default;
};

/// The state that undo returns to.
struct Step {
    std::string title;
    Options options;
    ItemRef focus;
    std::shared_ptr<StepResult> stepResult;
    /// Whether the hierarchy came from the user's hand or a document, so that the options cannot make it
    /// again.
    bool manual = false;
    /// Tells the corrections apart; 0 when there are none.
    std::uint64_t editSerial = 0;
    /// The nodes that the user has dragged, and the same kind of serial for those.
    Pins pins;
    std::uint64_t pinSerial = 0;

    /// Tells apart all that the user has done by hand; 0 for nothing.
    [[nodiscard]] std::uint64_t workSerial() const { return std::max(editSerial, pinSerial); }
};

/// The steps taken, without a limit, and where among them the user is.
class History {
public:
    explicit History(Step first) : steps_{std::move(first)} {}

    [[nodiscard]] std::span<const Step> steps() const { return steps_; }
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] const Step& current() const { return steps_[position_]; }
    [[nodiscard]] Step& current() { return steps_[position_]; }
    [[nodiscard]] bool canUndo() const { return position_ > 0; }
    [[nodiscard]] bool canRedo() const { return position_ + 1 < steps_.size(); }

    /// The latest step, up to the present one, in which that serial is not 0.
    [[nodiscard]] std::optional<std::size_t> latestWith(std::uint64_t Step::*serial) const {
        for (std::size_t position = position_ + 1; position-- > 0;) {
            if (steps_[position].*serial != 0) return position;
        }
        return std::nullopt;
    }

    /// Drops what was undone. A step of the same non-empty gesture as the last replaces it.
    void push(Step step, const std::string& gesture = {}) {
        if (gesture.empty() || gesture != gesture_) ++position_;
        steps_.resize(position_);
        steps_.push_back(std::move(step));
        gesture_ = gesture;
    }
    void endGesture() { gesture_.clear(); }
    void goTo(std::size_t position) {
        position_ = position;
        endGesture();
    }
    /// Takes out a correction that failed after the user had gone on, and keeps the steps that followed it.
    void retract(std::uint64_t editSerial) {
        const auto failed = std::ranges::find(steps_, editSerial, &Step::editSerial);
        if (failed == steps_.end()) return;
        const Step& before = failed[-1];
        for (auto later = failed + 1; later != steps_.end() && later->editSerial == editSerial; ++later) {
            later->editSerial = before.editSerial;
            later->manual = before.manual;
            if (later->stepResult == failed->stepResult) later->stepResult = before.stepResult;
        }
        if (failed - steps_.begin() <= static_cast<std::ptrdiff_t>(position_)) goTo(position_ - 1);
        steps_.erase(failed);
    }

private:
    std::vector<Step> steps_;
    std::size_t position_ = 0;
    std::string gesture_;
};

}  // namespace strata
