// Each plugin's control ports, in order. Hosts store automation by index: append only.
#pragma once

#include "core/controls/controls.hpp"

namespace maxflat::catalogue::ports {

using enum ControlId;

inline constexpr std::array mono{enabled,
                                 type,
                                 family,
                                 order,
                                 frequency,
                                 resonance,
                                 width,
                                 gain,
                                 ripple,
                                 rejection,
                                 match,
                                 glide,
                                 mix,
                                 level,
                                 invert,
                                 lfo_depth,
                                 lfo_shape,
                                 lfo_rate,
                                 lfo_sync,
                                 lfo_phase,
                                 envelope_depth,
                                 envelope_attack,
                                 envelope_release,
                                 envelope_sensitivity};

inline constexpr std::array stereo{enabled,
                                   type,
                                   family,
                                   order,
                                   frequency,
                                   resonance,
                                   width,
                                   gain,
                                   ripple,
                                   rejection,
                                   match,
                                   placement,
                                   glide,
                                   mix,
                                   level,
                                   invert,
                                   lfo_depth,
                                   lfo_shape,
                                   lfo_rate,
                                   lfo_sync,
                                   lfo_phase,
                                   lfo_spread,
                                   envelope_depth,
                                   envelope_attack,
                                   envelope_release,
                                   envelope_sensitivity};

inline constexpr std::array keyed{enabled,
                                  type,
                                  family,
                                  order,
                                  frequency,
                                  resonance,
                                  width,
                                  gain,
                                  ripple,
                                  rejection,
                                  match,
                                  placement,
                                  glide,
                                  mix,
                                  level,
                                  invert,
                                  lfo_depth,
                                  lfo_shape,
                                  lfo_rate,
                                  lfo_sync,
                                  lfo_phase,
                                  lfo_spread,
                                  envelope_depth,
                                  envelope_attack,
                                  envelope_release,
                                  envelope_sensitivity,
                                  envelope_source,
                                  key_tracking,
                                  lfo_restart};

inline constexpr std::array linear_mono{enabled, type,  family, order,     frequency, resonance,
                                        width,   gain,  ripple, rejection, match,     glide,
                                        mix,     level, invert, resolution};

inline constexpr std::array linear_stereo{enabled, type, family, order,     frequency, resonance,
                                          width,   gain, ripple, rejection, match,     placement,
                                          glide,   mix,  level,  invert,    resolution};

inline constexpr std::array crossover{
    enabled, bands,  split1, split2, split3, order1,  order2,    order3,  level1,  level2, level3,
    level4,  delay1, delay2, delay3, delay4, invert1, invert2,   invert3, invert4, mute1,  mute2,
    mute3,   mute4,  solo1,  solo2,  solo3,  solo4,   mono_bass, volume,  glide};

inline constexpr std::array linear_crossover{
    enabled, bands,   split1,  split2,  split3,    order1, order2, order3,
    level1,  level2,  level3,  level4,  delay1,    delay2, delay3, delay4,
    invert1, invert2, invert3, invert4, mute1,     mute2,  mute3,  mute4,
    solo1,   solo2,   solo3,   solo4,   mono_bass, volume, glide,  resolution};

} // namespace maxflat::catalogue::ports
