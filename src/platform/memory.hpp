#pragma once

namespace strata::platform {

/// The message for the user when memory has run out.
inline constexpr const char* kOutOfMemory =
    "there is not enough memory. Raise the limit (ulimit -v), or try a smaller graph or picture";

/// Whether the process is so near its limit that a library's next large allocation would fail.
bool memoryIsShort();

/// Mesa, GLib and Pango crash or abort when they get no memory. If the process has a limit on its memory,
/// this makes such an end a message and exit status 1. A crash with memory to spare is left as it is. Call it
/// once, before any thread starts.
void explainCrashesAtMemoryLimit();

/// Hands freed memory, above all that of the calling thread, back to the system. glibc keeps it for the
/// thread that used it, so without this each worker would hold on to the most that it ever needed.
void releaseFreedMemory();

}  // namespace strata::platform
