#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// What the names in a table's header say about its columns.
namespace strata::io {

/// Two columns that hold an edge's ends.
struct EndColumns {
    std::size_t source = 0;
    std::size_t target = 0;
    /// "from" and "to" have a direction; "node1" and "node2" have none.
    bool directed = false;
};

/// A column's name, divided into words.
struct ColumnName {
    /// In lower case. "movieId", "MOVIE_ID" and "movie id" all give "movie" and "id".
    std::vector<std::string> words;
    /// The words, joined.
    std::string plain;
    /// "Person" in Neo4j's `:START_ID(Person)`.
    std::string idSpace;

    ColumnName() = default;
    explicit ColumnName(std::string_view name);

    /// Each takes words with spaces between, and says whether one is the whole name, its last word, or any.
    [[nodiscard]] bool is(std::string_view list) const;
    [[nodiscard]] bool endsIn(std::string_view list) const;
    [[nodiscard]] bool has(std::string_view list) const;
    /// Whether it has a word such as "source" or "to".
    [[nodiscard]] bool hasEndWord() const;
};

/// Whether the word is in a list that has spaces between its words.
bool isListed(std::string_view word, std::string_view list);

/// How strongly two names say that their columns are an edge's source and target.
struct NameMatch {
    /// From 0 to 7.5.
    double score = 0;
    bool directed = false;

    /// The names are enough, whatever the cells hold.
    [[nodiscard]] bool isSure() const { return score >= 5; }
};
NameMatch matchEndNames(const ColumnName& source, const ColumnName& target, bool areFirstColumns);

/// The two columns whose names surely say that they are the ends.
std::optional<EndColumns> findEndColumns(std::span<const std::string> names);

/// What stands before the difference in two names such as "gene_a" and "gene_b", or "id1" and "id2". Else
/// empty.
std::string pairedStem(const ColumnName& first, const ColumnName& second);

}  // namespace strata::io
