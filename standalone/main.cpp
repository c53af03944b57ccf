#include "standalone/client.hpp"
#include "standalone/presets/library.hpp"
#include "standalone/system/report.hpp"
#include "standalone/tables/tables.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <cstdlib>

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
    PresetLibrary presets(options.channels);
    switch (options.task) {
    case Task::client:
        return run_client(options, presets);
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

} // namespace
} // namespace maxflat

int main(int count, char** arguments) {
    try {
        maxflat::open_standard_streams();
        maxflat::carry_out(maxflat::parse_options(count, arguments));
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        maxflat::report(error.what());
        return EXIT_FAILURE;
    }
}
