#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "io/read/read.hpp"
#include "io/read/text/quote.hpp"

namespace strata::io {

/// A file being read: its text, the reader's position, and the notes and warnings so far.
class Input {
public:
    Input(Source source, const ReadOptions& options, const Progress& progress);

    [[nodiscard]] const std::string& name() const { return source_.name; }
    /// In lower case, with its dot, and under any `.gz` or the like.
    [[nodiscard]] std::string ending() const;
    [[nodiscard]] const ReadOptions& options() const { return options_; }
    [[nodiscard]] const Progress& progress() const { return progress_; }

    [[nodiscard]] std::string_view text() const { return source_.bytes; }
    /// For the layers that turn bytes into text.
    std::string& bytes() { return source_.bytes; }
    /// Continues with a part of the file, such as a sheet. Messages then use that part's name.
    void setSource(Source part) { source_ = std::move(part); }

    /// Sets the place that messages name, and reports progress now and then.
    void moveTo(std::size_t offset) {
        offset_ = offset;
        if (offset >= nextReport_) reportProgress();
    }
    /// The same, for a view into `text()`.
    void moveTo(std::string_view part) { moveTo(static_cast<std::size_t>(part.data() - text().data())); }
    /// From here on, messages are about the whole file.
    void clearPosition() { offset_ = std::string::npos; }

    /// The cause, after the file and the line.
    [[nodiscard]] std::string located(std::string_view cause) const;
    /// Throws Error with the file, the line and the cause.
    template <class... Args>
    [[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) const {
        throw Error(located(fmt::vformat(cause, fmt::make_format_args(args...))));
    }
    /// Fails if brackets or groups are nested beyond the limit.
    void checkDepth(std::size_t depth) const;
    void note(std::string text) { notes_.push_back({std::move(text)}); }
    void warn(std::string text) { warnings_.push_back({std::move(text)}); }
    /// For what may happen on many lines. The report has it once, with a count and the first line and
    /// example.
    void noteEach(std::string_view what) { count(notes_, what, {}); }
    void warnEach(std::string_view what, std::string_view example = {}) { count(warnings_, what, example); }

    /// Appends the notes and warnings, each after `prefix`.
    void addTo(ReadReport& report, std::string_view prefix = {}) const;

private:
    struct Message {
        std::string text;
        std::size_t count = 0;
        std::string first;
    };

    [[nodiscard]] std::size_t line() const;
    void count(std::vector<Message>& messages, std::string_view what, std::string_view example) const;
    void reportProgress();

    Source source_;
    const ReadOptions& options_;
    const Progress& progress_;
    std::size_t offset_ = std::string::npos;
    std::size_t nextReport_ = 0;
    std::vector<Message> notes_;
    std::vector<Message> warnings_;
};

}  // namespace strata::io
