#include "io/read/source/spill_buffer.hpp"

#include "io/read/limits.hpp"

namespace strata::io {

void SpillBuffer::add(std::string_view bytes) {
    const bool outgrown = size() + bytes.size() > limits::kReadWithoutScan;
    if (outgrown && !file_ && !lacksRoom_) {
        file_ = platform::temporaryFile();
        lacksRoom_ = !file_;
    }
    const auto write = [&](std::string_view part) {
        return part.empty() || std::fwrite(part.data(), 1, part.size(), file_.get()) == part.size();
    };
    if (file_ && write(held_) && write(bytes)) {
        written_ += held_.size() + bytes.size();
        std::string().swap(held_);
        return;
    }
    if (file_) {
        held_.insert(0, written_, '\0');
        std::rewind(file_.get());
        if (std::fread(held_.data(), 1, written_, file_.get()) != written_) failToRead(name_);
        written_ = 0;
        file_.reset();
        lacksRoom_ = true;
    }
    held_ += bytes;
}

}  // namespace strata::io
