#pragma once

#include <memory>
#include <thread>

namespace strata {

/// A thread that destroys things. Freeing the tables of a large graph would cost the frame loop many frames.
class Disposer {
public:
    Disposer();

    /// The same object, but whichever thread lets go of it last leaves the destruction to this one. Once the
    /// disposer is gone, it is destroyed in the usual way.
    template <class Value>
    [[nodiscard]] std::shared_ptr<Value> adopt(std::shared_ptr<Value> value) const {
        Value* const address = value.get();
        if (address == nullptr) return nullptr;
        return {address, [queue = queue_, owner = std::move(value)](Value* /*address*/) mutable {
                    add(*queue, std::move(owner));
                }};
    }
    void dispose(std::shared_ptr<const void> value) const { add(*queue_, std::move(value)); }

private:
    struct Queue;
    static void add(Queue& queue, std::shared_ptr<const void> value);
    static void run(const std::stop_token& shutdown, Queue& queue);

    std::shared_ptr<Queue> queue_;
    std::jthread thread_;
};

}  // namespace strata
