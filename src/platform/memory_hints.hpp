#pragma once

#include <cstddef>

/// Filling a new buffer of many megabytes spends most of its time in page faults. These hints save most of
/// it.
namespace strata::platform {

/// For a buffer that is about to be filled.
void preferLargePages(void* buffer, std::size_t bytes);
/// Has the system provide the buffer's pages now, on all cores.
void populatePages(void* buffer, std::size_t bytes);
/// Hands back the pages of a part of a buffer, whose contents are then lost.
void discardPages(void* buffer, std::size_t bytes);

void reserveLarge(auto& container, std::size_t count) {
    container.reserve(count);
    preferLargePages(container.data(), count * sizeof(*container.data()));
}

void resizeLarge(auto& container, std::size_t count) {
    reserveLarge(container, count);
    populatePages(container.data(), count * sizeof(*container.data()));
    container.resize(count);
}

}  // namespace strata::platform
