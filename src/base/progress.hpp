#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace strata {

/// Unwinds work whose result nobody wants any more.
struct Cancelled : std::exception {};

/// How long work tells how far it is, and learns that it should stop. The default does neither.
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
