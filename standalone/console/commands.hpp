// The commands that can be typed while the client runs, such as "frequency 500".
#pragma once

#include "standalone/control/preset_store.hpp"
#include "standalone/control/shared_settings.hpp"

namespace maxflat {

struct Reply {
    /// Whole lines, or nothing.
    std::string text;
    /// What the user should hear of, though the command was carried out.
    std::vector<std::string> remarks{};
    bool quit = false;
};

/// Carries out one typed line. Throws std::runtime_error, with one line that names the cause, and
/// then leaves the settings as they were.
Reply run_command(std::string_view line, SharedSettings& settings, PresetStore& presets);

} // namespace maxflat
