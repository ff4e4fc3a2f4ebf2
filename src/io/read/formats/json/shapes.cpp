// Recognises nodes and edges among the many shapes that programs give them in JSON.
#include <algorithm>

#include "io/read/formats/json/json_parts.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {

Json jsonBody(Json element) {
    const Json data = element["data"];
    return data.firstOf({"id", "source"}) && !element.firstOf({"id", "key", "source", "from"}) ? data
                                                                                               : element;
}

Json jsonIdValue(Json end) {
    return end.kind() == JsonKind::Object ? end.firstOf({"id", "key", "index", "name"}) : end;
}

std::string jsonId(Json value) {
    value = jsonIdValue(value);
    std::string id(trim(value.flatText()));
    if (value.kind() == JsonKind::Number && id.ends_with(".0")) id.resize(id.size() - 2);
    return id;
}

std::pair<Json, Json> EndFinder::endsOf(Json object) {
    const Json source = object.firstOf({"source", "from", "src"});
    const Json target = object.firstOf({"target", "to", "dst"});
    if ((source && target) || object.kind() != JsonKind::Object) return {source, target};
    const std::vector<Json> members = object.contents();
    // Most objects have the members of the one before, and matching names is slow.
    if (!std::ranges::equal(members, keys_, {}, &Json::key)) {
        keys_.resize(members.size());
        std::ranges::transform(members, keys_.begin(), &Json::key);
        const auto [known, isNew] = known_.try_emplace(keys_);
        if (isNew) known->second = findEndColumns(keys_);
        ends_ = known->second;
    }
    // Neo4j's "start" and "end" are nodes. Other records' are times.
    if (object["start"].kind() == JsonKind::Object && object["end"]) return {object["start"], object["end"]};
    if (!ends_ || (members[ends_->source].key() == "start" && object["id"])) return {source, target};
    return {members[ends_->source], members[ends_->target]};
}

bool looksLikeNeighbourMap(Json root) {
    const std::vector<Json> members = root.contents();
    if (root.kind() != JsonKind::Object || !std::ranges::all_of(members, &Json::isContainer)) return false;
    StringTable keys;
    for (const Json member : members) keys.intern(member.key());
    return std::ranges::any_of(members, [&](Json list) {
        return std::ranges::any_of(list.contents(), [&](Json entry) {
            return keys.find(list.kind() == JsonKind::Object ? std::string(entry.key()) : jsonId(entry)) !=
                   kNoIndex;
        });
    });
}

std::optional<std::string_view> findNeighbourKey(std::span<const Json> nodes, const StringTable& names) {
    constexpr std::string_view kUsualKeys =
        "imports neighbors neighbours links edges adjacencies dependencies depends deps requires friends "
        "references cites targets connections successors follows";
    // By key: how many entries name a node, and how many there are.
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> counts;
    for (const Json node : nodes) {
        for (const Json list : jsonBody(node).contents()) {
            for (const Json entry : list.kind() == JsonKind::Array ? list.contents() : std::vector<Json>()) {
                // Numbers match by chance, as in a list of coordinates.
                const std::string id = jsonId(entry);
                const bool isUsual = isListed(lowercase(list.key()), kUsualKeys);
                const bool matches = names.find(id) != kNoIndex &&
                                     !isOneOf(list.key(), {"pos", "position", "color", "value", "id"});
                counts[list.key()].first += !id.empty() && (isUsual || matches) ? 1 : 0;
                ++counts[list.key()].second;
            }
        }
    }
    std::erase_if(counts, [](const auto& count) { return count.second.first * 2 <= count.second.second; });
    if (counts.empty()) return std::nullopt;
    return std::ranges::max_element(counts, {}, [](const auto& count) { return count.second.first; })->first;
}

}  // namespace strata::io
