#include "standalone/render/speakers.hpp"

#include <sndfile.h>

#include <algorithm>
#include <array>

namespace maxflat {
namespace {

constexpr auto by_bit = std::to_array<int>(
    {SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_RIGHT, SF_CHANNEL_MAP_CENTER, SF_CHANNEL_MAP_LFE,
     SF_CHANNEL_MAP_REAR_LEFT, SF_CHANNEL_MAP_REAR_RIGHT, SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
     SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER, SF_CHANNEL_MAP_REAR_CENTER, SF_CHANNEL_MAP_SIDE_LEFT,
     SF_CHANNEL_MAP_SIDE_RIGHT, SF_CHANNEL_MAP_TOP_CENTER, SF_CHANNEL_MAP_TOP_FRONT_LEFT,
     SF_CHANNEL_MAP_TOP_FRONT_CENTER, SF_CHANNEL_MAP_TOP_FRONT_RIGHT, SF_CHANNEL_MAP_TOP_REAR_LEFT,
     SF_CHANNEL_MAP_TOP_REAR_CENTER, SF_CHANNEL_MAP_TOP_REAR_RIGHT});

/// From three channels up: 3.0, quad, 5.0, 5.1, 6.1 and 7.1. Then 5.0 and 5.1 with their surrounds
/// at the sides, which players take for the same.
constexpr auto usual_masks =
    std::to_array<std::uint32_t>({0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F, 0x607, 0x60F});

} // namespace

Speakers speakers_of(std::uint32_t mask) {
    Speakers speakers;
    for (std::size_t bit = 0; bit < by_bit.size(); ++bit) {
        if ((mask >> bit & 1) != 0) {
            speakers.push_back(by_bit[bit]);
        }
    }
    return speakers;
}

std::optional<std::uint32_t> mask_of(const Speakers& speakers) {
    std::uint32_t mask = 0;
    for (const int speaker : speakers) {
        mask |= 1U << (std::ranges::find(by_bit, speaker) - by_bit.begin());
    }
    return speakers_of(mask) == speakers ? std::optional(mask) : std::nullopt;
}

Speakers usual_speakers(std::size_t channels) {
    return channels >= 3 && channels <= 8 ? speakers_of(usual_masks[channels - 3]) : Speakers();
}

bool are_usual(const Speakers& speakers) {
    return speakers.size() < 3 ||
           std::ranges::count(usual_masks, mask_of(speakers).value_or(0)) > 0;
}

} // namespace maxflat
