#include <condition_variable>
#include <mutex>

#include "app/window/surface.hpp"
#include "render/gl/offscreen.hpp"
#include "render/gl/renderer.hpp"

namespace strata {
namespace {

class OffscreenSurface : public Surface {
public:
    explicit OffscreenSurface(Target target) : target_(target), offscreen_(target.size) {}

    [[nodiscard]] Target target() const override { return target_; }
    void pollEvents(double seconds, std::deque<Event>& /*queue*/) override {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                          [&] { return std::exchange(woken_, false); });
    }
    void wake() override {
        const std::scoped_lock lock(mutex_);
        woken_ = true;
        changed_.notify_one();
    }
    void present() override { Renderer::finish(); }
    void setTitle(const std::string& /*title*/) override {}
    [[nodiscard]] Clipboard clipboard() override {
        return {[] { return std::string(); }, [](const std::string&) {}};
    }

private:
    Target target_;
    Offscreen offscreen_;
    std::mutex mutex_;
    std::condition_variable changed_;
    bool woken_ = false;
};

}  // namespace

std::unique_ptr<Surface> openOffscreen(const SurfaceRequest& request) {
    return std::make_unique<OffscreenSurface>(
        Target{request.size.value_or(glm::ivec2(1600, 900)), request.scale > 0 ? request.scale : 1});
}

}  // namespace strata
