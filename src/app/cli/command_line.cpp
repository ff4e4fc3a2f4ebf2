#include "app/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>

#include "app/cli/read_flags.hpp"
#include "base/error.hpp"
#include "base/text_match.hpp"
#include "pipeline/files/extract.hpp"
#include "pipeline/files/write_file.hpp"
#include "pipeline/reruns.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/film_encoder.hpp"
#include "render/figure/paper.hpp"

namespace strata {
namespace {

constexpr std::array<std::string_view, 6> kSubcommandNames{"",       "info",       "cluster",
                                                           "render", "similarity", "compare"};
constexpr std::array<const char*, 6> kSubcommandHelp{
    R"(Strata clusters a graph into a hierarchy and shows its levels stacked in 3D.

  strata [FILE]                 the viewer; without FILE, the built-in sample
  strata info FILE              what was read
  strata cluster FILE [-o OUT]  the hierarchy as a table or a document
  strata render FILE -o OUT     a figure, a film or a web page
  strata similarity FILE        the similarity matrix as CSV
  strata compare FILE --with X  the levels against a column or another clustering
)",
    "Tells what was read from a file.",
    "Writes the hierarchy: as CSV to standard output, or to OUT.",
    "Draws a figure, a film or a web page. It needs no display.",
    "Writes the similarity of every two nodes as CSV.",
    "Scores each level against a column or another clustering, by NMI, adjusted Rand index and MoJo."};

constexpr std::array<const char*, 6> kSubcommandExamples{
    R"(
  strata edges.csv --nodes people.csv --color-by department
  strata classes.gexf --split . --edges bundled
  strata citations.txt --method focus --focus "Smith 1999")",
    R"(
  strata info edges.csv --nodes people.csv
  zcat edges.tsv.gz | strata info - --json)",
    R"(
  strata cluster links.graphml --resolution 2 --measures pagerank -o clusters.csv
  strata cluster february.csv --like january.strata -o february.strata)",
    R"(
  strata render roads.graph --layout spring --view flat --theme light -o roads.pdf
  strata render edges.csv --size 180x120mm --title "Who writes to whom" -o figure.svg
  strata render talk.strata -o talk.html)",
    R"(
  strata similarity friends.gml -o matrix.csv)",
    R"(
  strata compare edges.csv --nodes people.csv --with department
  strata compare february.strata --with january.strata --json)"};

/// CLI11 indents a description's lines, but does not break them.
std::string wrapped(std::string text) {
    constexpr std::size_t kWidth = 70;
    for (std::size_t start = 0; text.size() - start > kWidth;) {
        const std::size_t gap = text.rfind(' ', start + kWidth);
        if (gap == std::string::npos || gap < start) break;
        text[gap] = '\n';
        start = gap + 1;
    }
    return text;
}

void addReadFlags(CLI::App& app, ReadOptions& read) {
    app.add_option("--nodes", read.nodeTable, "Joins labels and attributes to the nodes, by id.")
        ->type_name("TABLE")
        ->group("Reading");
    for (const ReadFlag& flag : readFlags())
        app.add_option(flag.name, read.*flag.field, flag.help)->type_name(flag.valueName)->group("Reading");
}

void addOptionFlags(CLI::App& app, OptionTexts& words) {
    for (const OptionSpec& spec : optionTable()) {
        const std::string name(spec.name);
        const OptionValue standard = spec.get(Options());
        const std::string standardText = optionText(Options(), spec);
        CLI::Option* flag = nullptr;
        if (std::holds_alternative<bool>(standard)) {
            flag = app.add_flag_callback(
                "--" + name, [&words, name] { words.emplace_back(name, "true"); }, std::string(spec.help));
        } else {
            std::string help(spec.help);
            if (!requirementOf(spec).empty()) help += fmt::format(" With {}.", requirementOf(spec));
            if (!standardText.empty()) help += fmt::format(" [{}]", standardText);
            flag = app.add_option_function<std::string>(
                "--" + name, [&words, name](const std::string& text) { words.emplace_back(name, text); },
                help);
            flag->type_name(!spec.choices.empty() ? fmt::format("{}", fmt::join(spec.choices, "|"))
                            : std::holds_alternative<std::string>(standard) ? "TEXT"
                                                                            : "N");
        }
        flag->group(spec.stage == Stage::Cluster  ? "Clustering"
                    : spec.stage == Stage::Layout ? "Layout"
                                                  : "Look");
    }
}

glm::ivec2 parseSize(const std::string& text) {
    const std::size_t by = text.find_first_of("xX");
    const auto side = [&](const std::string& digits) {
        const auto number = parseNumber(digits);
        if (by == std::string::npos || !number || *number < 16 || *number > kLargestFigureSide ||
            *number != std::floor(*number)) {
            throw Error(
                fmt::format("size takes a width and a height from 16 to {}, such as 1600x900, not '{}'",
                            kLargestFigureSide, text));
        }
        return static_cast<int>(*number);
    };
    return {side(text.substr(0, by)), side(text.substr(by + 1))};
}

std::span<const std::string_view> renderEndings() {
    static const std::vector<std::string_view> endings = [] {
        std::vector<std::string_view> all(figureEndings().begin(), figureEndings().end());
        all.insert(all.end(), filmEndings().begin(), filmEndings().end());
        all.emplace_back(".html");
        return all;
    }();
    return endings;
}

void addPageFlags(CLI::App& app, Invocation& invocation) {
    FigureSettings& page = invocation.page;
    app.add_option("--dpi", page.dotsPerInch, "The resolution of a PNG with a size on paper. [300]")
        ->type_name("N")
        ->check(CLI::Range(kLeastDotsPerInch, kMostDotsPerInch).description(""));
    app.add_flag("--transparent", page.transparent, "Leaves out a figure's background.");
    app.add_flag_callback(
        "--no-legend", [&page] { page.parts.legend = false; }, "Leaves out the legend.");
    app.add_flag_callback(
        "--no-captions", [&page] { page.parts.captions = false; },
        "Leaves out the levels' captions and the note on hidden edges.");
    app.add_option_function<std::string>(
           "--columns", [&invocation](const std::string& list) { invocation.columns = list; },
           "The node columns that a web page holds, or none. [all]")
        ->type_name("A,B");
    app.add_option("--seconds", invocation.seconds, "The length of a film.")
        ->type_name("N")
        ->check(CLI::Range(0.1, double{kLongestFilmSeconds}).description(""));
}

void addSubcommandFlags(CLI::App& app, Invocation& invocation) {
    const Subcommand subcommand = invocation.subcommand;
    app.add_option("--threads", invocation.threads, "How many threads work; the result is the same.")
        ->type_name("N")
        ->check(CLI::Range(1, 1024).description(""));
    app.add_flag("--timings", invocation.timings, "Ends standard error with each stage's seconds, as JSON.")
        ->group(subcommand == Subcommand::View ? "" : "Options");
    if (subcommand == Subcommand::View || subcommand == Subcommand::Cluster) {
        const auto chooseMeasures = [&](const std::string& list) {
            checkMeasureNames(invocation.open.measures = splitList(list));
        };
        app.add_option_function<std::string>("--measures", chooseMeasures,
                                             "Adds measures, such as pagerank,core, to the exports.")
            ->type_name("A,B");
    }
    if (subcommand == Subcommand::Compare)
        app.add_option("--with", invocation.with,
                       "A node column, a kept clustering, a document or a JSON export.")
            ->type_name("COLUMN|OTHER")
            ->required();
    if (subcommand == Subcommand::Info || subcommand == Subcommand::Compare)
        app.add_flag("--json", invocation.json, "Answers in JSON.");
    if (subcommand == Subcommand::View || subcommand == Subcommand::Cluster ||
        subcommand == Subcommand::Render)
        app.add_option("--stability", invocation.open.stabilityRuns,
                       "Scores each cluster by how well N further runs, with other seeds, find it again.")
            ->type_name("N")
            ->check(CLI::Range(0, kMostStabilityRuns).description(""));
    if (subcommand == Subcommand::View)
        app.add_option("--script", invocation.script,
                       "Runs commands from a file, or from standard input for -.")
            ->type_name("FILE");
    if (subcommand == Subcommand::View)
        app.add_flag("--strict", invocation.strict,
                     "A script stops at its first failed command, with status 1.");
    if (subcommand != Subcommand::Info && subcommand != Subcommand::Similarity) {
        app.add_option("--kept", invocation.open.kept,
                       "Opens a document at the kept clustering of this name.")
            ->type_name("NAME");
        app.add_option("--like", invocation.open.like,
                       "Reads FILE as newer data under this document's hierarchy.")
            ->type_name("DOCUMENT");
    }
    if (subcommand != Subcommand::View && subcommand != Subcommand::Info &&
        subcommand != Subcommand::Compare) {
        const auto endings =
            subcommand == Subcommand::Render
                ? renderEndings()
                : dataEndings().first(subcommand == Subcommand::Cluster ? dataEndings().size() : 1);
        app.add_option("-o,--output", invocation.output, fmt::format("Ends in {}.", fmt::join(endings, " ")))
            ->type_name("OUT")
            ->required(subcommand == Subcommand::Render);
        app.parse_complete_callback([&invocation, endings] {
            if (!invocation.output.empty())
                requireOneOf("the output's ending", endingOf(invocation.output), endings);
        });
    }
    if (subcommand != Subcommand::View && subcommand != Subcommand::Render) return;
    const auto chooseSize = [&](const std::string& text) {
        if (invocation.subcommand == Subcommand::Render) invocation.page.paper = parsePaperSize(text);
        if (!invocation.page.paper) invocation.size = parseSize(text);
    };
    app.add_option_function<std::string>("--size", chooseSize,
                                         subcommand == Subcommand::View
                                             ? "In pixels."
                                             : "In pixels, or on paper: 180x120mm, 7x5in, A4, letter.")
        ->type_name("WxH");
    app.add_option("--scale", invocation.scale, "The size of text and lines; 2 for a dense screen.")
        ->type_name("N")
        ->check(CLI::Range(0.5, subcommand == Subcommand::View ? 4.0 : 16.0).description(""));
    if (subcommand != Subcommand::Render) return;
    addPageFlags(app, invocation);
    const auto chooseFigure = [&](const std::string& text) {
        constexpr std::array<std::string_view, 3> kFigures{"view", "dendrogram", "vat"};
        requireOneOf("figure", text, kFigures);
        invocation.figure = static_cast<Figure>(std::ranges::find(kFigures, text) - kFigures.begin());
    };
    app.add_option_function<std::string>("--figure", chooseFigure, "The last two need --method linkage.")
        ->type_name("view|dendrogram|vat");
}

void refuseExtras(const CLI::App& app, const std::string& file) {
    std::vector<std::string> extras = app.remaining();
    std::erase(extras, "--");
    if (extras.empty()) return;
    const std::string extra = extras.front().substr(0, extras.front().find('='));
    if (!extra.starts_with('-')) {
        const std::string suggestion = didYouMean(file, std::span(kSubcommandNames).subspan(1));
        throw Error(suggestion.empty()
                        ? fmt::format("one file at a time, not also '{}'; --nodes adds a node table", extra)
                        : fmt::format("there is no command '{}'{}", file, suggestion));
    }
    std::vector<std::string> flags;
    for (const CLI::Option* option : app.get_options()) {
        for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
    }
    throw Error(fmt::format("there is no flag '{}' here{}", extra,
                            didYouMean(extra, std::vector<std::string_view>(flags.begin(), flags.end()))));
}

void checkValues(const Invocation& invocation) {
    Options trial;
    for (const auto& [name, text] : invocation.open.overrides) setOption(trial, name, text);
    const ReadOptions& read = invocation.open.read;
    const std::vector<std::string> formats = formatNames();
    if (!read.format.empty())
        requireOneOf("format", read.format, std::vector<std::string_view>(formats.begin(), formats.end()));
    if (!read.header.empty())
        requireOneOf("header", read.header, std::array<std::string_view, 2>{"yes", "no"});
    if (!read.bipartite.empty())
        requireOneOf("bipartite", read.bipartite, std::array<std::string_view, 2>{"yes", "no"});
    if (!read.menuLinks.empty())
        requireOneOf("menu-links", read.menuLinks, std::array<std::string_view, 2>{"keep", "drop"});
    if (!read.decimal.empty())
        requireOneOf("decimal", read.decimal, std::array<std::string_view, 2>{"point", "comma"});
    if (trial.layout->start == nullptr &&
        (invocation.subcommand == Subcommand::View || invocation.subcommand == Subcommand::Render))
        throw Error("a picture needs a layout, not 'none'");
    OpenedFiles inputs;
    inputs.addInput(read.nodeTable);
    // Only reading them will tell whether these are documents, which may be saved over.
    for (const std::filesystem::path& input : {invocation.open.path, invocation.open.like})
        inputs.addDocument(input, std::nullopt);
    inputs.requireReplaceable(invocation.output);
    if (invocation.strict && invocation.script.empty()) throw Error("--strict needs a --script");
    if (isFilm(invocation.output) &&
        (invocation.page != FigureSettings() || invocation.figure != Figure::View))
        throw Error(
            "a film takes a size in pixels, and none of --figure, --dpi, --transparent, --no-legend and "
            "--no-captions");
    const bool webPage = endingOf(invocation.output) == ".html";
    if (!webPage && invocation.columns) throw Error("--columns is for a web page: .html");
    if (webPage && (invocation.page != FigureSettings() || invocation.figure != Figure::View))
        throw Error(
            "a web page takes no size on paper, and none of --figure, --dpi, --transparent, --no-legend and "
            "--no-captions");
    if (!isFilm(invocation.output) && invocation.seconds > 0)
        throw Error("--seconds is for a film: .mp4, .webm or .gif");
    if (!invocation.page.paper && invocation.page.dotsPerInch != FigureSettings().dotsPerInch)
        throw Error("--dpi needs a size on paper, such as --size 180x120mm");
    if (invocation.open.path == "-" && invocation.script == "-")
        throw Error("the graph and the script cannot both come from standard input");
    if (invocation.open.path.empty() && invocation.subcommand != Subcommand::View &&
        invocation.subcommand != Subcommand::Render)
        throw Error("which file? - stands for standard input");
}

}  // namespace

std::optional<Invocation> parseCommandLine(std::vector<std::string> arguments) {
    if (std::error_code missing;
        !arguments.empty() && arguments.front() == "help" && !std::filesystem::exists("help", missing)) {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    Invocation invocation;
    const auto* const named = arguments.empty() ? kSubcommandNames.end()
                                                : std::find(kSubcommandNames.begin() + 1,
                                                            kSubcommandNames.end(), arguments.front());
    if (named != kSubcommandNames.end()) {
        invocation.subcommand = static_cast<Subcommand>(named - kSubcommandNames.begin());
        arguments.erase(arguments.begin());
    }
    const auto subcommand = static_cast<std::size_t>(invocation.subcommand);
    CLI::App app(kSubcommandHelp[subcommand],
                 subcommand == 0 ? "strata" : fmt::format("strata {}", kSubcommandNames[subcommand]));
    app.footer(fmt::format("Examples:{}", kSubcommandExamples[subcommand]))->allow_extras();
    app.option_defaults()->take_last();
    app.get_formatter()->column_width(28);
    app.set_version_flag("--version", "Strata " STRATA_VERSION);
    app.add_option("FILE", invocation.open.path,
                   "A graph or a .strata document, compressed or not; - for standard input.")
        ->type_name("");
    addSubcommandFlags(app, invocation);
    addReadFlags(app, invocation.open.read);
    addOptionFlags(app, invocation.open.overrides);
    for (CLI::Option* option : app.get_options()) option->description(wrapped(option->get_description()));
    try {
        std::ranges::reverse(arguments);
        app.parse(arguments);
        refuseExtras(app, invocation.open.path.string());
        checkValues(invocation);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    } catch (const std::runtime_error& mistake) {
        throw UsageError(mistake.what());
    }
    return invocation;
}

}  // namespace strata
