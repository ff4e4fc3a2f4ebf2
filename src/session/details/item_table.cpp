#include "session/details/item_table.hpp"

#include <algorithm>
#include <numeric>

#include "base/text_match.hpp"
#include "io/write/output.hpp"
#include "pipeline/columns.hpp"

namespace strata {
namespace {

std::shared_ptr<const Column> textColumn(Attribute cells) {
    Column column{cells.name, ColumnType::Text};
    column.cells = std::make_shared<const Attribute>(std::move(cells));
    return std::make_shared<const Column>(std::move(column));
}

/// The name of each item's cluster on the top level.
std::shared_ptr<const Column> topClusterColumn(const Snapshot& snapshot, std::span<const Item> items) {
    const Hierarchy& hierarchy = snapshot.hierarchy();
    Attribute cells{"top cluster"};
    std::vector<std::uint32_t> byRank(hierarchy.nodeCount(), kNoIndex);
    for (const Item top : hierarchy.children(hierarchy.root())) {
        if (!top.isCluster()) continue;
        const RankRange ranks = hierarchy.range(top);
        std::fill(byRank.begin() + ranks.begin, byRank.begin() + ranks.end,
                  cells.values.intern(snapshot.names().full(top)));
    }
    for (const Item item : items) cells.codes.push_back(byRank[hierarchy.range(item).begin]);
    return textColumn(std::move(cells));
}

std::shared_ptr<const Column> meansOf(const Column& column, const Hierarchy& hierarchy,
                                      std::span<const Item> entries) {
    Column means{"mean " + column.name,
                 column.type == ColumnType::Date ? ColumnType::Date : ColumnType::Number};
    means.caveat = column.caveat;
    for (const Item entry : entries) {
        double sum = 0;
        double count = 0;
        for (const NodeId member : hierarchy.members(entry)) {
            if (column.isMissing(member.index)) continue;
            sum += column.numbers[member.index];
            ++count;
        }
        means.numbers.push_back(count > 0 ? sum / count : NAN);
    }
    return std::make_shared<const Column>(std::move(means));
}

std::shared_ptr<const Column> commonestOf(const Attribute& cells, const Hierarchy& hierarchy,
                                          std::span<const Item> entries) {
    Attribute commonest{"commonest " + cells.name, cells.values};
    std::vector<std::uint32_t> counts(cells.values.size());
    for (const Item entry : entries) {
        std::uint32_t best = kNoIndex;
        for (const NodeId member : hierarchy.members(entry)) {
            const std::uint32_t code = cells.code(member.index);
            if (code == kNoIndex) continue;
            ++counts[code];
            if (best == kNoIndex || counts[code] > counts[best]) best = code;
        }
        for (const NodeId member : hierarchy.members(entry)) {
            if (cells.code(member.index) != kNoIndex) counts[cells.code(member.index)] = 0;
        }
        commonest.codes.push_back(best);
    }
    return textColumn(std::move(commonest));
}

/// For each row of a text column, its place in the alphabet without letter case and accents.
std::vector<double> alphabeticalRanks(const Attribute& cells, std::size_t rowCount,
                                      const Progress& progress) {
    std::vector<std::pair<std::string, std::uint32_t>> keys;
    keys.reserve(cells.values.size());
    for (std::uint32_t code = 0; code < cells.values.size(); ++code)
        keys.emplace_back(folded(cells.values[code]), code);
    progress.throwIfCancelled();
    std::sort(keys.begin(), keys.end(),
              [](const auto& a, const auto& b) { return a.first.compare(b.first) < 0; });
    progress.throwIfCancelled();
    std::vector<std::uint32_t> rankOfCode(keys.size());
    for (std::uint32_t rank = 0; rank < keys.size(); ++rank) rankOfCode[keys[rank].second] = rank;
    std::vector<double> ranks(rowCount, NAN);
    for (std::size_t row = 0; row < rowCount; ++row) {
        if (cells.code(row) != kNoIndex) ranks[row] = rankOfCode[cells.code(row)];
    }
    return ranks;
}

}  // namespace

ItemTable::ItemTable(std::shared_ptr<const Snapshot> snapshot, const TableQuery& query,
                     const Progress& progress)
    : snapshot_(std::move(snapshot)), holders_(snapshot_->graph().nodeCount()) {
    const Hierarchy& hierarchy = snapshot_->hierarchy();
    const LevelId level = std::min(query.level, hierarchy.topLevel());
    if (level == LevelId(0)) {
        for (const NodeId node : holders_.ids()) items_.emplace_back(node);
    } else {
        items_ = hierarchy.entries(level);
    }
    for (std::uint32_t place = 0; place < items_.size(); ++place) {
        for (const NodeId member : hierarchy.members(items_[place])) holders_[member] = place;
    }
    addNodeColumns(query, progress);
    if (level > LevelId(0)) summariseByEntry(level, progress);
    if (level < hierarchy.topLevel()) columns_.push_back(topClusterColumn(*snapshot_, items_));
    progress.throwIfCancelled();
    sort(query, progress);
}

void ItemTable::addNodeColumns(const TableQuery& query, const Progress& progress) {
    const Graph& graph = snapshot_->graph();
    const bool ofNodes = std::min(query.level, snapshot_->hierarchy().topLevel()) == LevelId(0);
    const auto add = [&](std::string_view name) {
        const auto column = nodeColumn(*snapshot_, name, progress);
        const auto isSame = [&](const auto& other) { return other->name == column->name; };
        if (std::ranges::none_of(columns_, isSame)) columns_.push_back(column);
        progress.throwIfCancelled();
    };
    if (ofNodes && graph.labels.values.size() > 0) add("label");
    if (ofNodes) add("id");
    for (const std::string& name : query.measures) add(name);
    for (const Attribute& attribute : graph.nodeAttributes) {
        if (attribute.name != graph.labels.name) add(attribute.name);
    }
}

void ItemTable::summariseByEntry(LevelId level, const Progress& progress) {
    const Hierarchy& hierarchy = snapshot_->hierarchy();
    for (std::shared_ptr<const Column>& column : columns_) {
        progress.throwIfCancelled();
        column = column->type == ColumnType::Text ? commonestOf(*column->cells, hierarchy, items_)
                                                  : meansOf(*column, hierarchy, items_);
    }
    Attribute names{"level" + std::to_string(level.index)};
    Column sizes{"nodes", ColumnType::Whole};
    for (const Item entry : items_) {
        progress.throwIfCancelled();
        names.set(sizes.numbers.size(), snapshot_->names().full(entry));
        sizes.numbers.push_back(hierarchy.size(entry));
    }
    Column inside{"edges inside", ColumnType::Whole, nullptr, std::vector<double>(items_.size())};
    Column outside{"edges out", ColumnType::Whole, nullptr, inside.numbers};
    for (const NodeId node : holders_.ids()) {
        for (const Arc arc : snapshot_->graph().adjacency[node.index]) {
            const bool inner = holders_[NodeId(arc.to)] == holders_[node];
            (inner ? inside : outside).numbers[holders_[node]] += inner ? 0.5 : 1;
        }
    }
    const auto shared = [](Column& column) { return std::make_shared<const Column>(std::move(column)); };
    columns_.insert(columns_.begin(),
                    {textColumn(std::move(names)), shared(sizes), shared(inside), shared(outside)});
}

void ItemTable::sort(const TableQuery& query, const Progress& progress) {
    const std::vector<bool> listed =
        query.within.empty() ? std::vector(items_.size(), true) : touched(query.within);
    for (std::uint32_t place = 0; place < items_.size(); ++place) {
        if (listed[place]) order_.push_back(place);
    }
    const auto found =
        std::ranges::find(columns_, query.sortBy, [](const auto& column) { return column->name; });
    if (found != columns_.end()) {
        const Column& column = **found;
        std::vector<double> keys = column.type == ColumnType::Text
                                       ? alphabeticalRanks(*column.cells, items_.size(), progress)
                                       : column.numbers;
        // Missing values come last in either direction.
        for (double& key : keys) key = std::isnan(key) ? INFINITY : query.descending ? -key : key;
        std::ranges::stable_sort(order_, {}, [&](std::uint32_t place) { return keys[place]; });
    }
    rows_.assign(items_.size(), kNoIndex);
    for (std::uint32_t row = 0; row < order_.size(); ++row) rows_[order_[row]] = row;
}

std::optional<std::size_t> ItemTable::rowOf(Item item) const {
    if (!item.valid()) return std::nullopt;
    const Hierarchy& hierarchy = snapshot_->hierarchy();
    if (hierarchy.size(item) == 0) return std::nullopt;
    const std::uint32_t place = holders_[hierarchy.members(item).front()];
    if (rows_[place] == kNoIndex || hierarchy.size(items_[place]) < hierarchy.size(item)) return std::nullopt;
    return rows_[place];
}

std::vector<bool> ItemTable::touched(std::span<const Item> items) const {
    std::vector<bool> places(items_.size());
    for (const Item item : items) {
        for (const NodeId member : snapshot_->hierarchy().members(item)) places[holders_[member]] = true;
    }
    return places;
}

std::vector<bool> ItemTable::rowsTouching(std::span<const Item> items) const {
    std::vector<bool> rows(order_.size());
    for (const Item item : items) {
        for (const NodeId member : snapshot_->hierarchy().members(item)) {
            if (const std::uint32_t row = rows_[holders_[member]]; row != kNoIndex) rows[row] = true;
        }
    }
    return rows;
}

std::string ItemTable::spreadsheetText(const std::vector<bool>& rows) const {
    std::string text;
    for (const auto& column : columns_) io::appendCsvCell(text += text.empty() ? "" : "\t", column->name);
    for (std::size_t row = 0; row < order_.size(); ++row) {
        if (!rows[row]) continue;
        for (const auto& column : columns_) {
            text += column == columns_.front() ? '\n' : '\t';
            if (column->cells || column->type == ColumnType::Date || column->isMissing(order_[row])) {
                io::appendCsvCell(text, column->shown(order_[row]));
            } else {
                io::append(text, column->numbers[order_[row]]);
            }
        }
    }
    return text + '\n';
}

}  // namespace strata
