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

bool render_files(const Options& options, const PresetStore& presets) {
    const Settings settings = options.settings(presets);
    return render(options.render, [&](std::size_t channels) {
        ClientSetup{channels, options.setup.kind}.check(settings);
        return settings;
    });
}

/// False for a failure that has been reported.
bool carry_out(const std::vector<std::string>& arguments) {
    const Options options = parse_options(arguments);
    const FilterKind kind = options.setup.kind;
    const PresetLibrary presets(options.setup.channels, kind);
    switch (options.task) {
    case Task::client:
        run_client(options, arguments);
        break;
    case Task::render:
        return render_files(options, presets);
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
                       options.frequencies_hz, kind);
        break;
    case Task::coefficients:
        print_coefficients(std::cout, options.settings(presets), options.rate_hz, kind);
        break;
    }
    if (!std::cout.flush()) {
        throw std::system_error(errno, std::generic_category(), "cannot write the output");
    }
    return true;
}

/// A reader that has fallen behind gets this long for the rest.
void finish_writing() {
    for (OutputStream* stream : {&standard_output(), &standard_error()}) {
        stream->flush(std::chrono::milliseconds(500));
    }
}

} // namespace
} // namespace maxflat

int main(int count, char** arguments) {
    maxflat::open_standard_streams();
    bool is_done = false;
    try {
        is_done = maxflat::carry_out({arguments + std::min(count, 1), arguments + count});
    } catch (const std::exception& error) {
        maxflat::report(error.what());
    }
    maxflat::finish_writing();
    return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}
