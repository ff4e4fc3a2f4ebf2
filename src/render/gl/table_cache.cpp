#include "render/gl/table_cache.hpp"

#include "base/error.hpp"

namespace strata {
namespace {

/// Into the bound texture, row by row.
void uploadTable(std::span<const std::byte> bytes, std::size_t texelSize) {
    const auto count = static_cast<GLsizei>(bytes.size() / texelSize);
    const GLsizei fullRows = count / kTableWidth;
    const GLsizei rest = count % kTableWidth;
    GLint mostRows = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &mostRows);
    if (fullRows >= mostRows) throw Error("the graph is too large for this GPU; use --renderer software");

    const GLint stored = texelSize == 1   ? GL_R8UI
                         : texelSize == 4 ? GL_R32UI
                         : texelSize == 8 ? GL_RG32UI
                                          : GL_RGBA32UI;
    const GLenum format = texelSize <= 4 ? GL_RED_INTEGER : texelSize == 8 ? GL_RG_INTEGER : GL_RGBA_INTEGER;
    const GLenum type = texelSize == 1 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_INT;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, stored, std::min(count, kTableWidth), fullRows + (rest > 0 ? 1 : 0), 0,
                 format, type, nullptr);
    if (fullRows > 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, kTableWidth, fullRows, format, type, bytes.data());
    if (rest > 0)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, fullRows, rest, 1, format, type,
                        bytes.last(rest * texelSize).data());
}

}  // namespace

void TableCache::bind(int unit, const std::shared_ptr<const void>& table, std::span<const std::byte> bytes,
                      std::size_t texelSize) {
    Entry& entry = entries_[table.get()];
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, entry.texture);
    // A new table may have the address of a destroyed one.
    if (entry.table.expired()) {
        uploadTable(bytes, texelSize);
        entry.table = table;
        bytesSent_ += bytes.size();
    }
    glActiveTexture(GL_TEXTURE0);
}

void TableCache::forgetDestroyed() {
    std::erase_if(entries_, [](const auto& entry) { return entry.second.table.expired(); });
}

}  // namespace strata
