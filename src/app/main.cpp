#include <fmt/core.h>
#include <tbb/global_control.h>

#include "app/cli/batch.hpp"
#include "app/script/script.hpp"
#include "app/script/script_source.hpp"
#include "base/error.hpp"
#include "base/text_format.hpp"
#include "platform/memory.hpp"
#include "platform/memory_guard.hpp"
#include "platform/system.hpp"

namespace strata {
namespace {

void runInteractive(const Invocation& invocation) {
    if (!platform::hasDisplay())
        throw Error(
            "there is no display. 'strata render FILE -o picture.png' needs none; see 'strata --help'");
    const Settings settings = loadSettings();
    const auto surface = openWindow({invocation.size, settings.windowSize, invocation.scale});
    Viewer viewer(*surface, settings, true);
    viewer.perform(action::Load{invocation.open});
    while (!viewer.documentController().finished()) viewer.turn(true);
    try {
        storeSettings(viewer.settings());
    } catch (const Error& failure) {
        fmt::print(stderr, "strata: warning: the settings were not kept: {}\n", failure.what());
    }
}

void runScripted(const Invocation& invocation) {
    const bool windowed = platform::hasDisplay();
    const auto surface = (windowed ? openWindow : openOffscreen)({invocation.size, {}, invocation.scale});
    ScriptSource script(invocation.script, [&] { surface->wake(); });
    Viewer viewer(*surface, {}, false);
    viewer.perform(action::Load{invocation.open});
    if (!windowed) {
        while (viewer.documentController().busyWithFiles()) viewer.turn(true);
        if (viewer.documentController().graphView() == nullptr) throw Error("the script was not run");
    }
    while (!viewer.documentController().finished()) {
        if (const auto line = script.next()) {
            const ScriptAnswer answer = runScriptLine(viewer, *line);
            writeToStandardOutput([&](const Sink& sink) { sink(answer.json + "\n"); });
            if (answer.error && invocation.strict)
                throw Error(
                    fmt::format("the script stopped at '{}': {}", truncated(*line, 200), *answer.error));
        } else if (!windowed && script.exhausted()) {
            viewer.perform(action::Quit{true});
        } else {
            viewer.turn(true);
        }
    }
}

void run(const Invocation& invocation) {
    std::optional<tbb::global_control> threadLimit;
    if (invocation.threads > 0)
        threadLimit.emplace(tbb::global_control::max_allowed_parallelism, invocation.threads);
    if (invocation.subcommand != Subcommand::View) return runBatch(invocation);
    platform::MemoryGuard::favourThisThread();
    invocation.script.empty() ? runInteractive(invocation) : runScripted(invocation);
}

}  // namespace
}  // namespace strata

// With these, allocation fails before the system would kill the process. The standard library's array and
// nothrow forms call them. A sanitizer brings its own.
#ifndef STRATA_SANITIZED
void* operator new(std::size_t bytes) {
    return strata::platform::MemoryGuard::ofProcess().allocate(bytes);
}

void operator delete(void* block) noexcept {
    strata::platform::MemoryGuard::ofProcess().release(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept {
    strata::platform::MemoryGuard::ofProcess().release(block);
}
#endif

int main(int argc, char** argv) {
    strata::platform::explainCrashesAtMemoryLimit();
    try {
        if (const auto invocation = strata::parseCommandLine({argv + 1, argv + argc}))
            strata::run(*invocation);
        return 0;
    } catch (const strata::UsageError& mistake) {
        std::fprintf(stderr, "strata: %s\nSee 'strata --help'.\n", mistake.what());
        return 2;
    } catch (const std::exception& failure) {
        std::fprintf(stderr, "strata: %s\n", strata::truncated(strata::causeOf(failure), 4000).c_str());
        // A driver that cannot be loaded or a thread that cannot start does not say that memory was the
        // cause.
        if (dynamic_cast<const strata::platform::OutOfMemory*>(&failure) == nullptr &&
            strata::platform::memoryIsShort())
            std::fprintf(stderr, "strata: %s\n", strata::platform::kOutOfMemory);
        return 1;
    }
}
