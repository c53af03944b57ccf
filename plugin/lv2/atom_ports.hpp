// The buffers of atom ports, each of which holds a sequence of events. A host that does not know
// atoms may connect them to null, or all to one empty atom, so a buffer must show what it is.
#pragma once

#include "lv2/atoms.hpp"

namespace maxflat::lv2 {

/// Empty unless the host has put a sequence in this input.
inline Bytes events_in(const LV2_Atom_Sequence* input, const Urids& urids) noexcept {
    if (input == nullptr || input->atom.size <= sizeof input->body ||
        input->atom.type != urids.forge.Sequence) {
        return {};
    }
    return {reinterpret_cast<const std::byte*>(input + 1), input->atom.size - sizeof input->body};
}

/// An output's sequence during one run.
struct AtomOutput {
    LV2_Atom_Sequence* sequence = nullptr;
    /// In bytes, the sequence's header included.
    std::uint32_t capacity = 0;

    /// The bytes left for more events.
    [[nodiscard]] std::size_t room() const noexcept {
        return sequence != nullptr ? capacity - sizeof(LV2_Atom) - sequence->atom.size : 0;
    }
};

/// Every run must write a sequence, if only this empty one. The host offers the buffer as an
/// atom:Chunk whose size is the capacity; Carla leaves its type at 0.
inline AtomOutput start_sequence(LV2_Atom_Sequence* output, const Urids& urids) noexcept {
    if (output == nullptr || output->atom.size < sizeof *output ||
        (output->atom.type != urids.forge.Chunk && output->atom.type != 0)) {
        return {};
    }
    const std::uint32_t capacity = output->atom.size;
    *output = {{sizeof output->body, urids.forge.Sequence}, {0, 0}};
    return {output, capacity};
}

} // namespace maxflat::lv2
