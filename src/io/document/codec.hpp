#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "io/document/fields.hpp"
#include "io/document/sections.hpp"
#include "io/read/limits.hpp"

/// Turns values into the bytes of a section and back.
namespace strata::document_format {

static_assert(std::endian::native == std::endian::little, "numbers are copied as they lie in memory");

/// A value whose bytes in memory are its bytes in the file.
template <class Value>
concept Plain = (std::is_arithmetic_v<Value> && !Is<Value, bool>) || Is<Value, NodeId> ||
                Is<Value, ClusterId> || Is<Value, LevelId> || Is<Value, Point>;

template <Plain Value>
bool isFinite(Value value) {
    if constexpr (std::floating_point<Value>) return std::isfinite(value);
    if constexpr (Is<Value, Point>) return std::isfinite(value.x) && std::isfinite(value.y);
    return true;
}

/// Passes its bytes on in pieces, so that a large section is never in memory as a whole.
class Encoder {
public:
    /// Without a sink it only counts the bytes.
    explicit Encoder(Sink sink = {}) : sink_(std::move(sink)) {}

    template <Plain Value>
    void put(Value value) {
        putPlain(std::span<const Value>(&value, 1));
    }
    void put(Is<bool> auto flag) { put(static_cast<std::uint8_t>(flag)); }
    void put(std::string_view text);
    void put(const StringTable& table);
    void put(const EdgeList& edges);

    template <class Value>
    void put(const std::vector<Value>& values) {
        put(size32(values));
        if constexpr (Plain<Value>) {
            putPlain<Value>(values);
        } else {
            for (const Value& value : values) put(value);
        }
    }

    template <class Key, class Value>
    void put(const std::map<Key, Value>& entries) {
        put(size32(entries));
        for (const auto& [key, value] : entries) {
            put(key);
            put(value);
        }
    }

    template <class Record>
    auto put(const Record& record) -> decltype(void(fields(record))) {
        std::apply([this](const auto&... field) { (this->put(field), ...); }, fields(record));
    }

    /// Passes on what is left, and returns the count of all bytes.
    std::uint64_t finish();

private:
    template <Plain Value>
    void putPlain(std::span<const Value> values) {
        if (!std::ranges::all_of(values, isFinite<Value>)) refuse("a number is not finite");
        append({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }
    void append(std::string_view bytes);
    [[noreturn]] static void refuse(std::string_view reason);

    Sink sink_;
    std::string waiting_;
    std::uint64_t count_ = 0;
};

std::string encode(const auto&... values) {
    std::string bytes;
    Encoder encoder([&](std::string_view piece) { bytes += piece; });
    (encoder.put(values), ...);
    encoder.finish();
    return bytes;
}

/// Calls `fill` twice, since a section begins with its length.
void streamSection(std::string_view tag, const std::function<void(Encoder&)>& fill, const Sink& sink);

/// Writes a section that holds these values.
void writeValues(std::string_view tag, const Sink& sink, const auto&... values) {
    streamSection(
        tag, [&](Encoder& encoder) { (encoder.put(values), ...); }, sink);
}

/// Allocates only for what it has read or knows to be there, so a false count costs nothing.
class Decoder {
public:
    explicit Decoder(std::string_view bytes, Progress progress = {})
        : rest_(bytes), progress_(std::move(progress)) {}

    [[nodiscard]] bool atEnd() const { return rest_.empty(); }

    std::string_view take(std::uint64_t count) {
        require(count <= rest_.size(), "it is cut short");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    template <class Value>
    Value read() {
        Value value{};
        get(value);
        return value;
    }

    template <Plain Value>
    void get(Value& value) {
        copyPlain(take(sizeof value), std::span<Value>(&value, 1));
    }
    void get(bool& flag);
    void get(std::string& text) { text = takeText(); }
    void get(StringTable& table);
    void get(EdgeList& edges);

    template <class Value>
    void get(std::vector<Value>& values) {
        const auto count = read<std::uint32_t>();
        if constexpr (Plain<Value>) {
            const std::string_view bytes = take(std::uint64_t{count} * sizeof(Value));
            values.resize(count);
            if (count > 0) copyPlain<Value>(bytes, values);
        } else {
            // An empty column takes twenty times its bytes in memory.
            require(!Is<Value, Attribute> || count <= limits::kAttributes,
                    "it has more attributes than the limit");
            values.reserve(std::min<std::size_t>(count, 2 * rest_.size() / sizeof(Value)));
            for (std::uint32_t at = 0; at < count; ++at) {
                progress_.throwIfCancelled();
                get(values.emplace_back());
            }
        }
    }

    template <class Key, class Value>
    void get(std::map<Key, Value>& entries) {
        for (auto left = read<std::uint32_t>(); left > 0; --left) {
            const auto [entry, isNew] = entries.try_emplace(read<Key>());
            require(isNew, "a key comes twice");
            get(entry->second);
        }
    }

    template <class Record>
    auto get(Record& record) -> decltype(void(fields(record))) {
        std::apply([this](auto&... field) { (this->get(field), ...); }, fields(record));
    }

private:
    template <Plain Value>
    static void copyPlain(std::string_view bytes, std::span<Value> values) {
        std::memcpy(values.data(), bytes.data(), bytes.size());
        require(std::ranges::all_of(values, isFinite<Value>), "a number is not finite");
    }
    std::string_view takeText();

    std::string_view rest_;
    Progress progress_;
};

}  // namespace strata::document_format
