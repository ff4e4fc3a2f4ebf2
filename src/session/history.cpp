#include "session/history.hpp"

#include <algorithm>

namespace strata {

void History::push(Step step, const std::string& gesture, RedoSteps redo) {
    if (redo == RedoSteps::Drop) steps_.resize(position_ + 1);
    if (gesture.empty() || gesture != gesture_)
        steps_.emplace(steps_.begin() + static_cast<std::ptrdiff_t>(++position_));
    current() = std::move(step);
    gesture_ = gesture;
}

void History::goTo(std::size_t position) {
    keepViewpoint(current().options, steps_[position].options);
    position_ = position;
    endGesture();
}

void History::retract(std::uint64_t editSerial, const Step& before) {
    const auto failed =
        std::ranges::find(steps_, editSerial, [](const Step& step) { return step.work.editSerial; });
    if (failed == steps_.end()) return;
    for (auto later = failed + 1; later != steps_.end(); ++later) {
        for (KeptEntry& entry : later->kept) {
            if (entry.work.editSerial == editSerial) entry.work.editSerial = before.work.editSerial;
        }
        if (later->work.editSerial != editSerial) continue;
        later->work.editSerial = before.work.editSerial;
        if (later->saveSerial == failed->saveSerial) later->saveSerial = before.saveSerial;
        if (later->result == failed->result) later->result = before.result;
    }
    if (failed - steps_.begin() == static_cast<std::ptrdiff_t>(position_)) {
        goTo(position_ - 1);
    } else if (failed - steps_.begin() < static_cast<std::ptrdiff_t>(position_)) {
        --position_;
    }
    steps_.erase(failed);
}

void keepViewpoint(const Options& from, Options& to) {
    to.view = from.view;
    to.theme = from.theme;
    for (const OptionSpec& spec : optionTable()) {
        if (spec.local) spec.put(to, spec.get(from));
    }
    // Under such a method the focus is part of the clustering.
    if (!to.method->startsFromFocus()) to.focus = from.focus;
}

}  // namespace strata
