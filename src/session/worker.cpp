#include "session/worker.hpp"

#include <chrono>
#include <new>

#include "platform/memory.hpp"
#include "platform/memory_guard.hpp"
#include "platform/system.hpp"

namespace strata {

Worker::Worker(Wake wake)
    : wake_(std::move(wake)), thread_([this](const std::stop_token& shutdown) { run(shutdown); }) {}

Worker::~Worker() {
    requests_.request_stop();
}

void Worker::request(Job job, OnError onError) {
    cancel();
    add({std::move(job), std::move(onError), requests_.get_token()});
}

void Worker::enqueue(Job job, OnError onError) {
    cancel();
    add({std::move(job), std::move(onError), {}});
}

void Worker::cancel() {
    requests_.request_stop();
    requests_ = {};
}

void Worker::add(Task task) {
    ++undelivered_;
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    taskArrived_.notify_one();
}

void Worker::post(std::function<void()> result) {
    {
        const std::scoped_lock lock(mutex_);
        results_.push_back(std::move(result));
    }
    wake_();
}

bool Worker::deliver() {
    std::vector<std::function<void()>> ready;
    {
        const std::scoped_lock lock(mutex_);
        ready.swap(results_);
    }
    for (const auto& result : ready) result();
    return !ready.empty();
}

void Worker::run(const std::stop_token& shutdown) {
    platform::lowerThreadPriority();
    // By then the animation has ended, and has let go of what the last job replaced.
    constexpr auto kIdleTime = std::chrono::milliseconds(1500);
    const auto hasTask = [&] { return !tasks_.empty(); };
    while (true) {
        std::unique_lock lock(mutex_);
        if (!taskArrived_.wait_for(lock, shutdown, kIdleTime, hasTask) && !shutdown.stop_requested()) {
            lock.unlock();
            platform::releaseFreedMemory();
            lock.lock();
        }
        if (!taskArrived_.wait(lock, shutdown, hasTask)) return;
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        execute(task);
        post([this] { --undelivered_; });
    }
}

void Worker::execute(const Task& task) {
    try {
        const Progress progress{task.stop, [this](float done) { fraction_ = done; }};
        progress.report(0);
        task.job(progress);
    } catch (const Cancelled&) {
        return;
    } catch (const std::exception& failure) {
        post([onError = task.onError, cause = causeOf(failure)] { onError(cause); });
    }
}

std::string causeOf(const std::exception& failure) {
    const bool isUnexplained = dynamic_cast<const std::bad_alloc*>(&failure) != nullptr &&
                               dynamic_cast<const platform::OutOfMemory*>(&failure) == nullptr;
    return isUnexplained ? "there is not enough memory" : failure.what();
}

}  // namespace strata
