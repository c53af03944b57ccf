// A set of controls, kept as one bit for each.
#pragma once

#include "core/controls/controls.hpp"

#include <bit>
#include <initializer_list>

namespace maxflat {

/// Some of the controls. A loop over them gives their rows, in the table's order.
class ControlSet {
    using Bits = std::uint64_t;
    static_assert(controls.size() < 64, "Each control needs a bit: widen Bits");

public:
    struct Iterator {
        Bits left;

        constexpr const Control& operator*() const noexcept {
            return controls[static_cast<std::size_t>(std::countr_zero(left))];
        }
        constexpr Iterator& operator++() noexcept {
            left &= left - 1;
            return *this;
        }
        constexpr bool operator==(const Iterator&) const = default;
    };

    constexpr ControlSet() = default;
    constexpr ControlSet(std::initializer_list<ControlId> ids) noexcept
        : ControlSet(std::span<const ControlId>(ids.begin(), ids.size())) {}
    constexpr explicit ControlSet(std::span<const ControlId> ids) noexcept {
        for (const ControlId id : ids) {
            add(id);
        }
    }

    static constexpr ControlSet all() noexcept {
        return ControlSet((Bits{1} << controls.size()) - 1);
    }

    /// Those whose row has this value in this field, as in where(&Control::group, Group::lfo).
    template <class Field>
    static constexpr ControlSet where(Field Control::*field, Field value) noexcept {
        ControlSet set;
        for (const Control& each : controls) {
            set.bits_ |= each.*field == value ? bit_of(each.id) : 0;
        }
        return set;
    }

    constexpr void add(ControlId id) noexcept { bits_ |= bit_of(id); }
    constexpr void remove(ControlId id) noexcept { bits_ &= ~bit_of(id); }

    [[nodiscard]] constexpr bool has(ControlId id) const noexcept {
        return (bits_ & bit_of(id)) != 0;
    }
    [[nodiscard]] constexpr bool has_any(ControlSet others) const noexcept {
        return (bits_ & others.bits_) != 0;
    }
    [[nodiscard]] constexpr bool empty() const noexcept { return bits_ == 0; }
    [[nodiscard]] constexpr std::size_t size() const noexcept {
        return static_cast<std::size_t>(std::popcount(bits_));
    }
    [[nodiscard]] constexpr Iterator begin() const noexcept { return {bits_}; }
    [[nodiscard]] static constexpr Iterator end() noexcept { return {0}; }

    constexpr ControlSet operator|(ControlSet other) const noexcept {
        return ControlSet(bits_ | other.bits_);
    }
    constexpr ControlSet operator&(ControlSet other) const noexcept {
        return ControlSet(bits_ & other.bits_);
    }
    constexpr ControlSet operator-(ControlSet other) const noexcept {
        return ControlSet(bits_ & ~other.bits_);
    }
    constexpr bool operator==(const ControlSet&) const = default;

private:
    constexpr explicit ControlSet(Bits bits) noexcept : bits_(bits) {}
    static constexpr Bits bit_of(ControlId id) noexcept { return Bits{1} << index_of(id); }

    Bits bits_ = 0;
};

inline constexpr ControlSet every_control = ControlSet::all();

constexpr ControlSet controls_in(std::initializer_list<Group> groups) noexcept {
    ControlSet set;
    for (const Group group : groups) {
        set = set | ControlSet::where(&Control::group, group);
    }
    return set;
}

} // namespace maxflat
