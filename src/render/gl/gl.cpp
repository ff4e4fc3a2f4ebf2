#include "render/gl/gl.hpp"

#include <array>
#include <string>

#include "base/error.hpp"

namespace strata::gl {
namespace {

void attachShader(GLuint program, GLenum stage, const std::string& source) {
    const char* text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    GLint compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    std::array<char, 1024> log{};
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glAttachShader(program, shader);
    glDeleteShader(shader);
    if (compiled == 0) throw Error(std::string("the OpenGL driver refused a shader: ") + log.data());
}

}  // namespace

Program::Program(const ShaderSource& source) {
    attachShader(program_, GL_VERTEX_SHADER, source.vertex);
    attachShader(program_, GL_FRAGMENT_SHADER, source.fragment);
    glLinkProgram(program_);
    GLint linked = 0;
    glGetProgramiv(program_, GL_LINK_STATUS, &linked);
    if (linked == 0) throw Error("the OpenGL driver could not link a shader program");
}

void Program::use(const Target& target) const {
    glUseProgram(program_);
    glUniform2f(location("origin"), target.origin.x, target.origin.y);
    glUniform2f(location("targetSize"), static_cast<float>(target.size.x), static_cast<float>(target.size.y));
    set("scale", target.scale);
    set("grey", target.grey);
}

Stream::Stream(Rate rate, std::size_t recordSize, std::initializer_list<Field> fields) : rate_(rate) {
    glBindVertexArray(array_);
    glBindBuffer(GL_ARRAY_BUFFER, buffer_);
    GLuint location = 0;
    for (const Field field : fields) {
        const bool color = field.floats == 0;
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(
            location, color ? 4 : field.floats, color ? GL_UNSIGNED_BYTE : GL_FLOAT,
            color ? GL_TRUE : GL_FALSE, static_cast<GLsizei>(recordSize),
            reinterpret_cast<const void*>(field.offset));  // NOLINT(performance-no-int-to-ptr)
        glVertexAttribDivisor(location++, rate == Rate::PerQuad ? 1 : 0);
    }
}

void Stream::draw(const void* records, std::size_t count, std::size_t recordSize) const {
    glBindVertexArray(array_);
    glBindBuffer(GL_ARRAY_BUFFER, buffer_);
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(count * recordSize), records, GL_STREAM_DRAW);
    if (rate_ == Rate::PerQuad) {
        glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(count));
    } else {
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(count));
    }
}

Texture makeTexture(glm::ivec2 size, Channels channels, GLint filter) {
    Texture texture;
    glBindTexture(GL_TEXTURE_2D, texture);
    const bool rgba = channels == Channels::Rgba;
    glTexImage2D(GL_TEXTURE_2D, 0, rgba ? GL_RGBA8 : GL_R8, size.x, size.y, 0, rgba ? GL_RGBA : GL_RED,
                 GL_UNSIGNED_BYTE, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

void upload(PixelBox area, Channels channels, const void* pixels, int rowLength) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, rowLength);
    glTexSubImage2D(GL_TEXTURE_2D, 0, area.low.x, area.low.y, area.size().x, area.size().y,
                    channels == Channels::Rgba ? GL_RGBA : GL_RED, GL_UNSIGNED_BYTE, pixels);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

}  // namespace strata::gl
