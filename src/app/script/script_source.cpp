#include "app/script/script_source.hpp"

#include "io/read/read.hpp"
#include "platform/system.hpp"

namespace strata {

void ScriptSource::Inbox::add(std::string_view bytes) {
    const std::scoped_lock lock(mutex);
    ended = bytes.empty();
    for (const char byte : ended ? "\n" : bytes) {
        if (byte != '\n') {
            unfinished += byte;
            continue;
        }
        std::string line = std::exchange(unfinished, {});
        if (line.starts_with("\uFEFF")) line.erase(0, 3);
        const std::size_t first = line.find_first_not_of(" \t\r");
        if (first != std::string::npos && line[first] != '#') lines.push_back(std::move(line));
    }
    if (wake) wake();
}

ScriptSource::ScriptSource(const std::filesystem::path& path, Wake wake) {
    if (path != "-") {
        inbox_->add(openSource(path).bytes);
        inbox_->add({});
        return;
    }
    inbox_->wake = std::move(wake);
    std::thread([inbox = inbox_] {
        for (bool more = true; more;) {
            const std::string bytes = platform::readStandardInput();
            inbox->add(bytes);
            more = !bytes.empty();
        }
    }).detach();
}

ScriptSource::~ScriptSource() {
    const std::scoped_lock lock(inbox_->mutex);
    inbox_->wake = nullptr;
}

std::optional<std::string> ScriptSource::next() {
    const std::scoped_lock lock(inbox_->mutex);
    if (inbox_->lines.empty()) return std::nullopt;
    std::string line = std::move(inbox_->lines.front());
    inbox_->lines.pop_front();
    return line;
}

bool ScriptSource::exhausted() const {
    const std::scoped_lock lock(inbox_->mutex);
    return inbox_->ended && inbox_->lines.empty();
}

}  // namespace strata
