#include "app/ledger.hpp"

#include <algorithm>

namespace strata {

void Ledger::record(const std::filesystem::path& document, const Step& step) {
    documents_[document] = {step.handiwork(), step.editSerial != 0, step.pinSerial != 0};
    newest_ = std::max(newest_, step.handiwork());
}

void Ledger::renumber(const Step& from, const Step& to) {
    newest_ = holds(from) ? to.handiwork() : 0;
    for (auto& [path, entry] : documents_)
        entry.handiwork = entry.handiwork == from.handiwork() ? to.handiwork() : 0;
}

bool Ledger::holds(const Step& step) const {
    return std::ranges::any_of(
        documents_, [&](const auto& document) { return document.second.handiwork == step.handiwork(); });
}

std::optional<std::size_t> Ledger::unsavedStep(const History& history) const {
    const auto edited = history.latestWith(&Step::editSerial);
    if (edited && !holds(history.steps()[*edited])) return edited;
    const auto pinned = history.latestWith(&Step::pinSerial);
    if (!pinned || holds(history.steps()[*pinned])) return std::nullopt;
    // Whoever saved after letting the nodes go does not want them back.
    return pinned == history.position() || history.steps()[*pinned].handiwork() > newest_ ? pinned
                                                                                          : std::nullopt;
}

bool Ledger::isRicher(const std::filesystem::path& document, const Step& step) const {
    const auto found = documents_.find(document);
    return found != documents_.end() && ((found->second.edited && step.editSerial == 0) ||
                                         (found->second.pinned && step.handiwork() == 0));
}

}  // namespace strata
