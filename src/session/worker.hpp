#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "base/progress.hpp"

namespace strata {

/// Wakes the frame loop. Safe to call from any thread.
using Wake = std::function<void()>;

/// A thread that runs jobs in order and sleeps between them. A job hands its results back with `post`, and
/// the owner's thread takes them with `deliver`, so neither ever waits for the other. Declare it after
/// whatever its jobs use: its destructor waits for the jobs that cannot be cancelled.
class Worker {
public:
    using Job = std::function<void(const Progress&)>;
    using OnError = std::function<void(const std::string& cause)>;

    explicit Worker(Wake wake);
    ~Worker();

    /// Cancels every earlier request, running or not: the last one wins. `onError` runs in `deliver`.
    void request(Job job, OnError onError);
    /// Cancels earlier requests too, but nothing cancels this job.
    void enqueue(Job job, OnError onError);
    void cancel();

    /// From a job.
    void post(std::function<void()> result);
    /// Runs what has been posted, and returns whether there was anything.
    bool deliver();

    /// True until the results of all jobs have been delivered.
    [[nodiscard]] bool busy() const { return undelivered_ > 0; }
    [[nodiscard]] float fraction() const { return fraction_; }

private:
    struct Task {
        Job job;
        OnError onError;
        std::stop_token stop;
    };

    void add(Task task);
    void run(const std::stop_token& shutdown);
    void execute(const Task& task);

    Wake wake_;
    int undelivered_ = 0;
    std::stop_source requests_;
    std::atomic<float> fraction_ = 0;

    std::mutex mutex_;
    std::condition_variable_any taskArrived_;
    std::deque<Task> tasks_;
    std::vector<std::function<void()>> results_;
    std::jthread thread_;
};

/// The cause of a failure, in words for the user.
std::string causeOf(const std::exception& failure);

}  // namespace strata
