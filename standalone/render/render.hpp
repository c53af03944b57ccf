// `maxflat render`: sound files through the filter, with no server.
#pragma once

#include "core/curves.hpp"

#include <functional>
#include <string>
#include <vector>

namespace maxflat {

/// An empty text means that the flag was not given.
struct RenderOptions {
    /// IN and OUT, or with `output_dir` the inputs. "-" is a standard stream.
    std::vector<std::string> files;
    std::string output_dir;
    /// The sample format.
    std::string format;
    /// The type of file, for `output_dir` or a pipe.
    std::string extension;
    std::string sidechain;
    bool force = false;
    bool tail = false;
    bool dither = true;
    /// Files at a time; 0 is one for each core.
    int jobs = 0;
    double tempo_bpm = 120;
    FilterKind kind = FilterKind::recursive;
};

/// Throws std::runtime_error if the flags or the preset need other channels.
using SettingsFor = std::function<Settings(std::size_t channels)>;

/// False if a file failed, which has then been reported. Throws std::runtime_error, having written
/// nothing, if the options make no sense. Call it before any other thread starts.
[[nodiscard]] bool render(const RenderOptions& options, const SettingsFor& settings_for);

} // namespace maxflat
