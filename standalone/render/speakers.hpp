// Which speaker each channel is for. libsndfile names them one by one; WAV and FLAC have a mask
// with a bit for each, and the channels in the order of the bits.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace maxflat {

/// libsndfile's SF_CHANNEL_MAP values.
using Speakers = std::vector<int>;

/// The comment in which FLAC holds a mask.
inline constexpr const char* mask_field = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";

[[nodiscard]] Speakers speakers_of(std::uint32_t mask);
/// Nothing for speakers that are in another order.
[[nodiscard]] std::optional<std::uint32_t> mask_of(const Speakers& speakers);

/// What FLAC and Ogg take for granted of three to eight channels; else none.
[[nodiscard]] Speakers usual_speakers(std::size_t channels);
/// Whether a file that does not name them would be played on the right ones.
[[nodiscard]] bool are_usual(const Speakers& speakers);

} // namespace maxflat
