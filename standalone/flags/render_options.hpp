// The flags and file names of `maxflat render`, apart from those of the filter.
#pragma once

#include <string>
#include <vector>

namespace maxflat {

/// An empty text, or 0, means that the flag was not given.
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
    bool salvage = false;
    bool tail = false;
    bool dither = true;
    /// In bits a second, for all channels together.
    int bit_rate = 0;
    /// Files at a time; 0 is one for each core.
    int jobs = 0;
};

} // namespace maxflat
