// The files that the client keeps in a session manager's session.
#pragma once

#include "core/curves.hpp"

#include <string>
#include <vector>

namespace maxflat {

struct WindowState {
    bool shown = false;
    /// 0 for the usual size.
    int width = 0;
    int height = 0;
};

/// What may change while the client runs.
struct SessionState {
    Settings settings;
    double tempo_bpm = 0;
    WindowState window;
};

/// Our part of a session, in the folder that its manager names. That is an LV2 bundle with the
/// settings as a preset, and two more files: `flags`, with one to a line, and `window`.
/// Failures throw std::runtime_error.
class SessionFolder {
public:
    /// Reads it, if it is there. A flag among the arguments replaces the stored one of its name,
    /// but what has been saved of the controls, the tempo and the window stands.
    SessionFolder(std::string path, const std::vector<std::string>& arguments);

    [[nodiscard]] bool has_settings() const noexcept { return has_settings_; }
    [[nodiscard]] std::vector<std::string> arguments() const;
    [[nodiscard]] const WindowState& window() const noexcept { return window_; }

    void save(const SessionState& state, FilterKind kind, const std::string& label);

private:
    /// A flag and its values.
    using Flag = std::vector<std::string>;

    std::string path_;
    bool has_settings_;
    std::vector<Flag> flags_;
    WindowState window_;
};

} // namespace maxflat
