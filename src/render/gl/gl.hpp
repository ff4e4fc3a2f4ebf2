#pragma once

#include <glad/gl.h>

#include <glm/mat3x3.hpp>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>

#include "render/gl/shader_source.hpp"
#include "render/gl/target.hpp"

namespace strata::gl {

/// Owns one OpenGL object. `Kind` makes and destroys it.
template <class Kind>
class Handle {
public:
    Handle() : name_(Kind::create()) {}
    Handle(Handle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() { Kind::destroy(name_); }

    operator GLuint() const { return name_; }

private:
    GLuint name_;
};

/// For the objects that come from a glGen function and go to a glDelete one. glad fills the pointers at run
/// time.
template <auto* Generate, auto* Delete>
struct Generated {
    static GLuint create() {
        GLuint name = 0;
        (*Generate)(1, &name);
        return name;
    }
    static void destroy(GLuint name) { (*Delete)(1, &name); }
};

struct ProgramKind {
    static GLuint create() { return glCreateProgram(); }
    static void destroy(GLuint name) { glDeleteProgram(name); }
};

using Buffer = Handle<Generated<&glGenBuffers, &glDeleteBuffers>>;
using VertexArray = Handle<Generated<&glGenVertexArrays, &glDeleteVertexArrays>>;
using Texture = Handle<Generated<&glGenTextures, &glDeleteTextures>>;
using Renderbuffer = Handle<Generated<&glGenRenderbuffers, &glDeleteRenderbuffers>>;
using Framebuffer = Handle<Generated<&glGenFramebuffers, &glDeleteFramebuffers>>;

class Program {
public:
    /// Throws Error with the compiler's log.
    explicit Program(const ShaderSource& source);
    explicit Program(ShaderProgram program) : Program(shaderSource(program, ShaderDialect::OpenGl33)) {}

    void use(const Target& target) const;
    [[nodiscard]] GLint location(const char* uniform) const {
        return glGetUniformLocation(program_, uniform);
    }
    void set(const char* uniform, float value) const { glUniform1f(location(uniform), value); }
    void set(const char* uniform, int value) const { glUniform1i(location(uniform), value); }
    void set(const char* uniform, const glm::mat3& value) const {
        glUniformMatrix3fv(location(uniform), 1, GL_FALSE, &value[0].x);
    }

private:
    Handle<ProgramKind> program_;
};

/// A member of a record: so many floats, or for 0 a Color.
struct Field {
    int floats;
    std::size_t offset;
};

/// Records that are sent anew for each draw.
class Stream {
public:
    enum class Rate { PerVertex, PerQuad };

    Stream(Rate rate, std::size_t recordSize, std::initializer_list<Field> fields);

    template <class Record>
    void draw(std::span<const Record> records) const {
        draw(records.data(), records.size(), sizeof(Record));
    }

private:
    void draw(const void* records, std::size_t count, std::size_t recordSize) const;

    Rate rate_;
    Buffer buffer_;
    VertexArray array_;
};

enum class Channels { Coverage, Rgba };

/// A texture without mipmaps, left bound.
Texture makeTexture(glm::ivec2 size, Channels channels, GLint filter = GL_NEAREST);
/// Into the bound texture. `pixels` is the area's first, in rows of `rowLength`.
void upload(PixelBox area, Channels channels, const void* pixels, int rowLength);

}  // namespace strata::gl
