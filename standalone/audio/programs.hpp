// Loads, ahead of time, the presets that MIDI program changes select.
#pragma once

#include "standalone/audio/processor.hpp"
#include "standalone/presets/library.hpp"

namespace maxflat {

/// A library that keeps the presets of the program changes at hand for the audio thread, which can
/// read no file. It looks them up at the start, and again after each save.
class LibraryWithPrograms : public PresetLibrary {
public:
    /// Throws std::runtime_error if a program's preset cannot be had.
    LibraryWithPrograms(const MidiMap& map, Processor& processor);

    std::string save(std::string_view name, const Settings& settings) override;
    [[nodiscard]] std::optional<Preset> take_last_used() override;

private:
    [[nodiscard]] Preset find_program(unsigned number, const std::string& name) const;

    const MidiMap& map_;
    Processor& processor_;
    Programs programs_;
};

} // namespace maxflat
