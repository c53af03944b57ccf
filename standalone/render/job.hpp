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
    std::string output;
};

/// These throw std::runtime_error, with one line that names the file and the cause.
[[nodiscard]] ByteFile open_sidechain(const std::string& path, bool is_shared);
void render_file(const Job& job, const JobOptions& options, Progress::File& progress);

} // namespace maxflat
