#include <algorithm>

#include "base/text_format.hpp"
#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {

using MessageClock = std::chrono::steady_clock;

void Messages::add(Notice notice) {
    constexpr std::size_t kMaxShown = 3;
    if (notice.severity == Severity::Refusal) notice.text = asSentence(notice.text);
    std::erase_if(shown_, [&](const Shown& shown) { return shown.notice.text == notice.text; });
    if (shown_.size() == kMaxShown) shown_.erase(shown_.begin());
    const auto until = notice.severity == Severity::Failure ? MessageClock::time_point::max()
                                                            : MessageClock::now() + std::chrono::seconds(6);
    shown_.push_back({std::move(notice), until});
}

double Messages::nextExpiry() const {
    if (shown_.empty()) return INFINITY;
    return std::chrono::duration<double>(std::ranges::min(shown_, {}, &Shown::until).until -
                                         MessageClock::now())
        .count();
}

void Messages::show(UiFrame& frame, const Box& viewport) {
    std::erase_if(shown_, [](const Shown& shown) { return shown.until <= MessageClock::now(); });
    if (shown_.empty()) return;
    constexpr float kAboveLegend = 30;
    beginFloating("messages", {viewport.centre().x, viewport.high.y - kAboveLegend}, {0.5F, 1});
    for (Shown& shown : shown_) {
        const bool stays = shown.notice.severity == Severity::Failure;
        ImGui::PushID(&shown);
        wrappedUserText(frame, shown.notice.text, std::clamp(viewport.size().x - 130, 100.0F, 620.0F), 6,
                        Face::Regular, stays ? frame.theme.warning : Color());
        ImGui::SameLine();
        if (stays && ImGui::SmallButton("Dismiss")) shown.until = MessageClock::now();
        if (!stays) ImGui::Dummy({0, 0});
        ImGui::PopID();
    }
    endFloating(frame);
}

}  // namespace strata
