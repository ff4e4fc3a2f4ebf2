#pragma once

#include <optional>
#include <vector>

#include "platform/descriptor.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// A folder in which one run keeps its unsaved corrections aside. The run holds a lock on it, so one that is
/// found unlocked belongs to a run that died.
class RecoverySlot {
public:
    /// Makes a new one. Throws Error.
    static RecoverySlot create();
    /// Takes over those of dead runs, newest first.
    static std::vector<RecoverySlot> abandoned();

    /// Where the document of a graph of that name is kept.
    [[nodiscard]] std::filesystem::path pathFor(const std::string& name) const {
        return folder_ / (name + ".strata");
    }
    /// What an abandoned one holds.
    [[nodiscard]] const Recoverable& contents() const { return contents_; }
    void erase() const;

private:
    RecoverySlot(std::filesystem::path folder, platform::Descriptor lock)
        : folder_(std::move(folder)), lock_(std::move(lock)) {}

    std::filesystem::path folder_;
    platform::Descriptor lock_;
    Recoverable contents_;
};

}  // namespace strata
