// The interface through which meters and the analyser see the client's audio.
#pragma once

#include <cstddef>
#include <span>

namespace maxflat {

/// Sees the audio on its way through the client, as a meter or an analyser does. Both calls come
/// on the audio thread, once a cycle, with one pointer for each channel. A crossover's bands follow
/// the channels of its sum.
class AudioTap {
public:
    using Channels = std::span<const float* const>;

    virtual ~AudioTap() = default;

    virtual void before_filter(Channels inputs, std::size_t frames) noexcept = 0;
    virtual void after_filter(Channels outputs, std::size_t frames) noexcept = 0;
};

} // namespace maxflat
