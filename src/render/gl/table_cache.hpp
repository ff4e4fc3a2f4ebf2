#pragma once

#include <unordered_map>

#include "render/gl/gl.hpp"
#include "scene/frame/records.hpp"

namespace strata {

/// Keeps each table in GPU memory, as an integer texture, from its first use until the table is destroyed.
class TableCache {
public:
    /// Binds the table to a texture unit. A null table binds a placeholder. Throws Error if it is too large.
    template <class Record>
    void bind(int unit, const Table<Record>& table) {
        static_assert(sizeof(Record) == 1 || sizeof(Record) == 4 || sizeof(Record) == 8 ||
                      sizeof(Record) % 16 == 0);
        if (!table || table->empty()) return bind(unit, placeholder_);
        bind(unit, table, std::as_bytes(std::span(*table)), std::min<std::size_t>(sizeof(Record), 16));
    }

    /// Frees the textures of the tables that no longer exist.
    void forgetDestroyed();
    /// All that has been sent to the driver so far.
    [[nodiscard]] std::size_t bytesSent() const { return bytesSent_; }

private:
    struct Entry {
        std::weak_ptr<const void> table;
        gl::Texture texture;
    };

    void bind(int unit, const std::shared_ptr<const void>& table, std::span<const std::byte> bytes,
              std::size_t texelSize);

    std::unordered_map<const void*, Entry> entries_;
    Table<std::uint32_t> placeholder_ = makeTable<std::uint32_t>({0});
    std::size_t bytesSent_ = 0;
};

}  // namespace strata
