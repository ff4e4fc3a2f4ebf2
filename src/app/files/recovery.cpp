#include "app/files/recovery.hpp"

#include <algorithm>
#include <chrono>

#include "base/error.hpp"
#include "platform/system.hpp"

namespace strata {

RecoverySlot RecoverySlot::create() {
    const auto now = std::chrono::system_clock::now().time_since_epoch().count();
    const std::filesystem::path folder = platform::stateFolder() / "recovery" / std::to_string(now);
    std::error_code failure;
    if (folder.is_absolute()) std::filesystem::create_directories(folder, failure);
    auto lock = folder.is_absolute() ? platform::lockFile(folder / "lock") : std::nullopt;
    if (!lock) throw Error("cannot write in " + folder.string());
    return {folder, std::move(*lock)};
}

std::vector<RecoverySlot> RecoverySlot::abandoned() {
    std::vector<RecoverySlot> slots;
    if (platform::stateFolder().empty()) return slots;
    std::error_code missing;
    for (const auto& folder :
         std::filesystem::directory_iterator(platform::stateFolder() / "recovery", missing)) {
        auto lock = platform::lockFile(folder.path() / "lock");
        if (!lock) continue;
        RecoverySlot slot(folder.path(), std::move(*lock));
        for (const auto& file : std::filesystem::directory_iterator(folder, missing)) {
            if (file.path().extension() == ".strata")
                slot.contents_ = {file.path(), file.path().stem().string()};
        }
        slot.contents_.path.empty() ? slot.erase() : slots.push_back(std::move(slot));
    }
    std::ranges::sort(slots, std::greater(), &RecoverySlot::folder_);
    return slots;
}

void RecoverySlot::erase() const {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

}  // namespace strata
