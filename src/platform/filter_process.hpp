#pragma once

#include <string>
#include <vector>

#include "base/error.hpp"
#include "platform/atomic_file.hpp"
#include "platform/descriptor.hpp"

namespace strata::platform {

class ProgramMissing : public Error {
public:
    using Error::Error;
};

/// Another program that reads bytes on its standard input and writes a file. It is started without a shell,
/// and is killed by the destructor if it still runs.
class FilterProcess {
public:
    /// What to name among the arguments as the output. It is a temporary file, so the program may seek in it.
    static constexpr const char* kOutputPath = "/dev/stdout";

    /// The first word is looked up in PATH. Throws ProgramMissing if it is not there, and else Error.
    explicit FilterProcess(std::vector<std::string> words);
    FilterProcess(const FilterProcess&) = delete;
    ~FilterProcess();

    // Both throw Error with the program's own message if it fails.
    void write(std::string_view bytes);
    /// Ends the input, waits, and passes the output on.
    void finish(const Sink& sink);

private:
    /// Returns whether it succeeded.
    bool waitForExit();
    [[noreturn]] void throwFailure() const;

    std::string name_;
    OwnedFile output_ = temporaryFile();
    OwnedFile messages_ = temporaryFile();
    int input_ = -1;
    int child_ = 0;
};

}  // namespace strata::platform
