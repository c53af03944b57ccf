#pragma once

#include "lv2/urids.hpp"

#include <cstdint>

namespace maxflat::lv2 {

/// The editor's two optional ports. Hosts that do not know atoms connect them to null, to one float
/// or to one shared empty atom, so a buffer must prove what it is. A host without urid:map has no
/// Urids, and its buffers are never touched. For the audio thread.
struct AtomPorts {
    const LV2_Atom_Sequence* input = nullptr;
    LV2_Atom_Sequence* output = nullptr;

    /// Null unless the host has put a sequence there.
    [[nodiscard]] const LV2_Atom_Sequence* readable(const Urids& urids) const noexcept {
        const bool valid = input != nullptr && input->atom.type == urids.atom_sequence &&
                           input->atom.size >= sizeof(LV2_Atom_Sequence_Body);
        return valid ? input : nullptr;
    }

    /// Starts an empty sequence and returns its capacity in bytes, or 0 if there is no room.
    [[nodiscard]] std::uint32_t start_output(const Urids& urids) const noexcept {
        if (output == nullptr || output->atom.type != urids.atom_chunk ||
            output->atom.size < sizeof(LV2_Atom_Sequence)) {
            return 0;
        }
        const std::uint32_t capacity = output->atom.size;
        *output = {{sizeof(LV2_Atom_Sequence_Body), urids.atom_sequence}, {0, 0}};
        return capacity;
    }
};

} // namespace maxflat::lv2
