#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/write/export.hpp"
#include "layout/layout_table.hpp"

namespace strata {

enum class View { Stack, Flat, Windows };
enum class ThemeKind { Dark, Light };
enum class Detail { Auto, Full };
enum class EdgeChoice { Auto, All, Bundled, None };
enum class DrawingPath { Auto, Gpu, Software };
enum class Stereo { Off, SideBySide, Anaglyph };

/// Everything a user can set. The table in option_table.cpp describes each field.
struct Options : LayoutOptions {
    Overlap overlap = Overlap::Scale;
    /// Expressions; empty to keep everything.
    std::string filter;
    std::string edgeFilter;

    View view = View::Stack;
    std::string planes;
    double spacing = 1;
    int outlinedK = 0;
    EdgeChoice edges = EdgeChoice::Auto;
    double bundling = 0.85;
    bool directedPaths = false;
    double minSimilarity = 0;
    double labels = 1;
    std::string nameBy = "auto";
    std::string colorBy;
    std::string sizeBy;
    /// palettes.hpp reads these two.
    std::string palette;
    std::string colors;
    std::string title;
    ThemeKind theme = ThemeKind::Dark;
    Detail detail = Detail::Auto;
    DrawingPath renderer = DrawingPath::Auto;
    Stereo stereo = Stereo::Off;

    bool operator==(const Options&) const = default;
};

/// The first stage of the pipeline that a change invalidates; the later ones follow.
enum class Stage { Look, Layout, Cluster };

using OptionValue = ExportedOption::second_type;

struct OptionRange {
    double lowest = 0;
    double highest = 0;
    /// The part that is worth a slider.
    double sliderLowest = lowest;
    double sliderHighest = highest;
    bool logarithmic = false;
};

/// One row of the table that feeds the flags, the panel, `set` and the saved document.
struct OptionSpec {
    std::string_view name;
    std::string_view title;
    std::string_view help;
    Stage stage = Stage::Look;
    OptionRange range;
    std::vector<std::string_view> choices;
    /// What each choice does. One without a note is for the command line, and is left out of the panel.
    std::vector<std::string_view> choiceNotes;
    std::function<OptionValue(const Options&)> get;
    std::function<void(Options&, const OptionValue&)> put;
    /// It is for one run or one machine, so documents do not store it.
    bool local = false;

    /// Whether it has an effect under these resolved options. An option that some rows of the method and
    /// layout tables list has an effect only under those.
    [[nodiscard]] bool applies(const Options& options) const;
};

std::span<const OptionSpec> optionTable();
/// Throws Error, with a suggestion, for an unknown name.
const OptionSpec& optionSpec(std::string_view name);

/// Throws Error for a value of the wrong kind or out of range.
void setOption(Options& options, std::string_view name, std::string_view text);
/// What `setOption` reads back exactly.
std::string optionText(const Options& options, const OptionSpec& spec);

/// The options with the automatic method and layout decided for this graph.
Options resolved(Options options, const Graph& graph);
/// What must be redone between two sets of resolved options.
Stage invalidated(const Options& before, const Options& after);
/// The resolved options that decide the hierarchy and the positions.
std::vector<ExportedOption> decidingOptions(const Options& options);
/// As in "--method linkage or --layout mds": what an option needs to have an effect. Empty if it always has.
std::string requirementOf(const OptionSpec& spec);
/// Throws Error if an option names a node or an attribute that the graph lacks.
void checkOptions(const Options& options, const Graph& graph);
/// The options with the default in place of each that names a node or an attribute that the graph lacks.
Options usableOptions(const Options& options, const Graph& graph);
/// `options` with the method, the layout and their settings taken from `from`.
Options withDecidingOptionsOf(const Options& from, Options options);
/// The options without those that name a node, a column or a level of some graph.
Options withoutGraphOptions(Options options);

}  // namespace strata
