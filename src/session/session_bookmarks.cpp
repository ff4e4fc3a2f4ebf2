// The session's commands that make bookmarks and go to them. The camera is the viewer's part.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text_match.hpp"
#include "pipeline/files/kept.hpp"
#include "session/session.hpp"

namespace strata {
namespace {

constexpr std::array kBookmarkedOptions{"view", "planes", "color-by", "size-by", "palette", "edges"};

std::size_t bookmarkIndex(const std::vector<Bookmark>& bookmarks, const std::string& name) {
    std::vector<std::string_view> names;
    for (const Bookmark& bookmark : bookmarks) {
        if (bookmark.name == name) return names.size();
        names.push_back(bookmark.name);
    }
    throw Error(fmt::format("there is no bookmark '{}'{}", name, didYouMean(name, names)));
}

void requireBookmarkName(const std::string& name) {
    if (name.find_first_not_of(' ') == std::string::npos) throw Error("a bookmark needs a name");
    requireStorable(name);
}

StoredItem storedItem(const Clustering& clustering, Item item) {
    return {std::string(clustering.graph->id(clustering.names.hub(item))),
            clustering.hierarchy().level(item)};
}

/// Leaves out what is no longer in the graph.
std::vector<Item> itemsOf(const Clustering& clustering, const std::vector<StoredItem>& stored) {
    std::vector<Item> items;
    for (const StoredItem& item : stored) {
        const NodeId node(clustering.graph->ids.find(item.id));
        if (node.valid()) items.push_back(ItemRef{node, item.level}.in(clustering.hierarchy()));
    }
    return items;
}

}  // namespace

const Bookmark& Session::bookmark(const std::string& name) const {
    return bookmarks()[bookmarkIndex(bookmarks(), name)];
}

void Session::changeBookmarks(std::string title, std::vector<Bookmark> changed) {
    Step step = history_.current();
    step.title = std::move(title);
    step.bookmarks = std::move(changed);
    step.saveSerial = ++serial_;
    history_.push(std::move(step));
}

void Session::handle(const command::AddBookmark& add) {
    requireBookmarkName(add.name);
    const Clustering& shown = clustering();
    Bookmark made{add.name, {}, add.camera};
    for (const char* name : kBookmarkedOptions)
        made.options[name] = optionText(history_.current().options, optionSpec(name));
    if (focus().valid()) made.focus.push_back(storedItem(shown, focus()));
    if (navigation_.cut.level) made.cutLevel.push_back(*navigation_.cut.level);
    for (const auto& [cluster, open] : navigation_.cut.exceptions)
        (open ? made.opened : made.closed).push_back(storedItem(shown, cluster));
    for (const ClusterId cluster : navigation_.dived()) made.dived.push_back(storedItem(shown, cluster));

    std::vector<Bookmark> all = bookmarks();
    const auto earlier = std::ranges::find(all, add.name, &Bookmark::name);
    if (earlier != all.end()) made.note = earlier->note;
    (earlier != all.end() ? *earlier : all.emplace_back()) = std::move(made);
    changeBookmarks("Bookmark " + add.name, std::move(all));
}

void Session::handle(const command::EditBookmark& edit) {
    std::vector<Bookmark> all = bookmarks();
    const std::size_t at = bookmarkIndex(all, edit.name);
    if (edit.newName && *edit.newName != edit.name) {
        requireBookmarkName(*edit.newName);
        if (std::ranges::count(all, *edit.newName, &Bookmark::name) > 0)
            throw Error(fmt::format("a bookmark is already named '{}'", *edit.newName));
        all[at].name = *edit.newName;
    }
    if (edit.note) requireStorable(all[at].note = *edit.note);
    if (const std::size_t other = at + edit.moveBy; other < all.size() && other != at)
        std::swap(all[at], all[other]);
    if (all != bookmarks()) changeBookmarks("Edit the bookmark " + edit.name, std::move(all));
}

void Session::handle(const command::DropBookmark& drop) {
    std::vector<Bookmark> all = bookmarks();
    all.erase(all.begin() + static_cast<std::ptrdiff_t>(bookmarkIndex(all, drop.name)));
    changeBookmarks("Drop the bookmark " + drop.name, std::move(all));
}

void Session::handle(const command::GoToBookmark& go) {
    const Bookmark target = bookmark(go.name);
    const Clustering& shown = clustering();
    for (const char* name : kBookmarkedOptions) {
        try {
            if (target.options.contains(name)) handle(command::Set{name, target.options.at(name)});
        } catch (const Error& missing) {
            notices_.push_back({fmt::format("The bookmark cannot be shown exactly: {}", missing.what())});
        }
    }
    const std::vector<Item> focused = itemsOf(shown, target.focus);
    if (const Item item = focused.empty() ? Item() : focused.front(); item != focus())
        handle(command::Focus{item});

    Cut& cut = navigation_.cut = {};
    for (const LevelId level : target.cutLevel) cut.level = level;
    for (const bool open : {false, true}) {
        for (const Item item : itemsOf(shown, open ? target.opened : target.closed)) {
            if (item.isCluster() && cut.chosen()) cut.exceptions[item.cluster()] = open;
        }
    }
    navigation_.dives.clear();
    std::vector<Item> dived = itemsOf(shown, target.dived);
    if (focused.size() < target.focus.size() || dived.size() < target.dived.size())
        notices_.push_back(
            {"The bookmark cannot be shown exactly: a node that it needs is filtered out or gone."});
    std::erase_if(dived, [](Item item) { return item.isNode(); });
    if (!dived.empty()) navigation_.dive(shown.hierarchy(), dived);
}

}  // namespace strata
