#include "io/read/text/input.hpp"

#include <algorithm>

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

Input::Input(Source source, const ReadOptions& options, const Progress& progress)
    : source_(std::move(source)), options_(options), progress_(progress) {}

std::string Input::ending() const {
    return plainEnding(name());
}

std::string Input::located(std::string_view cause) const {
    if (offset_ == std::string::npos) return fmt::format("{}: {}", name(), printable(cause));
    return fmt::format("{}, line {}: {}", name(), line(), printable(cause));
}

void Input::checkDepth(std::size_t depth) const {
    if (depth > limits::kDepth) fail("the nesting is deeper than the limit of {}", limits::kDepth);
}

/// Counted only when a message needs it. The end of the file belongs to its last line.
std::size_t Input::line() const {
    const std::size_t last = text().empty() ? 0 : text().size() - 1;
    return 1 + countLines(text().substr(0, std::min(offset_, last)));
}

void Input::count(std::vector<Message>& messages, std::string_view what, std::string_view example) const {
    if (const auto known = std::ranges::find(messages, what, &Message::text); known != messages.end()) {
        ++known->count;
        return;
    }
    std::string first = example.empty() ? "" : quote(example);
    if (offset_ != std::string::npos) first += fmt::format("{}on line {}", first.empty() ? "" : " ", line());
    messages.push_back({std::string(what), 1, std::move(first)});
}

void Input::reportProgress() {
    constexpr std::size_t kBytesBetweenReports = std::size_t{1} << 18U;
    // The rest of the time goes to building the adjacency.
    constexpr float kShareOfParsing = 0.8F;
    nextReport_ = offset_ + kBytesBetweenReports;
    progress_.report(kShareOfParsing * static_cast<float>(offset_) / static_cast<float>(text().size() + 1));
}

void Input::addTo(ReadReport& report, std::string_view prefix) const {
    const auto sentence = [&](const Message& message) {
        std::string text = std::string(prefix) + message.text;
        if (message.count > 0) text += fmt::format(": {}", message.count);
        if (!message.first.empty())
            text += fmt::format(" ({}{})", message.count > 1 ? "first " : "", message.first);
        return printable(text);
    };
    for (const Message& message : notes_) report.notes.push_back(sentence(message));
    for (const Message& message : warnings_) report.warnings.push_back(sentence(message));
}

}  // namespace strata::io
