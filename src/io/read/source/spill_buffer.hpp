#pragma once

#include "io/read/source/byte_stream.hpp"
#include "platform/descriptor.hpp"

namespace strata::io {

/// Keeps bytes that are costly or impossible to read twice. Past `limits::kReadWithoutScan` they go to a
/// temporary file, and back to memory if there is no room for that.
class SpillBuffer {
public:
    explicit SpillBuffer(std::string name) : name_(std::move(name)) {}

    void add(std::string_view bytes);
    [[nodiscard]] std::size_t size() const { return written_ + held_.size(); }
    /// Valid until the next `add`.
    [[nodiscard]] StoredBytes stored() const { return {name_, size(), file_.get(), held_}; }

private:
    std::string name_;
    std::string held_;
    platform::OwnedFile file_;
    std::size_t written_ = 0;
    bool lacksRoom_ = false;
};

}  // namespace strata::io
