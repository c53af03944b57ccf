// Headless Ardour saves a project; a second program reloads it and exports the master bus.
#pragma once

#include "rendering.hpp"

namespace maxflat::test {

/// Uses the newest Ardour that is installed.
class Ardour : public HostTest {
public:
    void SetUp() override;

    /// Runs one of the scripts in ardour/, and returns what it printed.
    // NOLINTNEXTLINE(modernize-use-nodiscard)
    std::string run_script(const std::string& name, const CommandLine& arguments = {}) const;

    /// Puts noises() in the place of what the project recorded, and returns the second that it
    /// plays.
    [[nodiscard]] Channels replace_recording() const;

    [[nodiscard]] Channels exported(const std::string& snapshot) const;

private:
    /// Through ardour/run.py, which knows Ardour's own faults. Throws std::runtime_error.
    std::string run_ardour(CommandLine command) const; // NOLINT(modernize-use-nodiscard)

    std::string program_;
};

/// As the scripts take them: "Name=value;" for each control that is not at its default.
[[nodiscard]] std::string by_name(const Settings& settings);

} // namespace maxflat::test
