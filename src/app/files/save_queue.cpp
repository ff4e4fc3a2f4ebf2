#include "app/files/save_queue.hpp"

#include <algorithm>

#include "app/export/film.hpp"
#include "app/export/page_figure.hpp"
#include "app/export/web_page.hpp"
#include "base/error.hpp"
#include "base/text_match.hpp"
#include "pipeline/files/write_file.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/film_encoder.hpp"

namespace strata {
namespace {

bool isFigure(const std::filesystem::path& path) {
    return std::ranges::count(figureEndings(), endingOf(path)) > 0;
}

}  // namespace

SaveQueue::SaveQueue(GraphView& graphView, OpenedFiles files, std::optional<RecoverySlot> recovered,
                     bool asks, const Wake& wake, Notify notify)
    : graphView_(graphView),
      files_(std::move(files)),
      asks_(asks),
      notify_(std::move(notify)),
      slot_(std::move(recovered)),
      writer_(wake) {
    const Dataset& dataset = graphView.session().dataset();
    if (slot_) {
        recoverySerial_ = saveSerial();
    } else if (dataset.report.format == "strata") {
        savedSerials_[dataset.path] = saveSerial();
        if (endingOf(dataset.path) == ".strata") documentPath_ = dataset.path;
    }
}

bool SaveQueue::unsaved() const {
    const auto holdsIt = [&](const auto& document) { return document.second == saveSerial(); };
    return saveSerial() != 0 && std::ranges::none_of(savedSerials_, holdsIt);
}

void SaveQueue::save(const action::Save& request) {
    std::vector<std::string_view> endings(dataEndings().begin(), dataEndings().end());
    endings.insert(endings.end(), figureEndings().begin(), figureEndings().end());
    endings.insert(endings.end(), filmEndings().begin(), filmEndings().end());
    endings.emplace_back(".html");
    requireOneOf("the file's ending", endingOf(request.path), endings);
    files_.requireReplaceable(request.path);
    std::error_code missing;
    if (!request.choices.part.items.empty() &&
        (std::ranges::count(dataEndings(), endingOf(request.path)) == 0 ||
         equivalent(request.path, documentPath_, missing)))
        throw Error(endingOf(request.path) != ".strata" ? "a selection is written as a graph, not as a figure"
                                                        : "a selection may not replace the open document");
    changedOnDisk_.clear();
    if (requests_.empty()) cancellation_ = {};
    requests_.push_back(request);
}

void SaveQueue::cancel() {
    changedOnDisk_.clear();
    if (writingFilm()) cancellation_.request_stop();
}

bool SaveQueue::writingFilm() const {
    return !requests_.empty() && isFilm(requests_.front().path);
}

std::string SaveQueue::writing() const {
    return requests_.empty() ? "" : requests_.front().path.filename().string();
}

bool SaveQueue::poll(bool still) {
    const bool delivered = writer_.deliver();
    const Session& session = graphView_.session();
    if (writer_.busy() || session.busy() || !session.snapshot()) return delivered;
    if (!requests_.empty()) {
        if (still || !isFigure(requests_.front().path)) start(requests_.front());
    } else if (!unsaved()) {
        discard();
    } else if (recoverySerial_ != saveSerial()) {
        writeRecovery();
    }
    return delivered;
}

SaveQueue::Producer SaveQueue::figureProducer(const action::Save& request) {
    const std::string ending = endingOf(request.path);
    const Point size = windowFigureSize(graphView_, request.figure);
    const float scale = request.width > 0 ? static_cast<float>(request.width) / size.x : request.scale;
    if (request.page != FigureSettings()) {
        return [=, source = ExportSource::of(graphView_)](const Progress&, const Sink& sink) {
            const ScaledFigure made =
                figureForPage(source, request.figure, request.page, size, request.page.paper ? 1 : scale);
            writeFigure(ending, made.picture, made.scale, sink);
        };
    }
    const auto picture = std::make_shared<DrawList>(graphView_.figure(request.figure, size));
    return [=, options = graphView_.session().options()](const Progress&, const Sink& sink) {
        if (!options.title.empty()) {
            TextShaper textShaper;
            addTitle(*picture, options, textShaper);
        }
        writeFigure(ending, *picture, scale, sink);
    };
}

void SaveQueue::start(const action::Save& request) {
    const std::string ending = endingOf(request.path);
    Producer produce;
    try {
        if (request.link) {
            if (ending != ".csv") throw Error("a link's edges are saved as .csv");
            produce = [link = request.link](const Progress&, const Sink& sink) {
                writeLinkEdges(*link, ',', SIZE_MAX, sink);
            };
        } else if (isFigure(request.path)) {
            produce = figureProducer(request);
        } else if (ending == ".html") {
            ExportSource shown = ExportSource::of(graphView_);
            if (const std::string note = pageLimitNote(shown); !note.empty()) notify_({note});
            produce = [source = std::move(shown), columns = request.columns.value_or(allColumnNames(
                                                      graphView_.session().snapshot()->graph()))](
                          const Progress&, const Sink& sink) { writeWebPage(source, columns, sink); };
        } else if (isFilm(request.path)) {
            produce = [ending, source = ExportSource::of(graphView_), settings = request.film](
                          const Progress& progress, const Sink& sink) {
                writeFilm(ending, source, settings, progress, sink);
            };
        } else {
            produce = [ending, snapshot = graphView_.session().snapshot(), document = graphView_.document(),
                       choices = request.choices](const Progress&, const Sink& sink) {
                writeChosen(ending, *snapshot, document, choices, sink);
            };
        }
    } catch (const std::runtime_error& refusal) {
        return fail(refusal.what());
    }
    write(request, std::move(produce));
}

void SaveQueue::fail(const std::string& cause) {
    requests_.pop_front();
    notify_({cause, Severity::Failure});
}

void SaveQueue::write(const action::Save& request, Producer produce) {
    const auto saved = [this, path = request.path, serial = saveSerial(),
                        whole = request.choices.part.items.empty()](auto stamp) {
        if (whole && endingOf(path) == ".strata") {
            savedSerials_[documentPath_ = path] = serial;
            files_.addDocument(path, stamp);
        }
        requests_.pop_front();
        notify_({"Saved " + path.string()});
    };
    writer_.enqueue(
        [this, saved, produce = std::move(produce), path = request.path,
         files = request.overChanges ? OpenedFiles() : files_,
         stop = cancellation_.get_token()](const Progress& progress) {
            try {
                files.write(path, [&](const Sink& sink) { produce({stop, progress.listener}, sink); });
                writer_.post([saved, stamp = platform::stampOf(path)] { saved(stamp); });
            } catch (const Cancelled&) {
                writer_.post([this] {
                    requests_.pop_front();
                    cancellation_ = {};
                });
            } catch (const ChangedOnDisk&) {
                if (!asks_) throw;
                writer_.post([this, path] {
                    requests_.pop_front();
                    changedOnDisk_ = path;
                });
            }
        },
        [this](const std::string& cause) { fail(cause); });
}

void SaveQueue::writeRecovery() {
    recoverySerial_ = saveSerial();
    writer_.enqueue(
        [this, document = graphView_.document(),
         name = graphView_.session().dataset().name](const Progress&) {
            if (!slot_) slot_ = RecoverySlot::create();
            writeAtomically(slot_->pathFor(name), [&](const Sink& sink) { writeDocument(document, sink); });
        },
        [this](const std::string& cause) {
            notify_({"No recovery file could be written, so save your corrections soon: " + cause});
        });
}

void SaveQueue::discard() {
    if (std::exchange(recoverySerial_, 0) == 0) return;
    writer_.enqueue(
        [this](const Progress&) {
            if (slot_) std::exchange(slot_, std::nullopt)->erase();
        },
        [](const std::string&) {});
}

}  // namespace strata
