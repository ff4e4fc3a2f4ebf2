#pragma once

#include <filesystem>
#include <map>

#include "session/history.hpp"

namespace strata {

/// Which of the user's work by hand is in which document.
class SaveTracker {
public:
    void record(const std::filesystem::path& document, const Step& step);
    /// For a history that begins anew with `to`, which holds what `from` held.
    void renumber(const Step& from, const Step& to);

    /// The step whose work would be lost by closing: the present one, or one that a later change set aside.
    /// Corrected clusters come before dragged nodes.
    [[nodiscard]] std::optional<std::size_t> unsavedStep(const History& history) const;
    /// Whether the document has a kind of work that the step has none of.
    [[nodiscard]] bool hasMoreWork(const std::filesystem::path& document, const Step& step) const;

private:
    struct Entry {
        std::uint64_t workSerial;
        bool edited;
        bool pinned;
    };

    [[nodiscard]] bool holds(const Step& step) const;

    std::map<std::filesystem::path, Entry> documents_;
    std::uint64_t newest_ = 0;
};

}  // namespace strata
