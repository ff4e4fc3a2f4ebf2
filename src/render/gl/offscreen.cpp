#include "render/gl/offscreen.hpp"

#include "render/gl/gl.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fmt/core.h>

#include <array>

#include "base/error.hpp"
#include "render/gl/renderer.hpp"

namespace strata {

struct Offscreen::Context {
    Context() {
        if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE) {
            display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
            eglInitialize(display, nullptr, nullptr);
        }
        constexpr std::array<EGLint, 7> kCoreProfile{EGL_CONTEXT_MAJOR_VERSION,
                                                     3,
                                                     EGL_CONTEXT_MINOR_VERSION,
                                                     3,
                                                     EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                     EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                     EGL_NONE};
        eglBindAPI(EGL_OPENGL_API);
        context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kCoreProfile.data());
        if (context == EGL_NO_CONTEXT ||
            eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_FALSE) {
            throw Error(fmt::format("no off-screen OpenGL context could be made. {}", kOpenGlHint));
        }
    }

    // The display is the process's, and another thread may be using it, so it is not terminated.
    ~Context() {
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, context);
        eglReleaseThread();
    }

    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    EGLContext context = EGL_NO_CONTEXT;
};

struct Offscreen::Canvas {
    gl::Texture color;
    gl::Renderbuffer depth;
    gl::Framebuffer framebuffer;
};

Offscreen::Offscreen(glm::ivec2 size) : context_(std::make_unique<Context>()) {
    loadOpenGl(eglGetProcAddress);
    canvas_ = std::make_unique<Canvas>();
    canvas_->color = gl::makeTexture(size, gl::Channels::Rgba);
    glBindFramebuffer(GL_FRAMEBUFFER, canvas_->framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, canvas_->color, 0);
    glBindRenderbuffer(GL_RENDERBUFFER, canvas_->depth);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, size.x, size.y);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, canvas_->depth);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw Error(fmt::format("OpenGL cannot make a picture of {} by {} pixels", size.x, size.y));
    }
}

Offscreen::~Offscreen() = default;

}  // namespace strata
