// How the session brings corrections back when a filter changes.
#include <algorithm>

#include "pipeline/filter.hpp"
#include "session/session.hpp"

namespace strata {

const KeptEntry* Session::correctionsUnder(const Step& next) const {
    if (sameFilters(next.options, history_.current().options)) return nullptr;
    const Options wanted = optionsOf(next);
    const auto matches = [&](const Options& options) {
        return invalidated(optionsOf({.dataset = next.dataset, .options = options}), wanted) == Stage::Look;
    };
    // What the user last saw under these options. If that was in an earlier run, the newest kept one stands
    // in.
    const auto taken = history_.steps().first(history_.position() + 1);
    const auto seen =
        std::find_if(taken.rbegin(), taken.rend(), [&](const Step& step) { return matches(step.options); });
    if (seen != taken.rend() && HandWork().covers(seen->work)) return nullptr;
    const auto found = std::find_if(next.kept.rbegin(), next.kept.rend(), [&](const KeptEntry& entry) {
        return matches(entry.options) &&
               (seen != taken.rend() ? entry.work.covers(seen->work) : !HandWork().covers(entry.work));
    });
    return found == next.kept.rend() ? nullptr : &*found;
}

}  // namespace strata
