// Renders one file: from its reader, through the filter, to its writer.
#pragma once

#include "standalone/flags/options.hpp"
#include "standalone/render/byte_file.hpp"
#include "standalone/render/formats.hpp"
#include "standalone/render/progress.hpp"

namespace maxflat {

/// What all the jobs of one command have in common.
struct JobOptions {
    const Options& command;
    Settings settings;
    /// Each is null unless its flag was given.
    const SampleFormat* format;
    const FileType* type;
    /// Opened before any job starts, so that all hear the original even if one replaces it.
    std::optional<ByteFile> sidechain;
};

/// "-" is a standard stream.
struct Job {
    std::string input;
    /// One for each of the command's buses.
    std::vector<std::string> outputs;
};

/// A standard stream, a named pipe or a device, which is written into and never replaced.
[[nodiscard]] bool is_stream(const std::string& path);

/// These throw std::runtime_error, with one line that names the file and the cause.
[[nodiscard]] ByteFile open_sidechain(const std::string& path, bool is_shared);
void render_file(const Job& job, const JobOptions& options, Progress::File& progress);

} // namespace maxflat
