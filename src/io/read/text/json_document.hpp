#pragma once

#include "io/read/text/input.hpp"

namespace strata::io {

/// A parsed JSON text as one array of values, each container followed by its contents. Unlike a general tree
/// it is compact, keeps numbers as they were written, since they may be ids, and knows where each value
/// stood.
class JsonDocument {
public:
    enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

    /// Refers to its document. The default is a missing value, which acts as null.
    class Value {
    public:
        Value() = default;
        Value(const JsonDocument* json, std::uint32_t index) : json_(json), index_(index) {}

        [[nodiscard]] Kind kind() const {
            return json_ == nullptr ? Kind::Null : json_->entries_[index_].kind;
        }
        explicit operator bool() const { return kind() != Kind::Null; }
        [[nodiscard]] bool isContainer() const { return kind() == Kind::Array || kind() == Kind::Object; }
        /// Its name in the object around it.
        [[nodiscard]] std::string_view key() const {
            return json_ == nullptr ? "" : json_->keys_[json_->entries_[index_].key];
        }
        /// Empty for null and for containers.
        [[nodiscard]] std::string_view text() const;
        /// The same, but a container gives the texts of its contents, with commas between.
        [[nodiscard]] std::string flatText() const;
        [[nodiscard]] std::size_t offset() const { return json_->entries_[index_].offset; }

        /// The member of that name, or else of that name in another letter case.
        [[nodiscard]] Value operator[](std::string_view name) const;
        /// The first of these members that there is.
        [[nodiscard]] Value firstOf(std::initializer_list<std::string_view> names) const;
        [[nodiscard]] std::vector<Value> contents() const;

    private:
        const JsonDocument* json_ = nullptr;
        std::uint32_t index_ = 0;
    };

    /// Accepts comments, trailing commas, and Python's NaN and Infinity.
    explicit JsonDocument(Input& input);

    [[nodiscard]] Value root() const { return {this, 0}; }

private:
    class SaxHandler;

    struct Entry {
        Kind kind;
        std::uint32_t key;
        /// The entry after this one and its contents.
        std::uint32_t next;
        /// Its text begins where that of the entry before ends.
        std::uint32_t textEnd;
        std::uint32_t offset;
    };

    std::vector<Entry> entries_;
    StringTable keys_;
    std::string texts_;
};

using Json = JsonDocument::Value;
using JsonKind = JsonDocument::Kind;

}  // namespace strata::io
