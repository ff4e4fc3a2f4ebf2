#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <thread>

#include "base/error.hpp"
#include "platform/atomic_file.hpp"
#include "platform/descriptor.hpp"
#include "platform/system.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace strata::test {
namespace {

namespace fs = std::filesystem;

std::string contentsOfFile(const fs::path& path) {
    return (std::ostringstream() << std::ifstream(path).rdbuf()).str();
}

void writeWholeFile(const fs::path& path, const std::string& text) {
    writeAtomically(path, [&](const Sink& sink) { sink(text); });
}

/// Sets an environment variable until the end of the scope.
class Variable {
public:
    Variable(const char* name, const std::string& value) : name_(name) {
        if (const char* earlier = std::getenv(name)) earlier_ = earlier;
        setenv(name, value.c_str(), 1);
    }
    Variable(const Variable&) = delete;
    ~Variable() { earlier_ ? setenv(name_, earlier_->c_str(), 1) : unsetenv(name_); }

private:
    const char* name_;
    std::optional<std::string> earlier_;
};

}  // namespace

TEST_CASE("a write replaces a file whole, or leaves it and nothing else") {
    const ScratchFolder folder;
    const fs::path file = folder.path / "file";
    writeWholeFile(file, "old");
    constexpr auto kMode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
    fs::permissions(file, kMode);

    SECTION("through a link, keeping permissions") {
        fs::create_symlink("file", folder.path / "link");
        writeWholeFile(folder.path / "link", "new");
        CHECK(fs::is_symlink(folder.path / "link"));
        CHECK(contentsOfFile(file) == "new");
        CHECK(fs::status(file).permissions() == kMode);
    }
    SECTION("when the disk takes no more") {
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit small{100, before.rlim_max};
        std::string message;
        setrlimit(RLIMIT_FSIZE, &small);
        try {
            writeWholeFile(file, std::string(1000, 'x'));
        } catch (const Error& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &before);
        CHECK_THAT(message, mentions(file.string()));
        CHECK(contentsOfFile(file) == "old");
        CHECK(std::distance(fs::directory_iterator(folder.path), {}) == 1);
    }
    SECTION("when the writer fails halfway") {
        const auto failing = [&](const Sink& sink) {
            sink("half");
            CHECK(contentsOfFile(file) == "old");
            throw Error("no more");
        };
        CHECK_THROWS_WITH(writeAtomically(file, failing), "no more");
        CHECK(contentsOfFile(file) == "old");
        CHECK(std::distance(fs::directory_iterator(folder.path), {}) == 1);
    }
    SECTION("when the writer is killed halfway") {
        if (fork() == 0) {
            writeAtomically(file, [](const Sink& sink) {
                sink("half");
                std::raise(SIGKILL);
            });
        }
        wait(nullptr);
        CHECK(contentsOfFile(file) == "old");
        // Where a file cannot be made without a name, the next write cleans up.
        if (!platform::Descriptor(folder.path, O_WRONLY | O_TMPFILE, 0600).isOpen())
            writeWholeFile(file, "new");
        CHECK(std::distance(fs::directory_iterator(folder.path), {}) == 1);
    }
    SECTION("keeping its ACL") {
        // The kernel's form of "user::rw- user:1234:r-- group::--- mask::r-- other::---".
        constexpr std::array<std::uint32_t, 11> kAcl{2,   0x60001, ~0U, 0x40002, 1234, 0x4,
                                                     ~0U, 0x40010, ~0U, 0x20,    ~0U};
        const char* name = "system.posix_acl_access";
        if (setxattr(file.c_str(), name, kAcl.data(), sizeof kAcl, 0) != 0) {
            WARN("this file system has no ACLs");
            return;
        }
        writeWholeFile(file, "new");
        std::array<std::uint32_t, 11> kept{};
        getxattr(file.c_str(), name, kept.data(), sizeof kept);
        CHECK(kept == kAcl);
    }
    SECTION("through a loop of links") {
        fs::create_symlink("loop", folder.path / "loop");
        CHECK_THROWS_AS(writeWholeFile(folder.path / "loop", "x"), Error);
    }
    SECTION("where there is no such folder, or a folder in the way") {
        CHECK_THROWS_AS(writeWholeFile(folder.path / "none" / "file", "x"), Error);
        CHECK_THROWS_AS(writeWholeFile(folder.path, "x"), Error);
    }
}

TEST_CASE("a pipe is written to, and not replaced") {
    const ScratchFolder folder;
    const fs::path pipe = folder.path / "pipe";
    REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    const platform::Descriptor reader(pipe, O_RDONLY | O_NONBLOCK);
    writeWholeFile(pipe, "through");
    std::array<char, 16> bytes{};
    CHECK(read(reader.number(), bytes.data(), bytes.size() - 1) == 7);
    CHECK(fs::is_fifo(pipe));
}

TEST_CASE("a file has one lock at a time") {
    const ScratchFolder folder;
    auto first = platform::lockFile(folder.path / "lock");
    CHECK(first.has_value());
    CHECK_FALSE(platform::lockFile(folder.path / "lock").has_value());
    first.reset();
    CHECK(platform::lockFile(folder.path / "lock").has_value());
}

TEST_CASE("a temporary file has no name, and reads back") {
    const ScratchFolder folder;
    const Variable temporary("TMPDIR", folder.path);
    const platform::OwnedFile file = platform::temporaryFile();
    REQUIRE(file != nullptr);
    CHECK(fs::is_empty(folder.path));
    std::fputc('x', file.get());
    REQUIRE(std::fseek(file.get(), 0, SEEK_SET) == 0);
    CHECK(std::fgetc(file.get()) == 'x');
}

TEST_CASE("the user's folders follow the XDG rules, which ignore a relative path") {
    const Variable home("HOME", "/home/ann");
    const Variable config("XDG_CONFIG_HOME", "/settings");
    const Variable state("XDG_STATE_HOME", "relative");
    CHECK(platform::configFolder() == "/settings/strata");
    CHECK(platform::stateFolder() == "/home/ann/.local/state/strata");
    const Variable homeless("HOME", "");
    CHECK(platform::stateFolder().empty());
}

TEST_CASE("an address reaches the browser as one argument, unchanged") {
    const ScratchFolder folder;
    const Variable path("PATH", folder.path);
    const std::string address = "https://example.org/?a=b c&d=$HOME";
    CHECK_THROWS_WITH(platform::openInBrowser(address), mentions("xdg-open"));

    // A stand-in for the browser, which only records what it was given.
    const fs::path record = folder.path / "record";
    REQUIRE(mkfifo(record.c_str(), 0600) == 0);
    std::ofstream(folder.path / "xdg-open") << "#!/bin/sh\nprintf '%s' \"$# $1\" > " << record << "\n";
    fs::permissions(folder.path / "xdg-open", fs::perms::owner_all);
    platform::openInBrowser(address);
    CHECK(contentsOfFile(record) == "1 " + address);
}

TEST_CASE("a worker lowers only its own priority") {
    const auto niceness = [] { return getpriority(PRIO_PROCESS, static_cast<id_t>(gettid())); };
    constexpr int kNicest = 19;
    const int before = niceness();
    int ofWorker = 0;
    std::thread([&] {
        platform::lowerThreadPriority();
        ofWorker = niceness();
    }).join();
    CHECK(ofWorker >= std::min(before + 1, kNicest));
    CHECK(niceness() == before);
}

}  // namespace strata::test
