#pragma once

#include "pipeline/options/options.hpp"

namespace strata {

/// One entry of an option's list.
struct Choice {
    /// What `setOption` takes.
    std::string value;
    std::string title;
    /// A few words on what it does.
    std::string note;
    /// Whether it is in force.
    bool chosen = false;
};

/// What the viewer offers for an option that takes text, under these resolved options. `by` takes several
/// attributes, so each of its choices adds one to those in force, or takes it out.
std::vector<Choice> choicesFor(const OptionSpec& spec, const Options& options, const Graph& graph);

/// An option's value as the viewer words it.
std::string shownValue(const OptionSpec& spec, const Options& options, const Graph& graph);

/// As in "community, resolution 2": the method, and the options that decide the picture and are not the
/// defaults.
std::string describeClustering(const Options& options, const Graph& graph);

/// The values of k that an outline tree has a level for, rising.
std::vector<std::uint32_t> finiteReaches(const Tree& tree);

}  // namespace strata
