#include "render/gl/gl.hpp"

#include <array>
#include <string>

#include "base/error.hpp"
#include "embedded/common_glsl.hpp"

namespace strata::gl {
namespace {

void attachShader(GLuint program, GLenum stage, std::string_view source) {
    const std::array sources{embedded::common_glsl.data(), source.data()};
    const std::array lengths{static_cast<GLint>(embedded::common_glsl.size()),
                             static_cast<GLint>(source.size())};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, sources.data(), lengths.data());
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

Program::Program(std::string_view vertexSource, std::string_view fragmentSource) {
    attachShader(program_, GL_VERTEX_SHADER, vertexSource);
    attachShader(program_, GL_FRAGMENT_SHADER, fragmentSource);
    glLinkProgram(program_);
    GLint linked = 0;
    glGetProgramiv(program_, GL_LINK_STATUS, &linked);
    if (linked == 0) throw Error("the OpenGL driver could not link a shader program");
}

void Program::use(const Target& target) const {
    glUseProgram(program_);
    glUniform2f(glGetUniformLocation(program_, "origin"), target.origin.x, target.origin.y);
    glUniform2f(glGetUniformLocation(program_, "targetSize"), static_cast<float>(target.size.x),
                static_cast<float>(target.size.y));
    set("scale", target.scale);
}

void Program::set(const char* uniform, float value) const {
    glUniform1f(glGetUniformLocation(program_, uniform), value);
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
    if (!rgba)
        glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                         std::array<GLint, 4>{GL_RED, GL_RED, GL_RED, GL_RED}.data());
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
