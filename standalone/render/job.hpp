#pragma once

#include "standalone/render/formats.hpp"
#include "standalone/render/progress.hpp"
#include "standalone/render/render.hpp"

namespace maxflat {

/// What all the files of one command have in common.
struct Orders {
    const RenderOptions& options;
    /// Any thread may call it.
    SettingsFor settings_for;
    /// Each is null unless its flag was given.
    const SampleFormat* format;
    const FileType* type;
};

/// One file. "-" is a standard stream.
struct Job {
    std::string input;
    std::string output;
};

/// Throws std::runtime_error, with one line that names the file and the cause.
void render_file(const Job& job, const Orders& orders, Progress::Share& progress);

} // namespace maxflat
