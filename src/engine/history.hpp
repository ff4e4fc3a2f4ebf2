#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/options.hpp"

namespace strata {

struct Outcome;

/// A node, or the cluster that holds it on a level. Unlike a ClusterId, it still means something in another
/// hierarchy.
struct Ref {
    NodeId node;
    LevelId level{0};

    [[nodiscard]] Item in(const Hierarchy& hierarchy) const {
        return node.valid() ? hierarchy.entryOn(std::min(level, hierarchy.topLevel()), node) : Item();
    }
    bool operator==(const Ref&) const = default;
};

/// The state that undo returns to.
struct Step {
    std::string title;
    Options options;
    Ref focus;
    std::shared_ptr<Outcome> outcome;
    /// Whether the hierarchy came from the user's hand or a document, so that the options cannot make it
    /// again.
    bool handMade = false;
    /// Tells the corrections apart; 0 when there are none.
    std::uint64_t editSerial = 0;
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

private:
    std::vector<Step> steps_;
    std::size_t position_ = 0;
    std::string gesture_;
};

}  // namespace strata
