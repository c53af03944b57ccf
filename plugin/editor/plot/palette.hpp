// The colours of the editor and the inline display.
#pragma once

#include <array>
#include <cstdint>

namespace maxflat::editor {

struct Colour {
    std::uint32_t rgb = 0;
    double alpha = 1;

    [[nodiscard]] constexpr Colour faded(double factor) const { return {rgb, alpha * factor}; }

    bool operator==(const Colour&) const = default;
};

namespace palette {

inline constexpr Colour panel{0x181C23};
inline constexpr Colour card{0x12161C};
inline constexpr Colour plot{0x0D1015};
inline constexpr Colour button{0x232933};
inline constexpr Colour button_hovered{0x303845};
inline constexpr Colour grid_minor{0x151920};
inline constexpr Colour grid_major{0x20262F};
inline constexpr Colour grid_unity{0x3C4553};

inline constexpr Colour text{0xE8ECF2};
inline constexpr Colour label{0x98A3B3};
inline constexpr Colour dimmed{0x566070};

inline constexpr Colour curve{0xFFB650};
inline constexpr Colour overlay{0xC9A0FF};
inline constexpr Colour modulation{0x62DBA8};
inline constexpr Colour input{0x8794A8};
inline constexpr Colour output{0x56B9F0};
inline constexpr Colour output_fill{0x1B6FBF};
inline constexpr Colour alarm{0xFF6459};

/// A crossover's outputs. A band keeps its colour however many there are.
inline constexpr Colour sum{0xDDE4EE};
inline constexpr std::array<Colour, 4> bands{{{0xFF9F4A}, {0x74D98A}, {0x4FBDF7}, {0xF58AD0}}};

} // namespace palette
} // namespace maxflat::editor
