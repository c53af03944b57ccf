// Reads JACK's transport as the position and tempo that the LFO syncs to.
#pragma once

#include "core/ardour_beats.hpp"

#include <jack/transport.h>

namespace maxflat {

/// Runs on the audio thread, once a cycle.
class TransportReader {
public:
    /// Without a timebase master the position has no bars and no tempo, and is in 4/4.
    [[nodiscard]] Position read(bool is_rolling, const jack_position_t& now) noexcept;

private:
    bool is_ardour_master_ = false;
    ArdourBeats ardour_beats_;
};

} // namespace maxflat
