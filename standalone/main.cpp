#include "standalone/client.hpp"
#include "standalone/presets/library.hpp"
#include "standalone/system/report.hpp"
#include "standalone/tables/tables.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <cstdlib>
#include <iostream>

namespace maxflat {
namespace {

/// A service manager may start us with one closed, and the next socket would take its number.
void open_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", O_RDWR);
        }
    }
}

void carry_out(const Options& options) {
    const PresetLibrary presets(options.setup.channels);
    switch (options.task) {
    case Task::client:
        return run_client(options);
    case Task::render:
    case Task::print_text:
        std::cout << options.text;
        break;
    case Task::list_presets:
        for (const std::string& name : presets.names()) {
            std::cout << escaped(name) << '\n';
        }
        break;
    case Task::response:
        print_response(std::cout, options.settings(presets), options.rate_hz,
                       options.frequencies_hz);
        break;
    case Task::coefficients:
        print_coefficients(std::cout, options.settings(presets), options.rate_hz);
        break;
    }
    if (!std::cout.flush()) {
        throw std::system_error(errno, std::generic_category(), "cannot write the output");
    }
}

bool run(const std::vector<std::string>& arguments) {
    try {
        carry_out(parse_options(arguments));
        return true;
    } catch (const std::exception& error) {
        report(error.what());
        return false;
    }
}

/// A reader that has fallen behind gets this long for the rest.
void finish_writing() {
    for (Outlet* outlet : {&standard_output(), &standard_error()}) {
        outlet->flush(std::chrono::milliseconds(500));
    }
}

} // namespace
} // namespace maxflat

int main(int count, char** arguments) {
    maxflat::open_standard_streams();
    const bool is_done = maxflat::run({arguments + std::min(count, 1), arguments + count});
    maxflat::finish_writing();
    return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}
