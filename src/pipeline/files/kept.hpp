#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "io/document/document.hpp"

// What the viewer and the batch commands share about kept clusterings. A `Kept` is anything with a `name`.
namespace strata {

/// As in "Corrections 1": the word with the first number that is free.
template <class Kept>
std::string freeKeptName(const std::vector<Kept>& kept, std::string_view word = "Corrections") {
    for (std::size_t number = 1;; ++number) {
        std::string name = fmt::format("{} {}", word, number);
        if (std::ranges::count(kept, name, &Kept::name) == 0) return name;
    }
}

/// Throws Error, listing the names, if there is none of that name.
template <class Kept>
std::size_t keptIndex(const std::vector<Kept>& kept, std::string_view name) {
    std::vector<std::string> names;
    for (const Kept& entry : kept) {
        if (entry.name == name) return names.size();
        names.push_back(fmt::format("'{}'", entry.name));
    }
    throw Error(names.empty()
                    ? fmt::format("no clustering is kept, so none is named '{}'", name)
                    : fmt::format("no kept clustering is named '{}', only {}", name, fmt::join(names, ", ")));
}

/// Throws Error for a name that a document could not be read back with.
void requireStorable(std::string_view name);

/// The numbers of a document's list that are indices below `count`.
std::vector<std::uint32_t> savedIndices(const Document& document, const std::string& key,
                                        std::uint32_t count);

/// The clustering that a document shows, in the form of a kept one without a name.
KeptClustering shownClustering(const Document& document);

/// Whether both hold the same work by hand: the same tree, and the same nodes dragged to the same places.
bool sameWork(const KeptClustering& a, const KeptClustering& b);

}  // namespace strata
