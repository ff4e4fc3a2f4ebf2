#include "io/read/text/json_document.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

constexpr bool mayBeInvalid(char c) {
    return c == '"' || c == '/' || c == 'N' || c == 'I' || c == '-' || c == ']' || c == '}';
}

/// Rewrites what strict JSON forbids but programs and people write. Lines stay where they are.
void makeStrictJson(std::string& text) {
    std::string strict;
    strict.reserve(text.size());
    for (std::string_view rest = text; !rest.empty();) {
        std::size_t length = 1;
        if (!mayBeInvalid(rest[0])) {
            while (length < rest.size() && !mayBeInvalid(rest[length])) ++length;
            strict += rest.substr(0, length);
        } else if (rest[0] == '"') {
            while (length < rest.size() && rest[length] != '"') length += rest[length] == '\\' ? 2 : 1;
            strict += rest.substr(0, ++length);
        } else if (rest.starts_with("//")) {
            length = rest.find('\n');
        } else if (rest.starts_with("/*")) {
            length = std::min(rest.size(), rest.find("*/", 2)) + 2;
            strict.append(" ").append(std::ranges::count(rest.substr(0, length), '\n'), '\n');
        } else if (rest.starts_with("NaN")) {
            strict += "null";
            length = 3;
        } else if (rest.starts_with("Infinity") || rest.starts_with("-Infinity")) {
            length = rest.find('y') + 1;
            strict.append("\"").append(rest.substr(0, length)).append("\"");
        } else {
            const std::size_t last =
                rest[0] == ']' || rest[0] == '}' ? strict.find_last_not_of(" \t\n") : strict.npos;
            if (last != strict.npos && strict[last] == ',') strict[last] = ' ';
            strict += rest[0];
        }
        rest.remove_prefix(std::min(length, rest.size()));
    }
    text = std::move(strict);
}

/// The parser tells its handler no positions, so its iterator leaves them in `reached`.
struct TrackedChar {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at;
    const char** reached;

    reference operator*() const { return *(*reached = at); }
    TrackedChar& operator++() {
        ++at;
        return *this;
    }
    bool operator==(const TrackedChar&) const = default;
};

}  // namespace

/// The handler of nlohmann's event parser, which fixes these names.
class JsonDocument::SaxHandler {
public:
    SaxHandler(JsonDocument& json, Input& input)
        : json_(json), input_(input), reached_(input.text().data()) {}

    void record() {
        const std::string_view text = input_.text();
        nlohmann::json::sax_parse(TrackedChar{text.data(), &reached_},
                                  TrackedChar{text.data() + text.size(), &reached_}, this);
    }

    bool null() { return add(Kind::Null, {}); }
    bool boolean(bool value) { return add(Kind::Boolean, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(Kind::Number, std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return add(Kind::Number, std::to_string(value)); }
    bool number_float(double /*value*/, std::string text) {
        // The parser has put in the locale's decimal mark.
        std::ranges::replace(text, ',', '.');
        return add(Kind::Number, text);
    }
    bool string(const std::string& text) { return add(Kind::String, text); }
    static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
    bool key(const std::string& name) {
        key_ = json_.keys_.intern(trim(name));
        return true;
    }
    bool start_object(std::size_t /*size*/) { return open(Kind::Object); }
    bool start_array(std::size_t /*size*/) { return open(Kind::Array); }
    bool end_object() { return end_array(); }
    bool end_array() {
        json_.entries_[open_.back()].next = size32(json_.entries_);
        open_.pop_back();
        return true;
    }
    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const nlohmann::json::exception& error) {
        std::string_view cause = error.what();
        if (const std::size_t at = cause.find(" - "); at != cause.npos) cause.remove_prefix(at + 3);
        input_.moveTo(position - 1);
        input_.fail("the JSON is malformed: {}",
                    printable(cause.substr(0, std::min<std::size_t>(120, cause.find("; last read")))));
    }

private:
    bool add(Kind kind, std::string_view text) {
        const auto offset = static_cast<std::uint32_t>(reached_ - input_.text().data());
        input_.moveTo(offset);
        json_.texts_ += text;
        json_.entries_.push_back(
            {kind, std::exchange(key_, 0), size32(json_.entries_) + 1, size32(json_.texts_), offset});
        return true;
    }
    bool open(Kind kind) {
        open_.push_back(size32(json_.entries_));
        input_.checkDepth(open_.size());
        return add(kind, {});
    }

    JsonDocument& json_;
    Input& input_;
    const char* reached_;
    std::vector<std::uint32_t> open_;
    std::uint32_t key_ = 0;
};

JsonDocument::JsonDocument(Input& input) {
    keys_.intern("");
    makeStrictJson(input.bytes());
    SaxHandler(*this, input).record();
}

std::string_view JsonDocument::Value::text() const {
    if (json_ == nullptr) return "";
    const std::uint32_t begin = index_ == 0 ? 0 : json_->entries_[index_ - 1].textEnd;
    return std::string_view(json_->texts_).substr(begin, json_->entries_[index_].textEnd - begin);
}

std::string JsonDocument::Value::flatText() const {
    std::string joined;
    for (std::uint32_t at = index_; json_ != nullptr && at < json_->entries_[index_].next; ++at)
        appendItem(joined, Value(json_, at).text());
    return joined;
}

JsonDocument::Value JsonDocument::Value::operator[](std::string_view name) const {
    Value similar;
    if (kind() != Kind::Object) return similar;
    for (std::uint32_t at = index_ + 1; at < json_->entries_[index_].next; at = json_->entries_[at].next) {
        const Value member(json_, at);
        if (member.key() == name) return member;
        if (equalIgnoringCase(member.key(), name)) similar = member;
    }
    return similar;
}

JsonDocument::Value JsonDocument::Value::firstOf(std::initializer_list<std::string_view> names) const {
    for (const std::string_view name : names) {
        if (const Value member = (*this)[name]) return member;
    }
    return {};
}

std::vector<JsonDocument::Value> JsonDocument::Value::contents() const {
    std::vector<Value> values;
    if (!isContainer()) return values;
    for (std::uint32_t at = index_ + 1; at < json_->entries_[index_].next; at = json_->entries_[at].next)
        values.emplace_back(json_, at);
    return values;
}

}  // namespace strata::io
