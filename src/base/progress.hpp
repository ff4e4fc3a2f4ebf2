#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace strata {

/// Thrown to stop a computation whose result is no longer needed.
struct Cancelled : std::exception {};

/// Lets a long computation report its progress and be cancelled. The default does neither.
struct Progress {
    std::stop_token stop;
    std::function<void(float fraction)> listener;

    /// Cheap, and safe from any thread. Call it every few milliseconds.
    void throwIfCancelled() const {
        if (stop.stop_requested()) throw Cancelled();
    }

    void report(float fraction) const {
        throwIfCancelled();
        if (listener) listener(fraction);
    }
};

}  // namespace strata
