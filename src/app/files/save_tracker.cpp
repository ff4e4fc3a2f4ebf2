#include "app/files/save_tracker.hpp"

#include <algorithm>

namespace strata {

void SaveTracker::record(const std::filesystem::path& document, const Step& step) {
    documents_[document] = {step.workSerial(), step.editSerial != 0, step.pinSerial != 0};
    newest_ = std::max(newest_, step.workSerial());
}

void SaveTracker::renumber(const Step& from, const Step& to) {
    newest_ = holds(from) ? to.workSerial() : 0;
    for (auto& [path, entry] : documents_)
        entry.workSerial = entry.workSerial == from.workSerial() ? to.workSerial() : 0;
}

bool SaveTracker::holds(const Step& step) const {
    return std::ranges::any_of(
        documents_, [&](const auto& document) { return document.second.workSerial == step.workSerial(); });
}

std::optional<std::size_t> SaveTracker::unsavedStep(const History& history) const {
    const auto edited = history.latestWith(&Step::editSerial);
    if (edited && !holds(history.steps()[*edited])) return edited;
    const auto pinned = history.latestWith(&Step::pinSerial);
    if (!pinned || holds(history.steps()[*pinned])) return std::nullopt;
    // Whoever saved after letting the nodes go does not want them back.
    return pinned == history.position() || history.steps()[*pinned].workSerial() > newest_ ? pinned
                                                                                           : std::nullopt;
}

bool SaveTracker::hasMoreWork(const std::filesystem::path& document, const Step& step) const {
    const auto found = documents_.find(document);
    return found != documents_.end() && ((found->second.edited && step.editSerial == 0) ||
                                         (found->second.pinned && step.workSerial() == 0));
}

}  // namespace strata
