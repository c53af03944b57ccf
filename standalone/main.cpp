#include "standalone/client.hpp"
#include "standalone/control/advice.hpp"
#include "standalone/flags/options.hpp"
#include "standalone/presets/library.hpp"
#include "standalone/system/report.hpp"
#include "standalone/tables/tables.hpp"
#include "text/spelling.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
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

/// The renderer is a program of its own, so that the live client loads no sound-file library.
[[noreturn]] void run_renderer(std::vector<std::string> arguments) {
    std::error_code ignored;
    const auto path =
        std::filesystem::read_symlink("/proc/self/exe", ignored).replace_filename("maxflat-render");
    arguments.insert(arguments.begin(), "maxflat");
    std::vector<char*> words(arguments.size() + 1);
    std::ranges::transform(arguments, words.begin(), [](std::string& word) { return word.data(); });
    execvp(path.c_str(), words.data());
    const int cause = errno;
    const std::string name = '"' + escaped(path.string()) + '"';
    if (cause != ENOENT) {
        throw std::system_error(cause, std::generic_category(), "render: cannot run " + name);
    }
    throw std::runtime_error("render: the program " + name +
                             " is missing; it is built with -Drenderer=enabled, which needs the "
                             "libraries of FFmpeg, libsndfile, libvorbis and TagLib");
}

/// For the tasks that only print.
void print(const Options& options) {
    const PresetLibrary presets(options.setup);
    if (options.task == Task::print_text) {
        std::cout << options.text;
    } else if (options.task == Task::list_presets) {
        for (const std::string& name : presets.names()) {
            std::cout << escaped(name) << '\n';
        }
    } else {
        const TableSource source{options.setup.kind, options.settings(presets), options.rate_hz,
                                 options.buses.front()};
        options.task == Task::response ? print_response(std::cout, source, options.frequencies_hz)
                                       : print_coefficients(std::cout, source);
        std::ranges::for_each(response_advice(source.settings, options.setup, source.rate_hz),
                              report);
    }
    if (!std::cout.flush()) {
        throw std::system_error(errno, std::generic_category(), "cannot write the output");
    }
}

void run(const std::vector<std::string>& arguments) {
    switch (task_of(arguments)) {
    case Task::client:
        run_client(arguments);
        break;
    case Task::render:
        run_renderer(arguments);
    default:
        print(parse_options(arguments));
    }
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
        maxflat::run({arguments + std::min(count, 1), arguments + count});
        is_done = true;
    } catch (const std::exception& error) {
        maxflat::report(error.what());
    }
    maxflat::finish_writing();
    return is_done ? EXIT_SUCCESS : EXIT_FAILURE;
}
