#include "session/disposer.hpp"

#include <condition_variable>
#include <mutex>
#include <utility>
#include <vector>

#include "platform/system.hpp"

namespace strata {

struct Disposer::Queue {
    std::mutex mutex;
    std::condition_variable_any arrived;
    std::vector<std::shared_ptr<const void>> values;
    bool closed = false;
};

Disposer::Disposer()
    : queue_(std::make_shared<Queue>()),
      thread_([&queue = *queue_](const std::stop_token& shutdown) { run(shutdown, queue); }) {}

void Disposer::add(Queue& queue, std::shared_ptr<const void> value) {
    const std::scoped_lock lock(queue.mutex);
    if (!queue.closed) queue.values.push_back(std::move(value));
    queue.arrived.notify_one();
}

void Disposer::run(const std::stop_token& shutdown, Queue& queue) {
    platform::lowerThreadPriority();
    std::unique_lock lock(queue.mutex);
    while (queue.arrived.wait(lock, shutdown, [&] { return !queue.values.empty(); })) {
        auto values = std::exchange(queue.values, {});
        lock.unlock();
        values.clear();
        lock.lock();
    }
    queue.closed = true;
}

}  // namespace strata
