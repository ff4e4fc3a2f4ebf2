#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace strata {

inline constexpr std::uint32_t kNoIndex = 0xFFFFFFFFU;

/// A 32-bit index that cannot be mixed up with an index of another kind. The default is invalid.
template <class Tag>
struct Id {
    std::uint32_t index = kNoIndex;

    constexpr Id() = default;
    constexpr explicit Id(std::integral auto value) : index(static_cast<std::uint32_t>(value)) {}

    [[nodiscard]] constexpr bool valid() const { return index != kNoIndex; }
    constexpr auto operator<=>(const Id&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The ids 0 to count - 1, for a range-for.
template <class Key>
class IdRange {
public:
    struct Iterator {
        std::uint32_t index;
        constexpr Key operator*() const { return Key(index); }
        constexpr void operator++() { ++index; }
        constexpr bool operator==(const Iterator&) const = default;
    };

    constexpr explicit IdRange(std::size_t count) : count_(static_cast<std::uint32_t>(count)) {}
    [[nodiscard]] constexpr Iterator begin() const { return {0}; }
    [[nodiscard]] constexpr Iterator end() const { return {count_}; }

private:
    std::uint32_t count_;
};

/// A vector that only its own kind of id can index.
template <class Key, class Value>
class IdVector : public std::vector<Value> {
    using Base = std::vector<Value>;

public:
    using Base::Base;
    IdVector() = default;
    explicit IdVector(Base values) : Base(std::move(values)) {}

    decltype(auto) operator[](Key key) { return Base::operator[](key.index); }
    decltype(auto) operator[](Key key) const { return Base::operator[](key.index); }
    [[nodiscard]] IdRange<Key> ids() const { return IdRange<Key>(this->size()); }

    Key add(Value value) {
        this->push_back(std::move(value));
        return Key(this->size() - 1);
    }
};

/// The size of a container whose elements are numbered in 32 bits.
constexpr std::uint32_t size32(const auto& container) {
    return static_cast<std::uint32_t>(container.size());
}

}  // namespace strata
